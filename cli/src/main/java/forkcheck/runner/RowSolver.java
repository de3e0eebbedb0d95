package forkcheck.runner;

import static forkcheck.results.ModelResult.OK;

import forkcheck.analysis.Crosscheck;
import forkcheck.analysis.Goal;
import forkcheck.arena.Network;
import forkcheck.base.ForkcheckException;
import forkcheck.base.Numbers;
import forkcheck.experiment.Job.Task;
import forkcheck.format.Export;
import forkcheck.format.Exports;
import forkcheck.format.Format;
import forkcheck.mdp.Horizon;
import forkcheck.method.Ability;
import forkcheck.method.AttackQuestion;
import forkcheck.method.Claim;
import forkcheck.method.Figure;
import forkcheck.method.Pto;
import forkcheck.method.Searched;
import forkcheck.method.Solvable;
import forkcheck.method.Study;
import forkcheck.method.ThresholdAnswer;
import forkcheck.method.ThresholdQuestion;
import forkcheck.results.GoalId;
import forkcheck.results.ModelId;
import forkcheck.results.ModelResult.Check;
import forkcheck.results.ModelResult.Row;
import forkcheck.results.ModelResult.Threshold;
import forkcheck.results.Query;
import forkcheck.results.Stopwatch;
import forkcheck.store.ExportNames;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Computes the rows of one model. A failure becomes the status of its row. */
final class RowSolver {
  private static final int MAX_REASON_LENGTH = 600;

  private final Study study;
  private final ModelId id;
  private final ModelRun.Context context;

  // The rows of one point differ in their solver only, and share what does not depend on it.
  private final Map<Query, Crosscheck.Report> crosschecks = new HashMap<>();
  private final Map<List<Object>, Export> exports = new HashMap<>();

  RowSolver(Study study, ModelId id, ModelRun.Context context) {
    this.study = study;
    this.id = id;
    this.context = context;
  }

  /** A failure as one line. */
  static String reason(Throwable failure) {
    return failure instanceof OutOfMemoryError
        ? "out of memory; lower the limit, or raise FORKCHECK_HEAP"
        : oneLine(String.valueOf(failure.getMessage()));
  }

  Row row(Task task) {
    Query query = task.query();
    Stopwatch watch = new Stopwatch();
    Figure figure = null;
    List<String> files = List.of();
    List<Check> checks = List.of();
    Searched searched = null;
    String status = OK;
    try {
      if (context.job().method().can(Ability.MDP)) {
        // First, so that the row tells of its MDP even if the solver fails.
        searched = mdp(query).subject().searched().orElse(null);
      }
      files = task.exports().stream().flatMap(format -> export(query, format).stream()).toList();
      figure = solve(query);
      if (task.crosscheck()) {
        Crosscheck.Report report = crosscheck(query);
        report.missing().forEach(why -> context.warnings().accept("not cross-checked: " + why));
        checks = report.rows().stream().map(RowSolver::check).toList();
        status = report.passed() ? OK : oneLine("crosscheck failed: " + report.summary());
      }
    } catch (ForkcheckException | OutOfMemoryError e) {
      status = reason(e);
    }
    return new Row(query, figure, checks, files, watch.seconds(), status, searched);
  }

  Threshold threshold(double gamma, Goal goal) {
    Stopwatch watch = new Stopwatch();
    try {
      ThresholdAnswer found =
          study.threshold(
              new ThresholdQuestion(gamma, goal, Threshold.TOLERANCE, Optional.empty()));
      return new Threshold(
          gamma,
          boxed(found.alpha()),
          watch.seconds(),
          OK,
          found.caveats(),
          found.subject().searched().orElse(null),
          GoalId.of(goal),
          found.tolerance(),
          id.claim() == Claim.MEASURED ? found.leastSurplus() : null);
    } catch (ForkcheckException | OutOfMemoryError e) {
      return Threshold.failed(gamma, goal, reason(e));
    }
  }

  private Solvable mdp(Query query) {
    return study.mdp(query.point(), query.goal());
  }

  private Figure solve(Query query) {
    Goal goal = query.goal();
    Optional<Pto> pto =
        query.termination().map(horizon -> new Pto(horizon, context.solvers().get(query.solver())));
    Figure figure = study.solve(new AttackQuestion(query.point(), goal, pto)).figure();
    // Such rows take long, each of them.
    if (figure.claim().isOneAttack()) {
      Network network = id.approach().network();
      context
          .log()
          .accept(
              String.format(
                  Locale.ROOT,
                  "  alpha %s, gamma %s%s%s: %s %.6g%s",
                  Numbers.text(query.alpha()),
                  Numbers.text(query.gamma()),
                  network.hasClock()
                      ? ", interval %s, delay %s"
                          .formatted(
                              Numbers.text(network.interval()), Numbers.text(network.delay()))
                      : "",
                  goal.isRevenue() ? "" : ", " + goal,
                  figure.claim().mark(),
                  figure.worth().value(),
                  doubt(figure)));
    }
    return figure;
  }

  private static String doubt(Figure figure) {
    return figure
        .valueInterval()
        .map(
            range ->
                String.format(
                    Locale.ROOT,
                    " (95%% interval: %.6g to %.6g), %s",
                    range.low(),
                    range.high(),
                    figure.worth().finding().label()))
        .orElse("");
  }

  private Crosscheck.Report crosscheck(Query query) {
    Horizon horizon = query.termination().orElseThrow();
    return crosschecks.computeIfAbsent(
        new Query(query.alpha(), query.gamma(), query.horizon(), "", query.goalId()),
        key ->
            Crosscheck.run(
                mdp(query).analysis(), query.point(), horizon, context.solvers().checkers()));
  }

  private List<String> export(Query query, String format) {
    Path folder = context.folder();
    Path base = folder.resolve(ExportNames.base(id, query));
    Export written =
        exports.computeIfAbsent(
            List.of(base, format),
            key ->
                Exports.write(
                    mdp(query).analysis().model().mdp(),
                    query.goal().ratio(),
                    query.point(),
                    query.termination(),
                    Format.parse(format),
                    base,
                    false));
    written.warnings().forEach(context.warnings());
    return written.files().stream()
        .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
        .toList();
  }

  private static Check check(Crosscheck.Row row) {
    Optional<Crosscheck.Figures> figures = row.figures();
    return new Check(
        row.solver(),
        row.version(),
        figures.map(Crosscheck.Figures::statesRead).orElse(null),
        figures.map(Crosscheck.Figures::ptoValue).orElse(null),
        figures.map(Crosscheck.Figures::rewardPerProgress).orElse(null),
        figures
            .flatMap(Crosscheck.Figures::longRun)
            .map(chain -> chain.reward() / chain.progress())
            .filter(Double::isFinite)
            .orElse(null),
        figures.map(found -> Stopwatch.rounded(found.solvingSeconds())).orElse(null),
        row.passed() ? OK : oneLine(row.verdict() + ": " + String.join("\n", row.problems())),
        figures.map(Crosscheck.Figures::value).orElse(null),
        figures.flatMap(Crosscheck.Figures::checkersValue).filter(Double::isFinite).orElse(null));
  }

  private static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static String oneLine(String message) {
    String line = message.strip().replaceAll("\\s*\\R\\s*", " | ").replaceAll("\\p{Cc}", " ");
    return line.length() <= MAX_REASON_LENGTH ? line : line.substring(0, MAX_REASON_LENGTH) + "...";
  }
}
