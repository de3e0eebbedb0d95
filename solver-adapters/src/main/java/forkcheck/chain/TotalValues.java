package forkcheck.chain;

import forkcheck.base.ForkcheckException;
import forkcheck.base.Workers;
import java.util.BitSet;

/**
 * Expected total rewards until termination. They are kept relative to an offset near the start's
 * value, because at long horizons the differences between states would drown in the totals.
 */
public final class TotalValues extends Values {
  private final double[] immediate;
  private double offset;

  public TotalValues(Chain chain, BitSet unreachable, Workers workers) {
    super(chain, unreachable, workers);
    immediate = weights.reward.clone();
  }

  public double atStart() {
    return offset + value[0];
  }

  /** Moves the offset to the start's value. The values are stale until the next evaluation. */
  public void recentre() {
    offset = atStart();
    value[0] = 0;
    for (int label = 0; label < immediate.length; label++) {
      immediate[label] = weights.reward[label] - offset * weights.ending[label];
    }
  }

  @Override
  public double worth(int state, int choice) {
    double sum = 0;
    for (int o = mdp.firstOutcome(choice), end = mdp.firstOutcome(choice + 1); o < end; o++) {
      int label = mdp.label(o);
      double onward = weights.onward[label];
      sum += onward > 0 ? immediate[label] + onward * value[mdp.target(o)] : immediate[label];
    }
    return sum;
  }

  @Override
  public double rate(int state) {
    return 0;
  }

  @Override
  public double rateChange(int state, int choice) {
    return 0;
  }

  @Override
  boolean settle(int state) {
    double worth = worth(state, chain.choice(state));
    if (Double.isNaN(worth)) {
      return false;
    }
    value[state] = worth;
    return true;
  }

  @Override
  void settle(Component component) {
    if (component.isClosed()) {
      throw new ForkcheckException(
          "the policy can stay forever without progress, so it never terminates");
    }
    double[] amounts = component.overExits(target -> value[target]);
    for (int i = 0; i < amounts.length; i++) {
      amounts[i] += Weights.sum(immediate, mdp, chain.choice(component.states[i]));
    }
    double[] totals = component.totals(amounts);
    for (int i = 0; i < totals.length; i++) {
      value[component.states[i]] = totals[i];
    }
  }
}
