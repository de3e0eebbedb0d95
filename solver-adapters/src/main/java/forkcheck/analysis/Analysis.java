package forkcheck.analysis;

import forkcheck.base.ForkcheckException;
import forkcheck.base.Workers;
import forkcheck.chain.SteadyState;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.model.Model;
import forkcheck.solver.Certificate;
import forkcheck.solver.ExactSolver;
import forkcheck.solver.Solution;
import forkcheck.solver.Solver;
import java.util.OptionalDouble;

/**
 * Optimizes and evaluates attacks on one model. Solvers may work on its quotient, but every attack
 * is evaluated, and every bound checked, on the source MDP.
 */
public final class Analysis {
  public static final double DEFAULT_SURPLUS_TOLERANCE = 1e-6;
  private static final int SMALL_MODEL_STATES = 1000;

  private final Model model;
  private final boolean minimize;
  private final Workers workers;

  public Analysis(Model model, boolean minimize, Workers workers) {
    this.model = model;
    this.minimize = minimize;
    this.workers = workers;
  }

  /** Minimizing takes about as long as one or two solves. */
  public static boolean minimizingPays(Model model, int solves) {
    return solves > 2 && model.mdp().states() > SMALL_MODEL_STATES;
  }

  public Model model() {
    return model;
  }

  Workers workers() {
    return workers;
  }

  /** The MDP that solvers get: the quotient or the source. */
  public Mdp solved() {
    return minimize ? model.quotient().mdp() : model.mdp();
  }

  /** From a policy of {@link #solved} to one of the source MDP. */
  public Policy lift(Policy policy) {
    return minimize ? model.quotient().lift(policy) : policy;
  }

  public Attack pto(Point point, Horizon horizon, Solver solver) {
    Solution solution = solver.solve(solved(), point, horizon);
    return attack(
        point,
        lift(solution.policy()),
        OptionalDouble.of(solution.ptoValue()),
        OptionalDouble.empty());
  }

  public Attack exact(Point point) {
    ExactSolver solver = new ExactSolver(solved(), point, workers);
    Policy policy = lift(solver.optimize());
    Certificate certificate = solver.certify();
    if (minimize && !certificate.holdsFor(model.mdp(), model.quotient()::blockOf, point, workers)) {
      throw new ForkcheckException("the bound found on the quotient fails on the full model");
    }
    double bound = certificate.upperBound();
    Attack attack = attack(point, policy, OptionalDouble.empty(), OptionalDouble.of(bound));
    double gap = bound - attack.rewardPerProgress();
    if (!(gap >= 0 && gap < solver.allowedGap())) {
      throw new ForkcheckException(
          "the best policy found earns %s, but the best bound proved is %s; use the objective pto"
              .formatted(attack.rewardPerProgress(), bound));
    }
    return attack;
  }

  public Attack evaluate(Point point, Policy policy) {
    return attack(point, policy, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** The smallest α, to 1e-4, at which the exact optimum has a surplus above the tolerance. */
  public OptionalDouble threshold(double gamma, double tolerance) {
    Point.checkGamma(gamma);
    return Threshold.search(alpha -> bestSurplus(new Point(alpha, gamma)) > tolerance);
  }

  /** The same threshold for the policies that a solver finds under probabilistic termination. */
  public OptionalDouble threshold(double gamma, double tolerance, Horizon horizon, Solver solver) {
    Point.checkGamma(gamma);
    return Threshold.search(
        alpha -> pto(new Point(alpha, gamma), horizon, solver).surplus() > tolerance);
  }

  private double bestSurplus(Point point) {
    Policy best = new ExactSolver(solved(), point, workers).optimize();
    return SteadyState.of(solved(), point, best).rewardPerProgress() - honest(point);
  }

  private Attack attack(Point point, Policy policy, OptionalDouble ptoValue, OptionalDouble bound) {
    double earned = SteadyState.of(model.mdp(), point, policy).rewardPerProgress();
    double honest = honest(point);
    return new Attack(policy, earned, earned - honest, ptoValue, bound, honest);
  }

  private double honest(Point point) {
    return SteadyState.of(model.mdp(), point, Policy.honest(model.mdp())).rewardPerProgress();
  }
}
