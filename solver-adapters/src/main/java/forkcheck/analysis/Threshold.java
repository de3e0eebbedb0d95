package forkcheck.analysis;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/** Finds the smallest α on a grid of 1e-4 at which an attack pays. */
final class Threshold {
  private static final int GRID = 10_000;
  private static final int STRIDE = 200;
  private static final int LAST = 9_900;

  private Threshold() {}

  /** Nothing makes the surplus grow with α, so this strides upwards before it bisects. */
  static OptionalDouble search(DoublePredicate pays) {
    int safe = -1;
    int paying = STRIDE;
    while (!pays.test(paying / (double) GRID)) {
      if (paying == LAST) {
        return OptionalDouble.empty();
      }
      safe = paying;
      paying = Math.min(LAST, paying + STRIDE);
    }
    while (paying - safe > 1) {
      int middle = (safe + paying) / 2;
      if (pays.test(middle / (double) GRID)) {
        paying = middle;
      } else {
        safe = middle;
      }
    }
    return OptionalDouble.of(paying / (double) GRID);
  }
}
