package forkcheck.chain;

/** The linear equations of a set of states that every run leaves, with step probabilities P. */
sealed interface Passage permits Elimination, Relaxation {
  /** From each state, the expected sum of the amounts until the run leaves: x = amounts + Px. */
  double[] totals(double[] amounts);

  /** The expected visits to each state, for runs that enter as given: v = entries + vP. */
  double[] visits(double[] entries);
}
