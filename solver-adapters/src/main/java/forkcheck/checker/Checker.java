package forkcheck.checker;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.chain.PtoValue;
import forkcheck.format.Exports;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.policy.PolicyFiles;
import forkcheck.solver.ProgressCheck;
import forkcheck.solver.Solution;
import forkcheck.solver.Solver;
import java.nio.file.Files;
import java.util.Optional;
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

  /** Whether two PTO values agree: within 1e-5 at horizon 100, in proportion for larger ones. */
  public static boolean agree(double value, double reference, Horizon horizon) {
    return Math.abs(value - reference)
        <= TOLERANCE * Math.max(horizon.value(), Math.abs(reference));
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
    ProgressCheck.require(mdp, point);
    try (Run run = new Run(name(), settings)) {
      Exports.write(mdp, point, Optional.of(horizon), engine.format(), run.file(Run.MODEL), false);
      Engine.Claim claim = engine.optimize(run, horizon);
      int states = statesRead(run, mdp);
      if (!Files.exists(run.file(Run.POLICY))) {
        throw run.failure("wrote no policy");
      }
      try {
        Policy policy = PolicyFiles.readFromChecker(run.file(Run.POLICY), mdp);
        requireAttained(run, claim.value(), PtoValue.of(mdp, point, horizon, policy), horizon);
        return new Solution(policy, claim.value(), states, claim.seconds());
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
    try (Run run = new Run(name(), settings)) {
      Exports.writeChain(chain, point, engine.format(), run.file(Run.MODEL));
      LongRun averages = engine.longRun(run);
      statesRead(run, chain);
      return averages;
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

  private static void requireAttained(Run run, double claimed, double attained, Horizon horizon) {
    if (!agree(claimed, attained, horizon)) {
      throw run.failure(
          "reported the value %s, but its policy attains %s;"
                  .formatted(Numbers.text(claimed), Numbers.text(attained))
              + " give it a tighter precision or a shorter horizon, or use the builtin solver");
    }
  }
}
