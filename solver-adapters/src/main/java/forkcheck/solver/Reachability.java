package forkcheck.solver;

import forkcheck.mdp.Chance;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.BitSet;

/** What becomes impossible at α = 0, γ = 0 or γ = 1. */
final class Reachability {
  private Reachability() {}

  /** The cases with a positive probability, as a {@link Chance}. */
  static int possibleCases(Point point) {
    int cases = 0;
    for (int single = 1; single < Chance.CERTAIN; single <<= 1) {
      cases |= point.probability(single) > 0 ? single : 0;
    }
    return cases;
  }

  /** The states that no policy reaches at this point, although exploration did. */
  static BitSet unreachable(Mdp mdp, Point point) {
    int cases = possibleCases(point);
    BitSet unreached = new BitSet();
    if (cases == Chance.CERTAIN) {
      return unreached;
    }
    // The bit past the end keeps the set from scanning for its new length at each removal.
    unreached.set(1, mdp.states() + 1);
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    queue.enqueue(0);
    while (!queue.isEmpty()) {
      int state = queue.dequeueInt();
      int end = mdp.firstOutcome(mdp.firstChoice(state + 1));
      for (int outcome = mdp.firstOutcome(mdp.firstChoice(state)); outcome < end; outcome++) {
        if ((mdp.chance(outcome) & cases) != 0 && unreached.get(mdp.target(outcome))) {
          unreached.clear(mdp.target(outcome));
          queue.enqueue(mdp.target(outcome));
        }
      }
    }
    unreached.clear(mdp.states());
    return unreached;
  }
}
