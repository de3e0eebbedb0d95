package forkcheck.chain;

import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import java.util.function.ToDoubleFunction;

/**
 * What a policy moves in an average step of the long run. Fines count like payments, so these are
 * the sizes of the terms behind its figures, however much of them cancels.
 *
 * @param paying the share of steps with a reward other than zero
 */
public record Turnover(double reward, double progress, double paying) {
  static Turnover of(Chain chain, SteadyState steady) {
    return new Turnover(
        mean(chain, steady, effect -> Math.abs(effect.reward())),
        mean(chain, steady, Effect::progress),
        mean(chain, steady, effect -> effect.reward() != 0 ? 1 : 0));
  }

  public double perProgress() {
    return reward / progress;
  }

  /** The average size of a reward, or zero if there is none. */
  public double payment() {
    return paying > 0 ? reward / paying : 0;
  }

  private static double mean(Chain chain, SteadyState steady, ToDoubleFunction<Effect> amount) {
    Mdp mdp = chain.mdp;
    double sum = 0;
    for (int state = 0; state < mdp.states(); state++) {
      for (int o = chain.firstOutcome(state); o < chain.endOfOutcomes(state); o++) {
        sum += steady.share(state) * chain.probability(o) * amount.applyAsDouble(mdp.effect(o));
      }
    }
    return sum;
  }
}
