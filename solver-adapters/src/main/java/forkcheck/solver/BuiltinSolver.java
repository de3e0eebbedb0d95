package forkcheck.solver;

import forkcheck.base.Version;
import forkcheck.base.Workers;
import forkcheck.chain.TotalValues;
import forkcheck.chain.Weights;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;

/** Policy iteration with exact evaluation, so its effort and accuracy hardly depend on H. */
public final class BuiltinSolver implements Solver {
  public static final String NAME = "builtin";

  private static final double OFFSET_ROUNDING = 1e-13;

  private final Workers workers;

  public BuiltinSolver(Workers workers) {
    this.workers = workers;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String version() {
    return Version.NUMBER;
  }

  @Override
  public Solution solve(Mdp mdp, Point point, Horizon horizon) {
    long start = System.nanoTime();
    PolicyIteration iteration = new PolicyIteration(mdp, point, workers);
    Weights weights = Weights.terminating(mdp, point, horizon);
    TotalValues values = iterate(iteration, weights);
    Policy policy = iteration.policy(values, 0);
    iteration.requireSteady(
        values.atStart(),
        Math.max(iteration.unit(), iteration.rateUnit() * horizon.value()),
        () -> iterate(iteration, weights.flattered(PolicyIteration.FLATTERY)).atStart());
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Solution(policy, values.atStart(), mdp.states() + 1, seconds);
  }

  private TotalValues iterate(PolicyIteration iteration, Weights weights) {
    TotalValues values = new TotalValues(iteration.chain(weights), iteration.unreachable, workers);
    boolean settled = false;
    while (!settled) {
      values.recentre();
      values.evaluate();
      // Only values near the offset are fine enough to prove that nothing is better.
      double near = Math.max(iteration.unit(), OFFSET_ROUNDING * Math.abs(values.atStart()));
      boolean centred = Math.abs(values.relative(0)) <= near;
      settled = !iteration.improve(values, 0) && centred;
    }
    return values;
  }
}
