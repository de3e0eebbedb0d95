package forkcheck.solver;

import forkcheck.chain.PtoValue;
import forkcheck.chain.SteadyState;
import forkcheck.chain.Turnover;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * What honest mining pays all miners together: the unit in which tolerances count. An MDP knows
 * only the attacker's rewards, so this is twice what one of two equal miners gets. Where that is
 * nothing, the smallest reward stands in.
 */
public final class HonestPay {
  private static final Point EQUALS = new Point(0.5, 0.5);
  private static final MathContext WITHOUT_NOISE = new MathContext(12);

  private final Mdp mdp;
  private final Policy honest;
  private final double smallestReward;
  private final Turnover turnover;

  public HonestPay(Mdp mdp) {
    this.mdp = mdp;
    smallestReward = new Magnitudes(mdp).smallestReward();
    honest = Policy.honest(mdp);
    turnover = SteadyState.of(mdp, EQUALS, honest).turnover();
  }

  public double perStep() {
    return turnover.reward() > 0 ? 2 * turnover.reward() : smallestReward;
  }

  /** Exactly 1 for the bundled models. */
  public double perProgress() {
    return new BigDecimal(perStep() / turnover.progress(), WITHOUT_NOISE).doubleValue();
  }

  /** Until termination: about the horizon, for the bundled models. */
  public double total(Horizon horizon) {
    double total = 2 * Math.abs(PtoValue.of(mdp, EQUALS, horizon, honest));
    return total > 0 ? total : smallestReward;
  }
}
