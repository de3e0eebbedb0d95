package forkcheck.report;

import forkcheck.analysis.GoalKind;
import forkcheck.method.Figure;
import forkcheck.results.ModelResult;
import forkcheck.results.Results;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Takes the figures to plot from an experiment's results. A failed row gives a sample without a
 * value.
 */
final class Samples {
  private Samples() {}

  static List<Sample> values(Results results, GoalKind goal) {
    return ofRows(results, goal, Figure.Worth::value, Reading::ofValue);
  }

  static List<Sample> surpluses(Results results, GoalKind goal) {
    return ofRows(results, goal, Samples::visibleSurplus, Reading::ofSurplus);
  }

  static List<Sample> thresholds(Results results, GoalKind goal) {
    return labelled(
        results,
        model ->
            model.thresholds().stream()
                .filter(row -> row.goal().kind() == goal)
                .map(
                    row ->
                        Sample.of(model, Objects.requireNonNullElse(row.alpha(), Double.NaN))
                            .toward(row.goal())
                            .at(Facet.GAMMA, "γ = ", row.gamma())
                            .read(Reading.ofThreshold(row, model.id().claim()))
                            .doubtedIf(!row.allCaveats().isEmpty())));
  }

  static List<Sample> states(Results results) {
    return labelled(
        results,
        model -> {
          ModelResult.Size size = model.size();
          return model.id().claim().isOneAttack()
              ? Stream.of()
              : Stream.of(Sample.of(model, size == null ? Double.NaN : size.states()));
        });
  }

  private static List<Sample> ofRows(
      Results results,
      GoalKind goal,
      ToDoubleFunction<Figure.Worth> quantity,
      Function<Figure, Reading> reading) {
    return labelled(
        results,
        model ->
            model.rows().stream()
                .filter(row -> row.query().goal().kind() == goal)
                .map(
                    row -> {
                      Figure figure = row.figure();
                      return figure != null && row.status().equals(ModelResult.OK)
                          ? Sample.of(model, row.query(), quantity.applyAsDouble(figure.worth()))
                              .read(reading.apply(figure))
                              .doubtedIf(!row.caveats().isEmpty())
                          : Sample.of(model, row.query(), Double.NaN);
                    }));
  }

  private static List<Sample> labelled(
      Results results, Function<ModelResult, Stream<Sample>> measure) {
    return results.byLabel().stream()
        .flatMap(
            part ->
                part.series().models().stream()
                    .flatMap(measure)
                    .map(sample -> sample.with(Facet.LABEL, part.label())))
        .toList();
  }

  private static double visibleSurplus(Figure.Worth worth) {
    return Math.abs(worth.surplus()) < Axis.NOISE * Math.abs(worth.value()) ? 0 : worth.surplus();
  }
}
