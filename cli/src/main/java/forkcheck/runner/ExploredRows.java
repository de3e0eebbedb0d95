package forkcheck.runner;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Threshold;
import forkcheck.experiment.Job;
import forkcheck.mdp.Point;
import forkcheck.model.Model;
import forkcheck.results.ModelResult;
import forkcheck.results.Stopwatch;
import java.util.Optional;

/** One explored model serves every point. */
final class ExploredRows implements RowSource {
  /** About as many solves as the search for a threshold takes. */
  private static final int THRESHOLD_SOLVES = 20;

  private final Analysis analysis;

  ExploredRows(Model model, ModelRun.Context context) {
    // Decided by the whole job, not by what is left of it, so a resumed run gives the same digits.
    Job job = context.job();
    int solves = job.tasks().size() + THRESHOLD_SOLVES * job.thresholds().size();
    analysis =
        new Analysis(model, Analysis.minimizingPays(model, solves), context.settings().workers());
  }

  @Override
  public Basis at(Point point) {
    return new Basis(analysis, Optional.empty());
  }

  @Override
  public ModelResult.Threshold threshold(double gamma) {
    Stopwatch watch = new Stopwatch();
    Threshold found = analysis.findThreshold(gamma, ModelResult.Threshold.TOLERANCE);
    return RowSolver.thresholdRow(gamma, found, watch, null);
  }
}
