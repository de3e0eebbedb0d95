package forkcheck.checker;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.chain.PtoValue;
import forkcheck.chain.SteadyState;
import forkcheck.chain.Turnover;
import forkcheck.format.Exports;
import forkcheck.format.Measure;
import forkcheck.format.Queries;
import forkcheck.format.Units;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.policy.PolicyFiles;
import forkcheck.solver.HonestPay;
import forkcheck.solver.ProgressCheck;
import forkcheck.solver.Solution;
import forkcheck.solver.Solver;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** An external model checker as a solver. What it returns has been verified. */
public final class Checker implements Solver {
  private static final double TOLERANCE = 1e-7;

  private final Engine engine;
  private final CheckerSettings settings;
  private @Nullable String version;

  /** The averages per step of a Markov chain, in the long run from its start. */
  public record LongRun(double reward, double progress) {}

  Checker(Engine engine, CheckerSettings settings) {
    this.engine = engine;
    this.settings = settings;
  }

  /**
   * Whether two PTO values agree: within 1e-5 for a bundled model at horizon 100.
   *
   * @param honestTotal the model's {@link HonestPay#total}
   */
  public static boolean agree(double value, double reference, double honestTotal) {
    return Math.abs(value - reference) <= TOLERANCE * Math.max(honestTotal, Math.abs(reference));
  }

  @Override
  public String name() {
    return engine.name();
  }

  @Override
  public synchronized String version() {
    if (version == null) {
      try (Run run = Run.probe(name())) {
        version = engine.version(run);
      }
    }
    return version;
  }

  /** The folder or program that it was found as. */
  public String location() {
    return engine.location();
  }

  @Override
  public Solution solve(Mdp mdp, Point point, Horizon horizon) {
    return solve(mdp, point, horizon, false);
  }

  /** With {@code least}, the rewards are costs, and their smallest total is found. */
  public Solution solve(Mdp mdp, Point point, Horizon horizon, boolean least) {
    ProgressCheck.require(mdp, point);
    double honestTotal = new HonestPay(mdp).total(horizon);
    Units units = Units.near(honestTotal / (horizon.value() - 1), 1);
    try (Run run = new Run(name(), settings)) {
      Exports.writeTask(mdp, point, horizon, units, engine.format(), run.file(Run.MODEL));
      Engine.Claim claim = engine.optimize(run, Queries.pto(Measure.REWARD, least), horizon);
      double value = claim.value() * units.reward();
      int states = statesRead(run, mdp);
      if (!Files.exists(run.file(Run.POLICY))) {
        throw run.failure("wrote no policy");
      }
      try {
        Policy policy = PolicyFiles.readFromChecker(run.file(Run.POLICY), mdp);
        requireAttained(run, value, PtoValue.of(mdp, point, horizon, policy), honestTotal);
        return new Solution(policy, value, states, claim.seconds());
      } catch (BadInputException e) {
        String reason = String.valueOf(e.getMessage());
        throw run.failure(
            "wrote an unusable policy: "
                + reason.replace(run.file(Run.POLICY).toString(), Run.POLICY));
      }
    }
  }

  /** Has the checker evaluate an MDP with one choice in each state, without termination. */
  public LongRun longRun(Mdp chain, Point point) {
    Turnover sizes = SteadyState.of(chain, point, Policy.honest(chain)).turnover();
    Units units = Units.near(sizes.payment(), sizes.progress());
    try (Run run = new Run(name(), settings)) {
      Exports.writeChain(chain, point, units, engine.format(), run.file(Run.MODEL));
      LongRun averages = engine.longRun(run);
      statesRead(run, chain);
      return new LongRun(
          averages.reward() * units.reward(), averages.progress() * units.progress());
    }
  }

  private static int statesRead(Run run, Mdp mdp) {
    double states = run.number("state count", "^States:\\s+(\\d+)");
    if (states != mdp.states() + 1) {
      throw run.failure(
          "read %s states, but the export has %s"
              .formatted(Numbers.text(states), mdp.states() + 1));
    }
    return (int) states;
  }

  private static void requireAttained(
      Run run, double claimed, double attained, double honestTotal) {
    if (!agree(claimed, attained, honestTotal)) {
      throw run.failure(
          "reported the value %s, but its policy attains %s;"
                  .formatted(Numbers.text(claimed), Numbers.text(attained))
              + " give it a tighter precision or a shorter horizon, or use the builtin solver");
    }
  }
}
