package forkcheck.runner;

import static forkcheck.results.ModelResult.OK;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.analysis.Crosscheck;
import forkcheck.base.ForkcheckException;
import forkcheck.experiment.Job;
import forkcheck.experiment.Job.Task;
import forkcheck.format.Export;
import forkcheck.format.Exports;
import forkcheck.format.Format;
import forkcheck.mdp.Horizon;
import forkcheck.model.Model;
import forkcheck.results.ModelId;
import forkcheck.results.ModelResult.Check;
import forkcheck.results.ModelResult.Row;
import forkcheck.results.ModelResult.Threshold;
import forkcheck.results.ModelResult.Values;
import forkcheck.results.Query;
import forkcheck.results.Stopwatch;
import forkcheck.solver.Solver;
import forkcheck.store.ExportNames;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Computes rows of an explored model. A failure becomes the status of its row. */
final class RowSolver {
  /** About as many solves as the search for a threshold takes. */
  private static final int THRESHOLD_SOLVES = 20;

  private static final int MAX_REASON_LENGTH = 600;

  private final Model model;
  private final ModelId id;
  private final ModelRun.Context context;

  // The rows of one point differ in their solver only, and share what does not depend on it.
  private final Map<Query, Crosscheck.Report> crosschecks = new HashMap<>();
  private final Map<List<Object>, Export> exports = new HashMap<>();
  private @Nullable Analysis analysis;

  RowSolver(Model model, ModelId id, ModelRun.Context context) {
    this.model = model;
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
    Values values = null;
    List<String> files = List.of();
    List<Check> checks = List.of();
    String status = OK;
    try {
      files = task.exports().stream().flatMap(format -> export(query, format).stream()).toList();
      values = solve(query);
      if (task.crosscheck()) {
        Crosscheck.Report report = crosscheck(query);
        report.missing().forEach(why -> context.warnings().accept("not cross-checked: " + why));
        checks = report.rows().stream().map(RowSolver::check).toList();
        status = report.passed() ? OK : oneLine("crosscheck failed: " + report.summary());
      }
    } catch (ForkcheckException | OutOfMemoryError e) {
      status = reason(e);
    }
    return new Row(query, values, checks, files, watch.seconds(), status);
  }

  Threshold threshold(double gamma) {
    Stopwatch watch = new Stopwatch();
    try {
      var found = analysis().findThreshold(gamma, Threshold.TOLERANCE);
      return new Threshold(
          gamma, boxed(found.alpha()), watch.seconds(), OK, found.caveat().orElse(null));
    } catch (ForkcheckException | OutOfMemoryError e) {
      return Threshold.failed(gamma, reason(e));
    }
  }

  /**
   * Decided by the whole job, not by what is left of it, so a resumed run gives the same digits.
   */
  private Analysis analysis() {
    if (analysis == null) {
      Job job = context.job();
      int solves = job.tasks().size() + THRESHOLD_SOLVES * job.thresholds().size();
      boolean minimize = Analysis.minimizingPays(model, solves);
      analysis = new Analysis(model, minimize, context.settings().workers());
    }
    return analysis;
  }

  private Values solve(Query query) {
    Solver solver = context.solvers().get(query.solver());
    Optional<Horizon> horizon = query.termination();
    Attack attack =
        horizon.isPresent()
            ? analysis().pto(query.point(), horizon.get(), solver)
            : analysis().exact(query.point());
    return new Values(
        attack.rewardPerProgress(),
        attack.surplus(),
        boxed(attack.ptoValue()),
        boxed(attack.upperBound()),
        solver.version(),
        analysis().solved().states());
  }

  private Crosscheck.Report crosscheck(Query query) {
    Horizon horizon = query.termination().orElseThrow();
    return crosschecks.computeIfAbsent(
        new Query(query.alpha(), query.gamma(), query.horizon(), ""),
        key -> Crosscheck.run(analysis(), query.point(), horizon, context.solvers().checkers()));
  }

  private List<String> export(Query query, String format) {
    Path folder = context.folder();
    Path base = folder.resolve(ExportNames.base(id, query));
    Export written =
        exports.computeIfAbsent(
            List.of(base, format),
            key ->
                Exports.write(
                    model.mdp(),
                    query.point(),
                    query.termination(),
                    Format.parse(format),
                    base,
                    false));
    written.warnings().forEach(context.warnings());
    return written.files().stream().map(file -> folder.relativize(file).toString()).toList();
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
        row.passed() ? OK : oneLine(row.verdict() + ": " + String.join("\n", row.problems())));
  }

  private static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static String oneLine(String message) {
    String line = message.strip().replaceAll("\\s*\\R\\s*", " | ").replaceAll("\\p{Cc}", " ");
    return line.length() <= MAX_REASON_LENGTH ? line : line.substring(0, MAX_REASON_LENGTH) + "...";
  }
}
