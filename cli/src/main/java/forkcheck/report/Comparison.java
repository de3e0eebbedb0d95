package forkcheck.report;

import forkcheck.analysis.GoalKind;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** One quantity with a row for each figure, in as many {@link DotChart}s as stay readable. */
record Comparison(String name, Wording wording, String quantity) {
  private static final int MAX_ROWS = 30;

  /** Rates that lie further apart than this factor get a logarithmic axis. */
  private static final double LINEAR_RANGE = 100;

  /** Where one chart cannot hold all figures, those that agree in these stay together. */
  private static final List<Facet> QUESTION =
      List.of(Facet.DEPTH, Facet.PRIZE, Facet.ALPHA, Facet.GAMMA);

  List<DotChart> charts(List<Sample> samples) {
    List<Sample> answered =
        samples.stream().filter(sample -> !sample.reading().words().isEmpty()).toList();
    Map<String, Namesakes> namesakes = Namesakes.byLabel(samples);
    Set<Facet> facets = EnumSet.allOf(Facet.class);
    List<DotChart> charts = new ArrayList<>();
    for (List<Sample> alike :
        Chart.groups(
            answered, sample -> sample.key(answered.size() > MAX_ROWS ? QUESTION : List.of()))) {
      for (List<Sample> rows : Chart.batches(alike, sample -> sample.key(facets), MAX_ROWS)) {
        charts.add(
            chart(
                charts.isEmpty() ? name : name + "--" + (charts.size() + 1),
                rows,
                new LineNames(rows, facets, namesakes)));
      }
    }
    return charts;
  }

  private DotChart chart(String file, List<Sample> samples, LineNames names) {
    DoubleSummaryStatistics range =
        samples.stream().filter(this::hasDot).mapToDouble(Sample::value).summaryStatistics();
    boolean logarithmic =
        wording.goal() == GoalKind.REORG
            && range.getMin() > 0
            && range.getMax() > LINEAR_RANGE * range.getMin();
    List<DotChart.Row> rows = new ArrayList<>();
    for (Sample sample : samples) {
      Reading reading = sample.reading();
      OptionalDouble honest =
          reading.honest().stream()
              .filter(value -> hasDot(sample) && (!logarithmic || value > 0))
              .findAny();
      rows.add(
          new DotChart.Row(
              names.of(sample),
              reading.words(),
              sample.claim(),
              hasDot(sample) ? OptionalDouble.of(sample.value()) : OptionalDouble.empty(),
              reading.interval(),
              honest,
              reading.provesNothing()));
    }
    return new DotChart(
        file,
        wording.titleOf(samples),
        wording.gistOf(samples),
        names.setting(),
        new Plot.Scale(quantity, logarithmic ? Plot.Spacing.LOGARITHMIC : Plot.Spacing.LINEAR),
        rows);
  }

  /** A depth that was not reached has no rate, and a dot at 0 would pass for safety. */
  private boolean hasDot(Sample sample) {
    return !Double.isNaN(sample.value())
        && !(wording.goal() == GoalKind.REORG
            && sample.value() == 0
            && sample.reading().provesNothing());
  }
}
