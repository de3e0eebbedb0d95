package forkcheck.policy;

import forkcheck.mdp.Mdp;
import forkcheck.mdp.Policy;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Whether a list of choices could fit an MDP by chance, with its states in an unknown order. */
final class Coincidence {
  private static final double NEGLIGIBLE = 1e-9;

  private Coincidence() {}

  /**
   * Estimates that chance as the product, over all rows, of the share of states that a row fits.
   */
  static boolean isRuledOut(Mdp mdp, Policy policy, boolean named) {
    if (IntStream.range(0, mdp.states()).allMatch(state -> policy.choice(state) == 0)) {
      // In any order this is the same policy.
      return true;
    }
    Map<Long, Integer> fitting = new HashMap<>();
    for (int state = 0; state < mdp.states(); state++) {
      for (int index = 0; index < mdp.choiceCount(state); index++) {
        fitting.merge(row(mdp, state, index, named), 1, Integer::sum);
      }
    }
    double chance = 1;
    for (int state = 0; state < mdp.states() && chance > NEGLIGIBLE; state++) {
      if (policy.choice(state) != Policy.OPEN) {
        long row = row(mdp, state, policy.choice(state), named);
        chance *= fitting.getOrDefault(row, 0) / (double) mdp.states();
      }
    }
    return chance <= NEGLIGIBLE;
  }

  private static long row(Mdp mdp, int state, int index, boolean named) {
    return (named ? (long) mdp.action(mdp.firstChoice(state) + index) << 32 : 0) | index;
  }
}
