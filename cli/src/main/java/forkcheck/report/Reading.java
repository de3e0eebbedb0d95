package forkcheck.report;

import forkcheck.analysis.Finding;
import forkcheck.base.Numbers;
import forkcheck.method.Claim;
import forkcheck.method.Figure;
import forkcheck.method.Interval;
import forkcheck.results.ModelResult;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a plot may say about a figure, beside its place.
 *
 * @param words the figure as text, or why there is none; "" if its row failed
 * @param provesNothing whether it stands for an attack that was not found
 * @param interval present if it is measured
 * @param honest the same figure under honest mining
 */
record Reading(
    String words, boolean provesNothing, Optional<Interval> interval, OptionalDouble honest) {
  static final Reading NONE = new Reading("", false, Optional.empty(), OptionalDouble.empty());
  private static final int EXACT_DECIMALS = 4;

  static Reading ofValue(Figure figure) {
    Figure.Worth worth = figure.worth();
    Optional<Interval> interval = figure.valueInterval();
    int decimals =
        interval
            .flatMap(Interval::decimals)
            .orElse(Numbers.decimalsFor(worth.value(), EXACT_DECIMALS));
    String number = Interval.rounded(worth.value(), decimals, RoundingMode.HALF_EVEN);
    String words =
        worth.finding() == Finding.NOT_REACHED
            ? worth.finding().label()
            : (figure.provesNothing() ? worth.finding().label() + ": " : "") + number;
    Double honest = worth.honestValue();
    return new Reading(
        words + interval.map(range -> " (" + ends(range, decimals) + ")").orElse(""),
        figure.provesNothing(),
        interval,
        honest == null ? OptionalDouble.empty() : OptionalDouble.of(honest));
  }

  static Reading ofSurplus(Figure figure) {
    return new Reading(
        "", figure.provesNothing(), figure.surplusInterval(), OptionalDouble.empty());
  }

  static Reading ofThreshold(ModelResult.Threshold threshold, Claim claim) {
    Double alpha = threshold.alpha();
    String words =
        alpha == null
            ? threshold.finding(claim).map(Finding::label).orElse("")
            : String.format(Locale.ROOT, "%s%.4f", claim.isOneAttack() ? "at most " : "", alpha);
    return new Reading(words, alpha == null, Optional.empty(), OptionalDouble.empty());
  }

  /** Rounded outwards. */
  static String ends(Interval interval, int decimals) {
    return Interval.rounded(interval.low(), decimals, RoundingMode.FLOOR)
        + " to "
        + Interval.rounded(interval.high(), decimals, RoundingMode.CEILING);
  }
}
