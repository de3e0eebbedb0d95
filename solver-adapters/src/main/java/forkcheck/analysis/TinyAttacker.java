package forkcheck.analysis;

import forkcheck.base.Numbers;
import forkcheck.chain.SteadyState;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Finds out whether any α above 0 gains. Such a gain fades with a power of α, so a tolerance alone
 * would make up a threshold.
 */
final class TinyAttacker {
  /** The lowest α above 0 on the grid of thresholds. */
  private static final double ALPHA = 1e-4;

  /** As a share of the honest figure, a gain up to this may be rounding. */
  private static final double NOISE = 1e-13;

  private TinyAttacker() {}

  /** A threshold of 0 if the tiny attacker gains, and otherwise the one given. */
  static Threshold correct(
      Threshold byTolerance, Analysis analysis, double gamma, Function<Point, Policy> best) {
    Point tiny = new Point(ALPHA, gamma);
    double honest = analysis.honestGain(tiny);
    // A solver overlooks gains that are rare enough, but evaluating a stronger attacker's policy
    // does not.
    for (double alpha : List.of(Math.max(ALPHA, byTolerance.alpha().orElse(0.5)), ALPHA)) {
      double gain =
          SteadyState.of(analysis.source(), tiny, best.apply(new Point(alpha, gamma)))
              .rewardPerProgress();
      if (gain - honest > NOISE * Math.abs(honest)) {
        double surplus =
            analysis.goal().value(gain, honest) - analysis.goal().value(honest, honest);
        return new Threshold(
            OptionalDouble.of(0),
            byTolerance.leastSurplus(),
            Optional.of(words(byTolerance, surplus, honest == 0)));
      }
    }
    return byTolerance;
  }

  /** What happens at one α happens at all, so a gain over nothing needs no further trials. */
  private static String words(Threshold byTolerance, double surplus, boolean proved) {
    return "any alpha above 0 gains%s: at alpha %s an attack gains %s, and the gain %s"
        .formatted(
            proved ? "" : ", as far as tried",
            Numbers.text(ALPHA),
            String.format(Locale.ROOT, "%.2g", surplus),
            byTolerance.alpha().isPresent()
                ? "passes the tolerance at alpha " + Numbers.text(byTolerance.alpha().getAsDouble())
                : "never passes the tolerance");
  }
}
