package forkcheck.report;

import forkcheck.analysis.Finding;
import forkcheck.assess.Aspect;
import forkcheck.assess.Assessment;
import forkcheck.assess.Contender;
import forkcheck.assess.Reading;
import forkcheck.base.Numbers;
import forkcheck.method.Claim;
import forkcheck.results.Captions;
import forkcheck.simulate.Confirmations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The plots of an assessment, in which each contender keeps its style. */
record AssessmentPlots(Assessment assessment) {
  private static final int PERCENT = 100;

  List<Plot> all() {
    return Stream.of(revenue(), waiting())
        .filter(plot -> plot.lines().findAny().isPresent())
        .toList();
  }

  private Plot revenue() {
    List<Plot.Line> lines = new ArrayList<>();

    for (Contender contender : assessment.contenders()) {
      Stream.of(false, true).forEach(searched -> gains(contender, searched).ifPresent(lines::add));
    }
    return plot(
        "Revenue of the best attack found",
        "γ = " + Numbers.text(assessment.point().gamma()),
        new Plot.Scale("Attacker’s share of the hash rate α", Plot.Spacing.LINEAR),
        new Plot.Scale("Gain over honest mining (%)", Plot.Spacing.LINEAR),
        lines);
  }

  private Optional<Plot.Line> gains(Contender contender, boolean searched) {
    List<Reading> readings =
        of(contender, Aspect.REVENUE)
            .filter(
                reading ->
                    reading.question().isSearched() == searched
                        && (!searched || assessment.isShown(reading))
                        && reading.question().point().gamma() == assessment.point().gamma())
            .sorted(Comparator.comparingDouble(reading -> reading.question().point().alpha()))
            .toList();
    String kind =
        searched ? ", searched" + (contender.network().delay() > 0 ? " without delay" : "") : "";
    return readings.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Plot.Line(
                label(contender, readings) + kind,
                style(contender),
                readings.stream().map(reading -> gain(reading, reading.figure().value())).toList(),
                readings.stream()
                    .filter(reading -> reading.finding() != Finding.ATTACK)
                    .map(reading -> gain(reading, reading.figure().value()))
                    .toList(),
                readings.stream()
                    .filter(reading -> !searched)
                    .map(
                        reading ->
                            new Plot.Bar(
                                gain(reading, reading.figure().low()),
                                gain(reading, reading.figure().high())))
                    .toList(),
                Optional.of(searched ? Claim.EVALUATED : Claim.MEASURED),
                List.of()));
  }

  private static Plot.Dot gain(Reading reading, double share) {
    return new Plot.Dot(reading.question().point().alpha(), PERCENT * share);
  }

  /** A logarithmic axis has no 0, so it shows the depths whose interval lies above that. */
  private Plot waiting() {
    List<Plot.Line> lines = new ArrayList<>();
    for (Contender contender : assessment.contenders()) {
      double unit = assessment.waitsInSeconds() ? contender.network().interval() / 60 : 1;
      List<Reading> readings = of(contender, Aspect.WAIT).toList();
      List<Confirmations.Row> rows =
          readings.stream()
              .flatMap(reading -> ((Reading.OfWait) reading.more()).rows().stream())
              .filter(row -> row.chance().low() > 0)
              .toList();
      if (!rows.isEmpty()) {
        lines.add(
            new Plot.Line(
                label(contender, readings),
                style(contender),
                rows.stream()
                    .map(row -> new Plot.Dot(unit * row.solutionsWaited(), row.chance().value()))
                    .toList(),
                List.of(),
                rows.stream()
                    .map(
                        row ->
                            new Plot.Bar(
                                new Plot.Dot(unit * row.solutionsWaited(), row.chance().low()),
                                new Plot.Dot(unit * row.solutionsWaited(), row.chance().high())))
                    .toList(),
                Optional.of(Claim.MEASURED),
                List.of()));
      }
    }
    return plot(
        "The chance that one attack undoes a payment",
        "α = %s, γ = %s"
            .formatted(
                Numbers.text(assessment.point().alpha()), Numbers.text(assessment.point().gamma())),
        new Plot.Scale(
            "Mean wait in " + (assessment.waitsInSeconds() ? "minutes" : "solutions"),
            Plot.Spacing.LINEAR),
        new Plot.Scale("Chance", Plot.Spacing.LOGARITHMIC),
        lines);
  }

  private Stream<Reading> of(Contender contender, Aspect aspect) {
    return assessment.readings().stream()
        .filter(
            reading ->
                reading.contender().equals(contender) && reading.question().aspect() == aspect);
  }

  private LineStyle style(Contender contender) {
    return LineStyle.numbered(assessment.contenders().indexOf(contender));
  }

  private static String label(Contender contender, List<Reading> readings) {
    return contender.name()
        + (readings.stream().allMatch(reading -> reading.caveats().isEmpty())
            ? ""
            : Captions.CAVEAT_MARK);
  }

  private static Plot plot(
      String title, String setting, Plot.Scale x, Plot.Scale y, List<Plot.Line> lines) {
    return new Plot("", title, "", setting, x, y, List.of(new Plot.Panel("", lines)));
  }
}
