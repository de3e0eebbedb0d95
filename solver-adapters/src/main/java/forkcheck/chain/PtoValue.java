package forkcheck.chain;

import forkcheck.base.Workers;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import java.util.BitSet;

/** What a given policy earns under probabilistic termination. */
public final class PtoValue {
  private PtoValue() {}

  public static double of(Mdp mdp, Point point, Horizon horizon, Policy policy) {
    InducedChain induced = InducedChain.of(mdp, point, policy);
    Chain chain = induced.weighted(Weights.terminating(induced.mdp(), point, horizon));
    TotalValues values = new TotalValues(chain, new BitSet(), new Workers(1));
    values.evaluate();
    return values.atStart();
  }
}
