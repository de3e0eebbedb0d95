package forkcheck.cli;

import static forkcheck.cli.Arguments.valued;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.analysis.Objective;
import forkcheck.base.BadInputException;
import forkcheck.checker.Solvers;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Point;
import forkcheck.solver.Solver;
import java.util.List;
import org.apache.commons.cli.Option;

/** What to optimize and with which solver, as solve, threshold and explain take it. */
record Goal(Objective objective, Horizon horizon, Solver solver) {
  private static final Option SOLVER =
      valued("solver", "NAME", "builtin (default), prism or storm; these two take only pto");

  static List<Option> options(Objective byDefault) {
    return Arguments.join(
        List.of(objectiveOption(byDefault), PointOptions.HORIZON, SOLVER), CheckerOptions.ALL);
  }

  /** A horizon or an external solver implies pto, whatever the command's default. */
  static Goal read(Arguments arguments, Objective byDefault) {
    String name = Solvers.parse(arguments.text(SOLVER).orElse(Solvers.BUILTIN));
    boolean builtin = name.equals(Solvers.BUILTIN);
    boolean impliesPto = !builtin || arguments.has(PointOptions.HORIZON);
    Objective objective =
        arguments
            .text(objectiveOption(byDefault))
            .map(Objective::parse)
            .orElse(impliesPto ? Objective.PTO : byDefault);
    if (objective == Objective.EXACT && !builtin) {
      throw new BadInputException(
          "only the builtin solver has the exact objective; leave out --solver, or use --objective"
              + " pto with a long --horizon");
    }
    Horizon horizon = PointOptions.horizon(arguments);
    Solver solver =
        Solvers.find(name, CheckerOptions.settings(arguments), ModelOptions.workers(arguments));
    return new Goal(objective, horizon, solver);
  }

  Attack optimize(Analysis analysis, Point point) {
    return objective == Objective.EXACT
        ? analysis.exact(point)
        : analysis.pto(point, horizon, solver);
  }

  Result describeIn(Result result) {
    result.word("objective", objective.label());
    if (objective == Objective.PTO) {
      result.setting("horizon", horizon.value());
    }
    return result.word("solver", solver.name());
  }

  private static Option objectiveOption(Objective byDefault) {
    return valued(
        "objective",
        "pto|exact",
        "probabilistic termination, or the true optimum (default " + byDefault.label() + ")");
  }
}
