package forkcheck.checker;

import forkcheck.base.BadInputException;
import forkcheck.base.Stable;
import forkcheck.base.Suggestions;
import forkcheck.base.Workers;
import forkcheck.solver.BuiltinSolver;
import forkcheck.solver.Solver;
import java.util.List;
import java.util.Locale;

/** Finds solvers by name. */
public final class Solvers {
  public static final String BUILTIN = BuiltinSolver.NAME;

  private Solvers() {}

  public static List<String> names() {
    return List.of(BUILTIN, Prism.NAME, Storm.NAME);
  }

  /** The names of the external checkers. */
  public static List<String> checkerNames() {
    return List.of(Prism.NAME, Storm.NAME);
  }

  /** The name as {@link #names} spells it, whether or not that solver is installed. */
  public static String parse(String name) {
    String known = name.strip().toLowerCase(Locale.ROOT);
    if (!names().contains(known)) {
      throw new BadInputException(
          "unknown solver '%s'%s; the solvers are %s"
              .formatted(name, Suggestions.hint(name, names()), String.join(", ", names())));
    }
    return known;
  }

  /**
   * Finding a checker can start a process, so keep the solver for many runs.
   *
   * @throws MissingCheckerException with the remedy, if it is not installed
   */
  @Stable
  public static Solver find(String name, CheckerSettings settings, Workers workers) {
    return parse(name).equals(BUILTIN) ? new BuiltinSolver(workers) : checker(name, settings);
  }

  /** Like {@link #find}, for one of {@link #checkerNames}. */
  public static Checker checker(String name, CheckerSettings settings) {
    return switch (parse(name)) {
      case Prism.NAME -> new Checker(Prism.find(settings), settings);
      case Storm.NAME -> new Checker(Storm.find(settings), settings);
      default -> throw new IllegalArgumentException(name + " is not an external checker");
    };
  }
}
