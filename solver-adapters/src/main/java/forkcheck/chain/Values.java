package forkcheck.chain;

import forkcheck.base.Workers;
import forkcheck.mdp.Mdp;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The exact value of a policy in every state. Nearly all states lie on no cycle and follow from
 * their successors; the few components are solved directly.
 *
 * <p>Threads race to fill in states, and NaN marks those still open. Each value is a fixed function
 * of its successors' values, so all who write it write the same bits, and the result is the same
 * for any number of threads.
 */
public abstract sealed class Values permits TotalValues, RatioValues {
  private static final int WAVE_STATES = 1 << 18;
  private static final int MAX_DEPTH = 128;

  final Chain chain;
  final Mdp mdp;
  final Weights weights;
  final double[] value;
  private final BitSet unreachable;
  private final Workers workers;
  private final ComponentSearch search;

  Values(Chain chain, BitSet unreachable, Workers workers) {
    this.chain = chain;
    this.unreachable = unreachable;
    this.workers = workers;
    mdp = chain.mdp;
    weights = chain.weights;
    value = new double[mdp.states()];
    search = new ComponentSearch(chain);
  }

  /** Brings the values up to date with the policy. */
  public void evaluate() {
    workers.forRanges(0, value.length, this::reopen);
    unreachable.stream().forEach(state -> value[state] = 0);
    settleWithCycles(0);
    // Most steps lead to higher states, so those go first.
    for (int end = value.length; end > 0; end -= WAVE_STATES) {
      int start = Math.max(0, end - WAVE_STATES);
      workers.forRanges(start, end, this::settleAcyclic);
      for (int state = end - 1; state >= start; state--) {
        if (!isSettled(state)) {
          settleWithCycles(state);
        }
      }
    }
  }

  /** A state's value, up to a constant or a rate of growth. */
  public final double relative(int state) {
    return value[state];
  }

  /** What taking the choice once, and following the policy after, is worth in these terms. */
  public abstract double worth(int state, int choice);

  /** The long-run reward per progress from the state, which is zero if runs end. */
  public abstract double rate(int state);

  /** How much the choice raises the long-run rate, which outranks any worth. */
  public abstract double rateChange(int state, int choice);

  /** Computes the value from the successors. Returns false if one of them is open. */
  abstract boolean settle(int state);

  abstract void settle(Component component);

  void reopen(int from, int to) {
    Arrays.fill(value, from, to, Double.NaN);
  }

  private boolean isSettled(int state) {
    return !Double.isNaN(value[state]);
  }

  private void settleAcyclic(int from, int to) {
    for (int state = to - 1; state >= from; state--) {
      if (!isSettled(state) && !settle(state) && !settleBelow(state, MAX_DEPTH)) {
        return; // a cycle is in the way, and probably of the next states too
      }
    }
  }

  private boolean settleBelow(int state, int depth) {
    for (int o = chain.firstOutcome(state), end = chain.endOfOutcomes(state); o < end; o++) {
      int target = mdp.target(o);
      if (!isSettled(target)
          && chain.probability(o) > 0
          && (depth == 0 || !settleBelow(target, depth - 1))) {
        return false;
      }
    }
    return settle(state);
  }

  private void settleWithCycles(int root) {
    if (!settle(root)) {
      search.from(
          root,
          this::isSettled,
          members -> {
            if (members.length > 1 || !settle(members[0])) {
              settle(new Component(chain, members));
            }
          });
    }
  }
}
