package forkcheck.mdp;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.base.Stable;

/** The attacker's share of the hash rate, α, and its communication advantage, γ. */
@Stable
public record Point(double alpha, double gamma) {
  public Point {
    checkAlpha(alpha);
    checkGamma(gamma);
  }

  public static void checkAlpha(double alpha) {
    if (!(alpha >= 0 && alpha < 1)) {
      throw outOfRange("alpha must be at least 0 and below 1", alpha);
    }
  }

  public static void checkGamma(double gamma) {
    if (!(gamma >= 0 && gamma <= 1)) {
      throw outOfRange("gamma must be from 0 to 1", gamma);
    }
  }

  private static BadInputException outOfRange(String rule, double value) {
    String remedy =
        value > 1 && value < 100
            ? "; it is a fraction, so write %s for %s%%"
                .formatted(Numbers.text(value / 100), Numbers.text(value))
            : "; give a fraction such as 0.3";
    return new BadInputException(rule + ", not " + Numbers.text(value) + remedy);
  }

  /** The probability of a {@link Chance}. */
  public double probability(int chance) {
    if (chance == Chance.CERTAIN) {
      return 1;
    }
    return alpha * arrival(chance, Chance.ATTACKER_FIRST, Chance.ATTACKER_LAST)
        + (1 - alpha) * arrival(chance, Chance.DEFENDER_FIRST, Chance.DEFENDER_LAST);
  }

  private double arrival(int chance, int first, int last) {
    if ((chance & first) != 0) {
      return (chance & last) != 0 ? 1 : gamma;
    }
    return (chance & last) != 0 ? 1 - gamma : 0;
  }
}
