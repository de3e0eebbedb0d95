package forkcheck.mdp;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.base.Stable;

/** The expected progress before probabilistic termination ends a run. */
@Stable
public record Horizon(double value) {
  public static final Horizon DEFAULT = new Horizon(100);
  private static final double MAX = 1e9;

  public Horizon {
    if (!(value > 1 && value <= MAX)) {
      throw new BadInputException(
          "horizon must be above 1 and at most 1e9, not "
              + Numbers.text(value)
              + "; the exact objective has no horizon");
    }
  }

  /** The probability that an outcome with this progress continues: (1 - 1/H)^progress. */
  public double survival(double progress) {
    return StrictMath.exp(logSurvival(progress));
  }

  /** One minus {@link #survival}, without the cancellation that long horizons would bring. */
  public double termination(double progress) {
    return 0 - StrictMath.expm1(logSurvival(progress));
  }

  private double logSurvival(double progress) {
    return progress * StrictMath.log1p(-1 / value);
  }
}
