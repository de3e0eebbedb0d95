package forkcheck.report;

import forkcheck.analysis.GoalKind;
import forkcheck.base.Caveat;
import forkcheck.base.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a {@link Digest} to a page: what its rows share, the table, and its details out of the
 * way.
 */
record HtmlDigest(Digest digest, Footnotes caveats, Footnotes strategies) {
  private static final int MAX_ROWS = 2000;
  private static final int MAX_OPEN_ROWS = 60;

  void write(HtmlPage page) {
    if (!digest.shared().isEmpty()) {
      page.paragraph("In every row: " + words(digest.shared()) + ".");
    }
    if (digest.size() <= MAX_OPEN_ROWS) {
      page.table(table());
    } else {
      String count = Numbers.grouped(digest.size()) + " rows";
      page.folded(
          digest.size() > MAX_ROWS
              ? "The first " + Numbers.grouped(MAX_ROWS) + " of " + count
              : count,
          () -> page.table(table()));
    }
    page.append("<ul class='key'>");
    digest
        .sharedByKind()
        .forEach(
            (kind, settings) ->
                page.append(
                    "<li>"
                        + Markup.element("strong", kind.label())
                        + Markup.escape(
                            (settings.isEmpty() ? "" : " (" + words(settings) + ")")
                                + ": "
                                + kind.meaning(digest.isDelayed()))
                        + "</li>"));
    page.append("</ul>");
    List<Digest.Column> details = digest.details();
    if (!details.isEmpty()) {
      page.folded("More about each row", () -> details(page, details));
    }
  }

  private HtmlTable table() {
    List<HtmlTable.Column> columns = start();
    digest
        .figures()
        .forEach(
            figure ->
                columns.add(
                    column(
                        figure,
                        figure.name().equals("verdict")
                            ? HtmlTable.Look.PROSE
                            : figure.name().equals("surplus")
                                ? HtmlTable.Look.NUMBER
                                : HtmlTable.Look.FIGURE,
                        row -> List.of())));
    digest
        .kind()
        .ifPresent(kind -> columns.add(column(kind, HtmlTable.Look.WORDS, this::strategy)));
    Stream.concat(digest.settings().stream(), digest.companions().stream())
        .forEach(other -> columns.add(column(other)));
    digest
        .status()
        .ifPresent(status -> columns.add(column(status, HtmlTable.Look.PROSE, row -> List.of())));
    return new HtmlTable(columns);
  }

  private void details(HtmlPage page, List<Digest.Column> details) {
    if (details.stream().anyMatch(column -> column.name().equals("progress_per_solution"))) {
      page.paragraph(
          "If each solution can count 1, what progress per solution lacks of 1 is the stale rate; with shares it is not.");
    }
    List<HtmlTable.Column> columns = start();
    Stream.concat(digest.kind().stream(), details.stream())
        .forEach(detail -> columns.add(column(detail)));
    page.table(new HtmlTable(columns));
  }

  /** The columns that say which row it is. */
  private List<HtmlTable.Column> start() {
    List<HtmlTable.Column> columns = new ArrayList<>();
    digest
        .names()
        .forEach(
            name ->
                columns.add(
                    column(
                        name,
                        HtmlTable.Look.WORDS,
                        name.name().equals("protocol") ? this::caveats : row -> List.of())));
    digest.keys().forEach(key -> columns.add(column(key)));
    return columns;
  }

  private List<HtmlTable.Link> caveats(int row) {
    String joined = digest.text(row, "caveat");
    return joined.isEmpty()
        ? List.of()
        : Caveat.unclassified(joined).stream()
            .map(caveat -> caveats.cite(digest.text(row, "protocol") + ": " + caveat.text()))
            .toList();
  }

  private List<HtmlTable.Link> strategy(int row) {
    return Stream.of(digest.text(row, "strategy"))
        .filter(text -> !text.isEmpty())
        .map(strategies::cite)
        .toList();
  }

  private HtmlTable.Column column(Digest.Column column) {
    return column(
        column,
        column.isNumeric() ? HtmlTable.Look.NUMBER : HtmlTable.Look.WORDS,
        row -> List.of());
  }

  private HtmlTable.Column column(
      Digest.Column column, HtmlTable.Look look, IntFunction<List<HtmlTable.Link>> links) {
    return new HtmlTable.Column(
        head(column),
        look,
        IntStream.range(0, Math.min(MAX_ROWS, digest.size()))
            .mapToObj(
                row ->
                    new HtmlTable.Cell(
                        column.texts().get(row), column.details().get(row), links.apply(row)))
            .toList());
  }

  private String head(Digest.Column column) {
    return column.isParameter()
        ? column.name()
        : switch (column.name()) {
          case "alpha" -> "α";
          case "gamma" -> "γ";
          case "kind" -> "kind of figure";
          case "value" -> GoalKind.parse(digest.text(0, "goal")).meaning();
          case "honest_value" -> "honest mining";
          default -> column.name().replace('_', ' ');
        };
  }

  private String words(List<Digest.Setting> settings) {
    return settings.stream()
        .map(
            setting -> {
              String head = head(setting.column());
              return head
                  + (setting.column().isParameter() || head.length() == 1 ? " = " : " ")
                  + setting.value();
            })
        .collect(Collectors.joining(", "));
  }
}
