package forkcheck.analysis;

import forkcheck.base.Numbers;
import forkcheck.base.Stable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * The smallest α on a grid of 1e-4 at which an attack pays.
 *
 * @param alpha empty if none pays at any α tried
 * @param leastSurplus the surplus above which an attack counted as paying
 * @param caveat present if attacks gain less than that well below α, which is then no safe limit
 */
@Stable
public record Threshold(OptionalDouble alpha, double leastSurplus, Optional<String> caveat) {
  private static final int GRID = 10_000;
  private static final int STRIDE = 200;
  private static final int LAST = 9_900;

  /** Just below any threshold there is a sliver of small gains, which deserves no caveat. */
  private static final double WELL_BELOW = 0.95;

  /** In units, a surplus up to this may be rounding. */
  private static final double NOISE = 1e-14;

  /**
   * Searches any function from α to a surplus.
   *
   * @param tolerance the surplus above which an attack pays, in multiples of the unit
   */
  public static Threshold search(DoubleUnaryOperator surplus, double tolerance, double unit) {
    double least = BigDecimal.valueOf(tolerance).multiply(BigDecimal.valueOf(unit)).doubleValue();
    NavigableMap<Double, Double> seen = new TreeMap<>();
    OptionalDouble alpha = first(at -> seen.computeIfAbsent(at, surplus::applyAsDouble) > least);
    double below = WELL_BELOW * alpha.orElse(Double.POSITIVE_INFINITY);
    if (alpha.orElse(0) > 0 && firstGain(seen, below, unit).isEmpty()) {
      seen.computeIfAbsent(below, surplus::applyAsDouble);
    }
    return new Threshold(
        alpha, least, firstGain(seen, below, unit).map(gain -> caveat(alpha, least, gain)));
  }

  /** Nothing makes the surplus grow with α, so this strides upwards before it bisects. */
  private static OptionalDouble first(DoublePredicate pays) {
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

  private static Optional<Map.Entry<Double, Double>> firstGain(
      NavigableMap<Double, Double> seen, double upTo, double unit) {
    return seen.headMap(upTo, true).entrySet().stream()
        .filter(sample -> sample.getValue() > NOISE * unit)
        .findFirst();
  }

  private static String caveat(OptionalDouble alpha, double least, Map.Entry<Double, Double> gain) {
    String claim =
        alpha.isPresent()
            ? "attacks still pay below this threshold, so it reflects the %s and is no safe limit"
                .formatted(gain.getValue() > least ? "steps of the search" : "tolerance")
            : "attacks pay, although less than the tolerance";
    return "%s: at alpha %s one gains %s"
        .formatted(claim, rounded(gain.getKey(), 4), rounded(gain.getValue(), 2));
  }

  private static String rounded(double value, int digits) {
    return Numbers.text(new BigDecimal(value, new MathContext(digits)).doubleValue());
  }
}
