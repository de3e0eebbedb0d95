package forkcheck.search;

import forkcheck.base.Memory;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Says when a search must stop before its budget is spent, and from then on keeps saying so. */
final class Brake implements BooleanSupplier {
  /** Leaves room to solve what has been grown. */
  private static final double FULL_HEAP = 0.65;

  private final SearchSettings settings;
  private final long start = System.nanoTime();
  private volatile @Nullable String reason;

  Brake(SearchSettings settings) {
    this.settings = settings;
  }

  /** Nothing for a time limit, which the user has asked for. */
  Optional<String> surprise() {
    return Optional.ofNullable(reason).filter(why -> !why.isEmpty());
  }

  @Override
  public boolean getAsBoolean() {
    if (reason == null) {
      if (settings.stop().getAsBoolean()) {
        reason = "it was interrupted";
      } else if (settings.timeLimit().isPresent()
          && System.nanoTime() - start > settings.timeLimit().get().toNanos()) {
        reason = "";
      } else if (Memory.holdsMoreThan(FULL_HEAP)) {
        reason = "the heap was full; FORKCHECK_HEAP sets its size";
      }
    }
    return reason != null;
  }
}
