package forkcheck.runner;

import forkcheck.analysis.Analysis;
import forkcheck.base.Numbers;
import forkcheck.experiment.Job;
import forkcheck.mdp.Point;
import forkcheck.results.ModelResult;
import forkcheck.results.Stopwatch;
import forkcheck.search.Found;
import forkcheck.search.FoundThreshold;
import forkcheck.search.Search;
import forkcheck.search.SearchSettings;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Each point has a search of its own, which reuses the moves of those before it. */
final class SearchedRows implements RowSource {
  private final Search search;
  private final SearchSettings settings;
  private final ModelRun.Context context;

  /** The rows of one point follow each other. */
  private Map<Point, Basis> latest = Map.of();

  SearchedRows(Search search, Job.Allowance effort, ModelRun.Context context) {
    this.search = search;
    this.context = context;
    SearchSettings plain = SearchSettings.of(effort.budget());
    settings = effort.timeLimit().map(plain::withTimeLimit).orElse(plain);
  }

  @Override
  public Basis at(Point point) {
    Basis basis = latest.get(point);
    if (basis == null) {
      Found found = search.attack(point, settings);
      context
          .log()
          .accept(
              String.format(
                  Locale.ROOT,
                  "  alpha %s, gamma %s: found %.6g",
                  Numbers.text(point.alpha()),
                  Numbers.text(point.gamma()),
                  found.attack().rewardPerProgress()));
      basis =
          new Basis(
              new Analysis(found.model(), false, context.settings().workers()), Optional.of(found));
      latest = Map.of(point, basis);
    }
    return basis;
  }

  @Override
  public ModelResult.Threshold threshold(double gamma) {
    Stopwatch watch = new Stopwatch();
    FoundThreshold found = search.threshold(gamma, ModelResult.Threshold.TOLERANCE, settings);
    return RowSolver.thresholdRow(
        gamma, found.threshold(), watch, ModelResult.Searched.of(found.nearby()));
  }
}
