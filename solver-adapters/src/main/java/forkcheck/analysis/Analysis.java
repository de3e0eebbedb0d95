package forkcheck.analysis;

import forkcheck.base.ForkcheckException;
import forkcheck.base.Stable;
import forkcheck.base.Workers;
import forkcheck.chain.SteadyState;
import forkcheck.chain.Turnover;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.model.Model;
import forkcheck.solver.Certificate;
import forkcheck.solver.ExactSolver;
import forkcheck.solver.HonestPay;
import forkcheck.solver.Magnitudes;
import forkcheck.solver.ProgressCheck;
import forkcheck.solver.Solution;
import forkcheck.solver.Solver;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * Optimizes and evaluates attacks on one model. Solvers may work on its quotient, but every attack
 * is evaluated, and every bound checked, on the source MDP.
 */
@Stable
public final class Analysis {
  public static final double DEFAULT_SURPLUS_TOLERANCE = 1e-6;
  private static final int SMALL_MODEL_STATES = 1000;

  /** How far a proved bound may lie above the optimum, in units of {@link #honestPay}. */
  private static final double ALLOWED_GAP = 1e-8;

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
    Policy policy = lift(solution.policy());
    SteadyState steady = SteadyState.of(model.mdp(), point, policy);
    Attack attack =
        attack(
            point, policy, steady, OptionalDouble.of(solution.ptoValue()), OptionalDouble.empty());
    requireResolved(attack.surplus(), steady);
    return attack;
  }

  /** Of a model that is only a part, the best attack comes without an upper bound. */
  public Attack exact(Point point) {
    ExactSolver solver = new ExactSolver(solved(), point, workers);
    Policy policy = lift(solver.optimize());
    if (model.isPartial()) {
      return evaluate(point, policy);
    }
    Certificate certificate = solver.certify();
    if (minimize && !certificate.holdsFor(model.mdp(), model.quotient()::blockOf, point, workers)) {
      throw new ForkcheckException("the bound found on the quotient fails on the full model");
    }
    double bound = certificate.upperBound();
    SteadyState steady = SteadyState.of(model.mdp(), point, policy);
    Attack attack = attack(point, policy, steady, OptionalDouble.empty(), OptionalDouble.of(bound));
    requireResolved(attack.surplus(), steady);
    double gap = bound - attack.rewardPerProgress();
    if (!(gap >= 0 && gap < allowedGap(steady.turnover()))) {
      throw new ForkcheckException(
          "the best policy found earns %s, but the best bound proved is %s; use the objective pto"
              .formatted(attack.rewardPerProgress(), bound));
    }
    return attack;
  }

  private double allowedGap(Turnover turnover) {
    // A prize that the attack collects can dwarf honest pay, and so can its rounding.
    boolean wide = new Magnitudes(model.mdp()).wide();
    return ALLOWED_GAP * Math.max(honestPay(), wide ? turnover.payment() / turnover.progress() : 0);
  }

  public Attack evaluate(Point point, Policy policy) {
    SteadyState steady = SteadyState.of(model.mdp(), point, policy);
    return attack(point, policy, steady, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** What honest mining pays all miners together per progress: 1 for the bundled models. */
  public double honestPay() {
    return new HonestPay(model.mdp()).perProgress();
  }

  /** The α of {@link #findThreshold(double, double)}. */
  public OptionalDouble threshold(double gamma, double tolerance) {
    return findThreshold(gamma, tolerance).alpha();
  }

  /** The α of {@link #findThreshold(double, double, Horizon, Solver)}. */
  public OptionalDouble threshold(double gamma, double tolerance, Horizon horizon, Solver solver) {
    return findThreshold(gamma, tolerance, horizon, solver).alpha();
  }

  /**
   * The smallest α, to 1e-4, at which the exact optimum has a surplus above the tolerance, which
   * counts in units of {@link #honestPay}.
   */
  public Threshold findThreshold(double gamma, double tolerance) {
    return search(gamma, tolerance, this::bestSurplus);
  }

  /** The same threshold for the policies that a solver finds under probabilistic termination. */
  public Threshold findThreshold(double gamma, double tolerance, Horizon horizon, Solver solver) {
    return search(gamma, tolerance, point -> pto(point, horizon, solver).surplus());
  }

  private Threshold search(double gamma, double tolerance, ToDoubleFunction<Point> surplus) {
    Point.checkGamma(gamma);
    // First, as its message explains a model without progress best.
    ProgressCheck.require(solved(), new Point(0.5, gamma));
    return Threshold.search(
        alpha -> surplus.applyAsDouble(new Point(alpha, gamma)), tolerance, honestPay());
  }

  private double bestSurplus(Point point) {
    Policy best = new ExactSolver(solved(), point, workers).optimize();
    SteadyState steady = SteadyState.of(solved(), point, best);
    double surplus = steady.rewardPerProgress() - honest(point);
    requireResolved(surplus, steady);
    return surplus;
  }

  private void requireResolved(double surplus, SteadyState steady) {
    new Magnitudes(model.mdp()).requireResolved(surplus, steady.turnover());
  }

  private Attack attack(
      Point point,
      Policy policy,
      SteadyState steady,
      OptionalDouble ptoValue,
      OptionalDouble bound) {
    double earned = steady.rewardPerProgress();
    return new Attack(policy, earned, earned - honest(point), ptoValue, bound);
  }

  /** The honest policy's figure, which taking a large surplus from an attack's would drown. */
  public double honest(Point point) {
    return SteadyState.of(model.mdp(), point, Policy.honest(model.mdp())).rewardPerProgress();
  }
}
