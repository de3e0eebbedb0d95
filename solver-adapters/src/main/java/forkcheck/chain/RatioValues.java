package forkcheck.chain;

import forkcheck.base.Workers;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Each state's long-run reward per progress, its rate, and its bias: the expected sum of reward -
 * rate · progress. Rates are computed as differences, so states that end in the same closed class
 * have the very same rate.
 */
public final class RatioValues extends Values {
  private final double[] rate;

  public RatioValues(Chain chain, BitSet unreachable, Workers workers) {
    super(chain, unreachable, workers);
    rate = new double[mdp.states()];
  }

  /** Not a copy, and NaN for unreachable states. */
  public double[] rates() {
    return rate;
  }

  /** Not a copy. */
  public double[] biases() {
    return value;
  }

  /** The size of the terms in a state's equation, which its rounding error follows. */
  public double termSize(int state) {
    double size = Math.abs(value[state]);
    for (int o = chain.firstOutcome(state); o < chain.endOfOutcomes(state); o++) {
      int label = mdp.label(o);
      if (weights.onward[label] > 0) {
        size += Math.abs(weights.reward[label]) + Math.abs(rate[state] * weights.progress[label]);
        size += weights.onward[label] * Math.abs(value[mdp.target(o)]);
      }
    }
    return size;
  }

  @Override
  public double rate(int state) {
    return rate[state];
  }

  @Override
  public double worth(int state, int choice) {
    return worthAt(rate[state], choice);
  }

  @Override
  public double rateChange(int state, int choice) {
    return rateAbove(rate[state], choice);
  }

  @Override
  void reopen(int from, int to) {
    super.reopen(from, to);
    Arrays.fill(rate, from, to, Double.NaN);
  }

  @Override
  boolean settle(int state) {
    int choice = chain.choice(state);
    int outcome = mdp.firstOutcome(choice);
    while (chain.probability(outcome) == 0) {
      outcome++;
    }
    double reference = rate[mdp.target(outcome)];
    double ownRate = reference + rateAbove(reference, choice);
    double bias = worthAt(ownRate, choice) + chain.bonus(state);
    if (Double.isNaN(bias)) {
      return false;
    }
    rate[state] = ownRate;
    value[state] = bias;
    return true;
  }

  @Override
  void settle(Component component) {
    int[] states = component.states;
    boolean closed = component.isClosed();
    double reference = closed ? component.rewardPerProgress() : rate[component.anyExit()];
    double[] above = component.overExits(target -> rate[target] - reference);
    if (Arrays.stream(above).anyMatch(difference -> difference != 0)) {
      above = component.totals(above);
    }
    double[] amounts = component.overExits(target -> value[target]);
    for (int i = 0; i < states.length; i++) {
      rate[states[i]] = reference + above[i];
      amounts[i] += chain.reward(states[i]) - rate[states[i]] * chain.progress(states[i]);
    }
    double[] biases = closed ? component.bias(amounts) : component.totals(amounts);
    for (int i = 0; i < states.length; i++) {
      value[states[i]] = biases[i];
    }
  }

  private double rateAbove(double reference, int choice) {
    double sum = 0;
    for (int o = mdp.firstOutcome(choice), end = mdp.firstOutcome(choice + 1); o < end; o++) {
      double probability = chain.probability(o);
      sum += probability > 0 ? probability * (rate[mdp.target(o)] - reference) : 0;
    }
    return sum;
  }

  private double worthAt(double price, int choice) {
    double sum = 0;
    for (int o = mdp.firstOutcome(choice), end = mdp.firstOutcome(choice + 1); o < end; o++) {
      int label = mdp.label(o);
      if (weights.onward[label] > 0) {
        sum += weights.reward[label] - price * weights.progress[label];
        sum += weights.onward[label] * value[mdp.target(o)];
      }
    }
    return sum;
  }
}
