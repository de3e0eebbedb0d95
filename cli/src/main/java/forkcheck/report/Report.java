package forkcheck.report;

import forkcheck.analysis.GoalKind;
import forkcheck.base.Numbers;
import forkcheck.results.Captions;
import forkcheck.results.Results;
import forkcheck.store.Manifest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plots of an experiment, and the page that shows them with its tables, goal by goal. */
public final class Report {
  public static final String PAGE = "report.html";
  private static final int MAX_REASONS = 10;
  private static final String CAVEATS = "caveats";

  private final Results results;
  private final HtmlPage page;
  private final Map<String, String> files = new LinkedHashMap<>();
  private final Footnotes caveats = new Footnotes(CAVEATS, Captions.CAVEAT_MARK);
  private final Footnotes strategies = new Footnotes("strategies", "S");

  private Report(Results results) {
    this.results = results;
    page = new HtmlPage(results.header().name());
  }

  /** The content of each file, by its name. */
  public static Map<String, String> files(Results results) {
    Report report = new Report(results);
    report.write();
    return report.files;
  }

  private void write() {
    if (!results.header().description().isEmpty()) {
      page.paragraph(results.header().description());
    }
    failures();
    announceCaveats();
    goals();
    sizes();
    caveats.write(page, "Caveats (" + Captions.CAVEAT_MARK + ")");
    strategies.write(page, "Strategies measured (S)");
    provenance();
    files.put(PAGE, page.html());
  }

  private void failures() {
    List<String> reasons = results.failures();
    String count = reasons.size() == 1 ? "1 row" : Numbers.grouped(reasons.size()) + " rows";
    page.warning(
        count + " failed, which no plot shows.",
        reasons.stream().distinct().limit(MAX_REASONS).toList());
  }

  private void announceCaveats() {
    results.caveats().forEach(caveats::cite);
    String doubted =
        results.models().stream()
            .filter(model -> model.allCaveats().findAny().isPresent())
            .map(model -> model.id().protocol())
            .distinct()
            .collect(Collectors.joining(", "));
    if (!doubted.isEmpty()) {
      page.append(
          "<p class='warning'>%s %s before you use a figure with this mark, in a table or a plot.</p>"
              .formatted(
                  Markup.element(
                      "strong",
                      Captions.CAVEAT_MARK
                          + " There are reasons to doubt figures of "
                          + doubted
                          + "."),
                  new HtmlTable.Link("Read the caveats", CAVEATS).html()));
    }
  }

  private void goals() {
    Map<GoalKind, Digest> points = Digest.byGoal(results, Topic.POINTS);
    Map<GoalKind, Digest> thresholds = Digest.byGoal(results, Topic.THRESHOLDS);
    Map<GoalKind, Digest> crosschecks = Digest.byGoal(results, Topic.CROSSCHECKS);
    List<GoalKind> goals =
        Stream.concat(points.keySet().stream(), thresholds.keySet().stream())
            .distinct()
            .sorted()
            .toList();
    if (goals.size() > 1) {
      page.append(
          goals.stream()
              .map(
                  goal ->
                      new HtmlTable.Link(Wording.capitalized(goal.label()), goal.label()).html())
              .collect(Collectors.joining(" ", "<nav>", "</nav>")));
    }
    for (GoalKind goal : goals) {
      page.heading(Wording.capitalized(goal.label()) + ": " + goal.meaning(), goal.label());
      Optional.ofNullable(points.get(goal)).ifPresent(digest -> points(goal, digest));
      Optional.ofNullable(thresholds.get(goal)).ifPresent(digest -> thresholds(goal, digest));
      Optional.ofNullable(crosschecks.get(goal)).ifPresent(this::crosschecks);
    }
  }

  private void points(GoalKind goal, Digest digest) {
    plots(Charts.ofPoints(results, goal));
    page.paragraph(
        "The surplus is what the attack gains over honest mining. "
            + (digest.sharedByKind().containsKey(FigureKind.MEASURED)
                ? "Below a measured figure stands its 95% interval. "
                : "")
            + "Figures are rounded; results.csv has all digits.");
    table(digest);
  }

  private void thresholds(GoalKind goal, Digest digest) {
    page.subheading("Thresholds");
    plots(Charts.ofThresholds(results, goal));
    page.paragraph(
        "The smallest α at which the surplus is above the tolerance. Where there is none, a plot has no marker. "
            + (digest.sharedByKind().containsKey(FigureKind.MEASURED)
                ? "A measured gain below the smallest surplus could have been missed. "
                : "")
            + "From thresholds.csv.");
    table(digest);
  }

  private void crosschecks(Digest digest) {
    page.subheading("Crosscheck");
    page.paragraph("Every installed solver on the same model. From crosscheck.csv.");
    table(digest);
  }

  private void sizes() {
    Charts charts = Charts.ofStates(results);
    Optional<Digest> budgets = Digest.withoutGoal(results, Topic.BUDGETS);
    Optional<Digest> sizes = Digest.withoutGoal(results, Topic.SIZES);
    if (charts.drawings().isEmpty() && budgets.isEmpty() && sizes.isEmpty()) {
      return;
    }
    page.heading("Size of the models");
    plots(charts);
    budgets.ifPresent(
        digest -> {
          page.subheading("Largest limit within the state budget");
          page.paragraph(
              "The limit grew one by one until the model had more states than the budget.");
          table(digest);
        });
    sizes.ifPresent(
        digest -> {
          page.subheading("Models that were solved at no α");
          table(digest);
        });
  }

  private void plots(Charts charts) {
    boolean titled = results.captions().titles();
    page.append("<div class='plots'>");
    for (Drawing drawing : charts.drawings()) {
      String file = drawing.name() + ".svg";
      files.put(file, drawing.svg(titled, Drawing.Room.WIDE));
      page.figure(drawing, titled, file);
    }
    page.append("</div>");
    if (charts.omitted() > 0) {
      page.paragraph(
          "Left out: %s more, since a report has at most %s plots of a kind."
              .formatted(charts.omitted(), Charts.MAX_OF_A_KIND));
    }
  }

  private void table(Digest digest) {
    new HtmlDigest(digest, caveats, strategies).write(page);
  }

  private void provenance() {
    Results.Header header = results.header();
    page.heading("Provenance");
    page.append("<dl>");
    fact("Forkcheck", header.toolVersion());
    Manifest.solverVersions(results)
        .forEach((solver, versions) -> fact("Solver " + solver, String.join(", ", versions)));
    header.protocols().forEach((name, hash) -> fact("Source of " + name, hash));
    fact("Experiment", header.fingerprint());
    page.append("</dl>");
    page.paragraph("manifest.json has the settings and timings.");
  }

  private void fact(String term, String value) {
    page.append(Markup.element("dt", term) + Markup.element("dd", value));
  }
}
