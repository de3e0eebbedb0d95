package forkcheck.chain;

import forkcheck.mdp.Mdp;

/** A view of an MDP as the Markov chain of a policy, which its owner may go on changing. */
public final class Chain {
  final Mdp mdp;
  final Weights weights;
  private final byte[] policy;
  private final double[] bonuses;

  public Chain(Mdp mdp, Weights weights, byte[] policy) {
    this(mdp, weights, policy, new double[0]);
  }

  /** With a bonus for each step from each state, or none if the array is empty. For ratios only. */
  public Chain(Mdp mdp, Weights weights, byte[] policy, double[] bonuses) {
    this.bonuses = bonuses;
    this.mdp = mdp;
    this.weights = weights;
    this.policy = policy;
  }

  int choice(int state) {
    return mdp.firstChoice(state) + policy[state];
  }

  int firstOutcome(int state) {
    return mdp.firstOutcome(choice(state));
  }

  int endOfOutcomes(int state) {
    return mdp.firstOutcome(choice(state) + 1);
  }

  double probability(int outcome) {
    return weights.onward[mdp.label(outcome)];
  }

  double reward(int state) {
    return Weights.sum(weights.reward, mdp, choice(state)) + bonus(state);
  }

  double bonus(int state) {
    return bonuses.length == 0 ? 0 : bonuses[state];
  }

  double progress(int state) {
    return Weights.sum(weights.progress, mdp, choice(state));
  }

  double ending(int state) {
    return Weights.sum(weights.ending, mdp, choice(state));
  }

  boolean loopsOn(int state) {
    for (int outcome = firstOutcome(state); outcome < endOfOutcomes(state); outcome++) {
      if (mdp.target(outcome) == state && probability(outcome) > 0) {
        return true;
      }
    }
    return false;
  }
}
