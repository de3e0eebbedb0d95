package forkcheck.solver;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.chain.Turnover;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The range of a model's rewards and progress, and what doubles can resolve of it. */
public final class Magnitudes {
  /** Products and quotients of three such numbers neither overflow nor underflow. */
  private static final double EXTREME = 1e100;

  private static final double NARROW = 1024;

  /** A share of a sum below which the solvers' margins leave fewer than two or three digits. */
  private static final double RESOLVED = 1e-11;

  /** Sums of the same payments in another order lie this many last places apart. */
  private static final int SUMMING_ULPS = 8;

  /** Ascending, without signs and without zero. */
  private final double[] rewards;

  private final double[] progress;

  /** Refuses numbers too large or too small to compute with. */
  public Magnitudes(Mdp mdp) {
    rewards = sizes(mdp, "a reward", Effect::reward);
    progress = sizes(mdp, "progress", Effect::progress);
  }

  /** The size of the smallest reward other than zero, or 1 if there is none. */
  public double smallestReward() {
    return rewards.length > 0 ? rewards[0] : 1;
  }

  double largestReward() {
    return rewards.length > 0 ? rewards[rewards.length - 1] : 1;
  }

  /** Whether one tolerance cannot serve all states, as with a fine that deters. */
  public boolean wide() {
    return wide(rewards) || wide(progress);
  }

  /** Refuses a surplus that drowns in the policy's turnover, if rewards that drown could matter. */
  public void requireResolved(double surplus, Turnover turnover) {
    if (Math.abs(surplus) < RESOLVED * turnover.perProgress()
        && finestDifference() < RESOLVED * turnover.payment()) {
      throw unresolved();
    }
  }

  BadInputException unresolved() {
    return new BadInputException(
        ("double precision cannot resolve this model: its rewards reach %s in size, and"
                + " differences of %s can decide the best attack; bring them closer together")
            .formatted(Numbers.text(largestReward()), Numbers.text(finestDifference())));
  }

  private double finestDifference() {
    double finest = smallestReward();
    for (int i = 1; i < rewards.length; i++) {
      double difference = rewards[i] - rewards[i - 1];
      if (difference > SUMMING_ULPS * Math.ulp(rewards[i])) {
        finest = Math.min(finest, difference);
      }
    }
    return finest;
  }

  private static boolean wide(double[] sizes) {
    return sizes.length > 0 && sizes[sizes.length - 1] > NARROW * sizes[0];
  }

  private static double[] sizes(Mdp mdp, String what, ToDoubleFunction<Effect> amount) {
    double[] sizes =
        mdp.effects().stream().mapToDouble(amount).map(Math::abs).filter(x -> x > 0).toArray();
    Arrays.sort(sizes);
    for (double size : sizes) {
      if (size > EXTREME || size < 1 / EXTREME) {
        throw new BadInputException(
            ("a step has %s of size %s, but double precision needs sizes from 1e-100 to 1e100;"
                    + " choose another unit")
                .formatted(what, Numbers.text(size)));
      }
    }
    return sizes;
  }
}
