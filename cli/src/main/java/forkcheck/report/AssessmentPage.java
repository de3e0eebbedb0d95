package forkcheck.report;

import forkcheck.analysis.Finding;
import forkcheck.assess.Aspect;
import forkcheck.assess.Assessment;
import forkcheck.assess.Contender;
import forkcheck.assess.Criterion;
import forkcheck.assess.Phrases;
import forkcheck.assess.Reading;
import forkcheck.assess.SavedExperiment;
import forkcheck.assess.Standing;
import forkcheck.assess.Verdict;
import forkcheck.base.Caveat;
import forkcheck.base.Numbers;
import forkcheck.base.Version;
import forkcheck.results.Captions;
import forkcheck.results.Table;
import forkcheck.simulate.Measurement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One page with a verdict, and all that it rests on. */
public final class AssessmentPage {
  private final Assessment assessment;
  private final Phrases phrases;
  private final HtmlPage page;

  private AssessmentPage(Assessment assessment) {
    this.assessment = assessment;
    phrases = new Phrases(assessment.waitsInSeconds());
    page = new HtmlPage("Assessment of " + assessment.subject().name());
  }

  public static String html(Assessment assessment) {
    return new AssessmentPage(assessment).write();
  }

  private String write() {
    page.append("<div class='verdict'>");
    Verdict.of(assessment).forEach(page::paragraph);
    page.append("</div>");
    page.paragraph(
        "The attacker has α = %s of the hash rate, and its block arrives first in γ = %s of all races. %s"
            .formatted(
                Numbers.text(assessment.point().alpha()),
                Numbers.text(assessment.point().gamma()),
                Verdict.LIMITS));
    page.table(comparison(assessment.mainCriteria()));
    page.append("<div class='plots'>");
    new AssessmentPlots(assessment).all().forEach(plot -> page.figure(plot, true));
    page.append("</div>");
    page.caveats(Caveat.texts(assessment.caveats()));
    page.heading("Not judged");
    if (assessment.notJudged().isEmpty()) {
      page.paragraph("Every question of the assessment has an answer.");
    } else {
      page.list(assessment.notJudged());
    }
    page.paragraph(
        "No assessment covers fees, false timestamps, several attackers, or an attacker who splits the honest miners.");
    page.heading("The attacks in words");
    assessment.contenders().forEach(this::attacks);
    page.heading("Revenue at other values of α and γ");
    page.paragraph(
        "Each figure is the gain over honest mining of a simulated attack, with its 95% interval.");
    page.table(comparison(assessment.otherPoints()));
    method();
    return page.html();
  }

  private HtmlTable comparison(List<Criterion> lines) {
    List<HtmlTable.Column> columns = new ArrayList<>();
    columns.add(
        new HtmlTable.Column(
            "attack",
            HtmlTable.Look.PROSE,
            lines.stream()
                .map(line -> new HtmlTable.Cell(phrases.heading(line.question())))
                .toList()));
    for (int place = 0; place < assessment.contenders().size(); place++) {
      int at = place;
      String name = assessment.contenders().get(at).name();
      columns.add(
          new HtmlTable.Column(
              name,
              HtmlTable.Look.FIGURE,
              lines.stream().map(line -> cell(line.readings().get(at))).toList()));
      if (at > 0) {
        columns.add(
            new HtmlTable.Column(
                "beside " + name,
                HtmlTable.Look.WORDS,
                lines.stream()
                    .map(line -> new HtmlTable.Cell(line.standing(at).label()))
                    .toList()));
      }
    }
    return new HtmlTable(columns);
  }

  private HtmlTable.Cell cell(Optional<Reading> reading) {
    return reading
        .map(
            known ->
                new HtmlTable.Cell(
                    phrases.figure(known)
                        + (known.caveats().isEmpty() ? "" : " " + Captions.CAVEAT_MARK),
                    phrases.detail(known),
                    List.of()))
        .orElse(new HtmlTable.Cell(Standing.NOT_JUDGED.label()));
  }

  private void attacks(Contender contender) {
    Runnable words =
        () ->
            assessment.readings().stream()
                .filter(
                    reading ->
                        reading.contender().equals(contender)
                            && reading.question().isMain()
                            && assessment.isShown(reading)
                            && reading.finding() == Finding.ATTACK)
                .sorted(Comparator.comparing(reading -> reading.question().aspect()))
                .forEach(
                    reading ->
                        page.append(
                            "<p>%s %s</p>"
                                .formatted(
                                    Markup.element(
                                        "strong",
                                        "For %s, %s."
                                            .formatted(
                                                reading.question().aspect() == Aspect.WAIT
                                                    ? "a payment"
                                                    : reading.question().aspect().label(),
                                                reading.question().isSearched()
                                                    ? "searched without delay"
                                                    : "simulated")),
                                    Markup.escape(reading.attack()))));
    if (contender.equals(assessment.subject())) {
      words.run();
    } else {
      page.folded("The attacks on " + contender.name(), words);
    }
  }

  private void method() {
    page.heading("Method");
    List<String> settings = new ArrayList<>();
    assessment
        .contenders()
        .forEach(
            one ->
                settings.add(
                    one.setting()
                        + "."
                        + one.preset()
                            .map(preset -> " Its preset is " + preset.text())
                            .orElse("")));
    settings.addAll(assessment.remarks());
    page.list(settings);
    page.paragraph(
        "A solution is anything that takes proof-of-work, such as a block or a vote. A measured figure is that of a simulated attack,"
            + " and the two numbers below it are its 95% interval. An exact figure is that of an attack which a search found among forks of up to 56 blocks."
            + " Neither is an optimum. A true threshold is at most the one found, and a simulation misses small gains that a search can see.");
    page.paragraph(
        "A reorganisation counts if it undoes the depth that is given, in blocks of the history. The depths hold about equally many solutions in all protocols."
            + " The wait is the mean time until a private race undoes a payment with a chance below the risk. Another attack may need a longer one.");
    page.paragraph(
        "A protocol is called worse only if its figure lies beyond the other's by both intervals and a margin: "
            + Aspect.MARGINS
            + ". A weaker attack is no proof of a better protocol.");
    page.folded("Every figure, with the effort that repeats it", () -> page.table(everyFigure()));
    page.paragraph(
        "forkcheck run "
            + SavedExperiment.FILE
            + " repeats the figures, and that file has the commands for the waits. Forkcheck "
            + Version.NUMBER
            + ", seed "
            + assessment.seed()
            + ".");
  }

  private Table everyFigure() {
    List<List<Object>> rows = new ArrayList<>();
    for (Reading reading : assessment.readings()) {
      Optional<Measurement.Figures> own =
          reading.more() instanceof Reading.OfGoal of && of.goal().isRevenue()
              ? Optional.of(of.figures())
              : Optional.empty();
      rows.add(
          List.of(
              reading.contender().name(),
              reading.question().title(),
              phrases.figure(reading),
              phrases.detail(reading),
              own.map(figures -> Numbers.significant(figures.value().value(), 3)).orElse(""),
              own.map(figures -> Numbers.significant(figures.honest().value(), 3)).orElse(""),
              reading.more() instanceof Reading.OfThreshold of
                  ? Numbers.roughlyAbove(of.smallestSurplus())
                  : "",
              reading.method(),
              reading.effort()));
    }
    return new Table(
        List.of(
            "protocol",
            "question",
            "figure",
            "known as",
            "reward for each progress",
            "if honest",
            "least visible surplus",
            "method",
            "effort or budget"),
        rows);
  }
}
