package forkcheck.report;

import static forkcheck.report.Markup.element;
import static forkcheck.report.Markup.escape;

import forkcheck.arena.Network;
import forkcheck.base.Numbers;
import forkcheck.base.TextFiles;
import forkcheck.method.Claim;
import forkcheck.results.Captions.Labelled;
import forkcheck.results.ModelResult;
import forkcheck.results.Results;
import forkcheck.results.Table;
import forkcheck.results.Tables;
import forkcheck.store.Manifest;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plots of an experiment, and the page that shows them with its tables. */
public final class Report {
  public static final String PAGE = "report.html";
  private static final String FOUND =
      " Where search is true, it is that of an attack that was found, and a better one may exist. Where no attack was found, one may exist all the same.";
  private static final String MEASURED =
      " A measured figure has no size limit. It is that of one attack, %s, and a better one may exist. Where no attack was found, one may exist all the same.";
  private static final int MAX_ROWS = 2000;
  private static final int MAX_OPEN_ROWS = 60;
  private static final int MAX_REASONS = 10;

  private final StringBuilder page = new StringBuilder();
  private final Map<String, String> files = new LinkedHashMap<>();

  private Report() {}

  /** The content of each file, by its name. */
  public static Map<String, String> files(Results results) {
    Report report = new Report();
    report.write(results);
    return report.files;
  }

  private void write(Results results) {
    List<Claim> claims =
        results.models().stream().map(model -> model.id().claim()).distinct().sorted().toList();
    boolean limited = !claims.equals(List.of(Claim.MEASURED));
    String kinds = claims.stream().map(claim -> note(claim, results)).collect(Collectors.joining());
    Results.Header header = results.header();
    head(header.name());
    if (!header.description().isEmpty()) {
      add(element("p", header.description()));
    }
    failures(results.failures());
    caveats(results.caveats());
    section(
        "Largest limit within the state budget",
        "The limit grew one by one until the model had more states than the budget.",
        labelled(results, BudgetTable::of));
    plots(Charts.of(results), results.captions().titles());
    section(
        "Thresholds",
        "The smallest α at which the "
            + (limited ? "exact " : "")
            + "surplus is above the tolerance. Where there is none, the plot has no marker."
            + (limited ? " That proves nothing beyond the size limit." : "")
            + kinds
            + (claims.contains(Claim.MEASURED)
                ? " A measured gain below the smallest surplus could have been missed."
                : "")
            + " From thresholds.csv.",
        labelled(results, Tables::spokenThresholds));
    section(
        "Results",
        ((limited ? "Each figure holds for the model at its size limit." : "") + kinds).strip()
            + (claims.contains(Claim.MEASURED)
                ? " If each solution can count 1, what progress per solution lacks of 1 is the stale rate; with shares it is not."
                : "")
            + " Rounded; results.csv has all digits.",
        labelled(results, Tables::spokenResults));
    section(
        "Crosscheck",
        "Every installed solver on the same model. From crosscheck.csv.",
        labelled(results, Tables::crosschecks));
    provenance(results);
    add("</body>\n</html>");
    files.put(PAGE, page.toString());
  }

  private void head(String title) {
    add("<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>");
    add("<meta name='viewport' content='width=device-width, initial-scale=1'>");
    add(
        "<meta http-equiv='Content-Security-Policy'"
            + " content=\"default-src 'none'; style-src 'unsafe-inline'\">");
    add(element("title", title + " · Forkcheck"));
    add("<style>\n" + TextFiles.resource(Report.class, "report.css") + "</style>\n</head>\n<body>");
    add(element("h1", title));
  }

  private static String note(Claim claim, Results results) {
    return switch (claim) {
      case OPTIMUM -> "";
      case EVALUATED -> FOUND;
      case MEASURED ->
          MEASURED.formatted(
              results.models().stream()
                      .anyMatch(model -> model.id().approach().network().delay() > 0)
                  ? Claim.asMeasured("the network delay that its row gives in seconds")
                  : Claim.asMeasured(Network.PERFECT));
    };
  }

  /** With a first column that ties each label to the settings that it stands for. */
  private static Table labelled(Results results, Function<Results, Table> layout) {
    Table plain = layout.apply(results);
    if (results.captions().labels().isEmpty()) {
      return plain;
    }
    Set<List<Object>> rows = new LinkedHashSet<>();
    for (Labelled part : results.byLabel()) {
      Results own = new Results(results.header(), results.runs(), List.of(part.series()));
      for (List<Object> row : layout.apply(own).rows()) {
        rows.add(Stream.concat(Stream.of(part.label()), row.stream()).toList());
      }
    }
    return new Table(
        Stream.concat(Stream.of("label"), plain.columns().stream()).toList(), List.copyOf(rows));
  }

  private void failures(List<String> reasons) {
    if (!reasons.isEmpty()) {
      String count = reasons.size() == 1 ? "1 row" : Numbers.grouped(reasons.size()) + " rows";
      add("<div class='warning'>" + element("strong", count + " failed, which no plot shows."));
      add("<ul>");
      reasons.stream().distinct().limit(MAX_REASONS).forEach(why -> add(element("li", why)));
      add("</ul></div>");
    }
  }

  private void caveats(List<String> doubts) {
    if (!doubts.isEmpty()) {
      add(
          "<div class='warning' id='caveats'>"
              + element("strong", "Caveats, which concern the plots too.")
              + "<ul>");
      doubts.forEach(doubt -> add(element("li", doubt)));
      add("</ul></div>");
    }
  }

  private void plots(Charts charts, boolean titles) {
    if (charts.plots().isEmpty()) {
      return;
    }
    add(element("h2", "Plots") + "\n<div class='plots'>");
    for (Plot plot : charts.plots()) {
      String file = plot.name() + ".svg";
      String svg = SvgPlot.draw(plot, titles);
      files.put(file, svg);
      add("<figure>" + svg + element("figcaption", file) + "</figure>");
    }
    add("</div>");
    if (charts.omitted() > 0) {
      add(
          element(
              "p",
              "Left out: %s more, since a report has at most %s plots of a kind."
                  .formatted(charts.omitted(), Charts.MAX_OF_A_KIND)));
    }
  }

  private void section(String title, String note, Table full) {
    int rows = full.rows().size();
    if (rows == 0) {
      return;
    }
    add(element("h2", title) + "\n" + element("p", note));
    String count = Numbers.grouped(rows) + (rows == 1 ? " row" : " rows");
    add(rows <= MAX_OPEN_ROWS ? "<details open>" : "<details>");
    add(element("summary", rows > MAX_ROWS ? "The first " + MAX_ROWS + " of " + count : count));
    table(full.compact());
    add("</details>");
  }

  private void table(Table table) {
    List<String> columns = table.columns();
    String[] classes = new String[columns.size()];
    page.append("<div class='scroll'><table>\n<thead><tr>");
    for (int column = 0; column < classes.length; column++) {
      classes[column] =
          table.isNumeric(column)
              ? " class='number'"
              : columns.get(column).equals("strategy") ? " class='prose'" : "";
      cell("th", classes[column], columns.get(column).replace('_', ' '));
    }
    add("</tr></thead>\n<tbody>");
    for (int row = 0; row < Math.min(MAX_ROWS, table.rows().size()); row++) {
      page.append("<tr>");
      for (int column = 0; column < classes.length; column++) {
        String text = table.shown(row, column);
        boolean failed =
            List.of("status", "verdict").contains(columns.get(column))
                && !text.equals(ModelResult.OK);
        cell("td", failed ? " class='reason'" : classes[column], text);
      }
      add("</tr>");
    }
    add("</tbody></table></div>");
  }

  private void provenance(Results results) {
    Results.Header header = results.header();
    add(element("h2", "Provenance") + "\n<dl>");
    fact("Forkcheck", header.toolVersion());
    Manifest.solverVersions(results)
        .forEach((solver, versions) -> fact("Solver " + solver, String.join(", ", versions)));
    header.protocols().forEach((name, hash) -> fact("Source of " + name, hash));
    fact("Experiment", header.fingerprint());
    add("</dl>\n" + element("p", "manifest.json has the settings and timings."));
  }

  private void fact(String term, String value) {
    add(element("dt", term) + element("dd", value));
  }

  private void cell(String tag, String attributes, String text) {
    page.append("<" + tag + attributes + ">" + escape(text) + "</" + tag + ">");
  }

  private void add(String markup) {
    page.append(markup).append('\n');
  }
}
