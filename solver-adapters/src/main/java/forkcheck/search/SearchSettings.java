package forkcheck.search;

import forkcheck.base.Numbers;
import forkcheck.base.Stable;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * When a search ends.
 *
 * @param budget how often it may open a state or widen its moves; the same budget gives the same
 *     result anywhere
 * @param stop asked often and from any thread; once it says so, the search returns what it has
 */
@Stable
public record SearchSettings(
    int budget, Optional<Duration> timeLimit, BooleanSupplier stop, Listener listener) {
  public static final int DEFAULT_BUDGET = 20_000;
  public static final int MAX_BUDGET = 100_000_000;

  /** Hears after each round how much is spent, and roughly the best figure or threshold so far. */
  @Stable
  @FunctionalInterface
  public interface Listener {
    void update(int spent, int budget, double best);
  }

  public SearchSettings {
    Numbers.whole("the budget", Integer.toString(budget), 0, MAX_BUDGET);
  }

  public static SearchSettings of(int budget) {
    return new SearchSettings(budget, Optional.empty(), () -> false, (spent, all, best) -> {});
  }

  public SearchSettings withTimeLimit(Duration changed) {
    return new SearchSettings(budget, Optional.of(changed), stop, listener);
  }

  public SearchSettings withStop(BooleanSupplier changed) {
    return new SearchSettings(budget, timeLimit, changed, listener);
  }

  public SearchSettings withListener(Listener changed) {
    return new SearchSettings(budget, timeLimit, stop, changed);
  }
}
