package forkcheck.analysis;

import forkcheck.base.ForkcheckException;
import forkcheck.base.Numbers;
import forkcheck.chain.PtoValue;
import forkcheck.chain.SteadyState;
import forkcheck.checker.Checker;
import forkcheck.checker.CheckerSettings;
import forkcheck.checker.MissingCheckerException;
import forkcheck.checker.Solvers;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.solver.BuiltinSolver;
import forkcheck.solver.HonestPay;
import forkcheck.solver.Solution;
import forkcheck.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Solves one point with every installed solver and holds the answers against each other. Rewards
 * per progress are shown but not compared: policies that tie under PTO can differ in them.
 */
public final class Crosscheck {
  private static final double LONG_RUN_TOLERANCE = 1e-7;

  private final Analysis analysis;
  private final Point point;
  private final Horizon horizon;
  private final HonestPay pay;

  /** The source MDP with the goal's numerator and denominator, as the checkers get them. */
  private final Mdp terms;

  /**
   * What a solver found.
   *
   * @param rewardPerProgress our evaluation of its policy on the source MDP
   * @param longRun a checker's own evaluation of that policy's Markov chain
   * @param value our figure for that policy under the goal
   * @param checkersValue the same from the checker's evaluation
   */
  public record Figures(
      int statesRead,
      double ptoValue,
      double rewardPerProgress,
      double solvingSeconds,
      Optional<Checker.LongRun> longRun,
      double value,
      Optional<Double> checkersValue) {}

  /** One solver's part. A solver that failed has no figures; one that disagrees has. */
  public record Row(
      String solver, String version, Optional<Figures> figures, List<String> problems) {
    public boolean passed() {
      return problems.isEmpty();
    }

    /** One word: ok, disagrees or failed. */
    public String verdict() {
      return passed() ? "ok" : figures.isPresent() ? "disagrees" : "failed";
    }
  }

  /**
   * The built-in solver's row, then one for each installed checker.
   *
   * @param missing for each other checker, why it was not found and how to get it
   */
  public record Report(List<Row> rows, List<String> missing) {
    public boolean passed() {
      return rows.size() > 1 && rows.stream().allMatch(Row::passed);
    }

    /** Who agreed, or every reason for not passing. It can span lines. */
    public String summary() {
      if (passed()) {
        return String.join(", ", rows.stream().map(Row::solver).toList()) + " agree";
      }
      List<String> reasons = new ArrayList<>();
      rows.forEach(row -> reasons.addAll(row.problems()));
      if (rows.size() == 1) {
        reasons.add("nothing was cross-checked, because no external checker is installed");
        reasons.addAll(missing);
      }
      return String.join("\n", reasons);
    }
  }

  private Crosscheck(Analysis analysis, Point point, Horizon horizon) {
    this.analysis = analysis;
    this.point = point;
    this.horizon = horizon;
    terms = analysis.model().mdp().withEffects(analysis.goal()::terms);
    pay = new HonestPay(terms);
  }

  /** A checker's failure becomes its row. Only a failure of the built-in solver is thrown. */
  public static Report run(
      Analysis analysis, Point point, Horizon horizon, CheckerSettings settings) {
    Solver builtin = new BuiltinSolver(analysis.workers());
    Solution reference = analysis.solve(point, horizon, builtin);
    Crosscheck crosscheck = new Crosscheck(analysis, point, horizon);
    List<Row> rows = new ArrayList<>(List.of(crosscheck.judge(builtin, reference, reference)));
    List<String> missing = new ArrayList<>();
    for (String name : Solvers.checkerNames()) {
      String version = "";
      try {
        Checker checker = Solvers.checker(name, settings);
        version = checker.version();
        Solution solution = analysis.solve(point, horizon, checker);
        rows.add(crosscheck.judge(checker, solution, reference));
      } catch (MissingCheckerException e) {
        missing.add(e.getMessage());
      } catch (ForkcheckException e) {
        rows.add(new Row(name, version, Optional.empty(), List.of(String.valueOf(e.getMessage()))));
      }
    }
    return new Report(List.copyOf(rows), List.copyOf(missing));
  }

  private Row judge(Solver solver, Solution solution, Solution reference) {
    List<String> problems = new ArrayList<>();
    double value = solution.ptoValue();
    if (solution.statesRead() != reference.statesRead()) {
      problems.add(differs(solver, "state count", solution.statesRead(), reference.statesRead()));
    }
    if (!Checker.agree(value, reference.ptoValue(), pay.total(horizon))) {
      problems.add(differs(solver, "PTO value", value, reference.ptoValue()));
    }
    // On the source MDP, so that minimizing and lifting are checked as well.
    Mdp source = analysis.model().mdp();
    Policy policy = analysis.lift(solution.policy());
    double attained = PtoValue.of(terms, point, horizon, policy);
    if (!Checker.agree(value, attained, pay.total(horizon))) {
      problems.add(differs(solver, "value of its own policy", value, attained));
    }
    SteadyState steady = SteadyState.of(source, point, policy);
    Goal goal = analysis.goal();
    double honest = analysis.honestGain(point);
    Optional<Checker.LongRun> longRun = Optional.empty();
    Optional<Double> checkersValue = Optional.empty();
    if (solver instanceof Checker checker) {
      Checker.LongRun averages =
          longRun(checker, steady, new HonestPay(source), "reward", "progress", problems);
      longRun = Optional.of(averages);
      if (!goal.isRevenue()) {
        averages =
            longRun(
                checker,
                SteadyState.of(terms, point, policy),
                pay,
                "numerator",
                "denominator",
                problems);
      }
      double ratio = averages.reward() / averages.progress();
      checkersValue = Optional.of(goal.value(goal.minimizes() ? -ratio : ratio, honest));
    }
    Figures figures =
        new Figures(
            solution.statesRead(),
            value,
            steady.rewardPerProgress(),
            solution.solvingSeconds(),
            longRun,
            analysis.value(point, analysis.evaluate(point, policy)),
            checkersValue);
    return new Row(solver.name(), solver.version(), Optional.of(figures), List.copyOf(problems));
  }

  private Checker.LongRun longRun(
      Checker checker,
      SteadyState steady,
      HonestPay unit,
      String above,
      String below,
      List<String> problems) {
    Checker.LongRun theirs = checker.longRun(steady.chain().mdp(), point);
    compare(checker, above, theirs.reward(), steady.rewardPerStep(), unit.perStep(), problems);
    compare(checker, below, theirs.progress(), steady.progressPerStep(), 0, problems);
    return theirs;
  }

  private static void compare(
      Solver solver,
      String measure,
      double theirs,
      double ours,
      double unit,
      List<String> problems) {
    if (!(Math.abs(theirs - ours) <= LONG_RUN_TOLERANCE * Math.max(unit, Math.abs(ours)))) {
      problems.add(differs(solver, "long-run " + measure + " per step", theirs, ours));
    }
  }

  private static String differs(Solver solver, String what, double theirs, double ours) {
    return "%s finds %s as the %s, and Forkcheck %s"
        .formatted(solver.name(), Numbers.text(theirs), what, Numbers.text(ours));
  }
}
