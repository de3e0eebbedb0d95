package forkcheck.report;

import forkcheck.results.Table;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table that never scrolls sideways: where it does not fit, each row becomes a card. */
record HtmlTable(List<Column> columns) {
  /** These two are as in report.css. */
  private static final int PADDING = 16;

  private static final int PROSE_WIDTH = 180;

  enum Look {
    WORDS,
    NUMBER,
    /** The number that the table is about. */
    FIGURE,
    /** Sentences, which get room and may break anywhere. */
    PROSE
  }

  /**
   * @param detail in small print below the text, such as an interval
   */
  record Cell(String text, String detail, List<Link> links) {
    Cell(String text) {
      this(text, "", List.of());
    }

    private String html() {
      return Markup.escape(text)
          + links.stream().map(link -> " " + link.html()).collect(Collectors.joining())
          + (detail.isEmpty() ? "" : " " + Markup.element("small", detail));
    }
  }

  /** Leads to the element of the same page that has this id. */
  record Link(String text, String id) {
    String html() {
      return "<a href='#%s'>%s</a>".formatted(Markup.escape(id), Markup.escape(text));
    }
  }

  record Column(String head, Look look, List<Cell> cells) {
    Column {
      // A user's name can be one word of any length.
      if (look == Look.WORDS
          && cells.stream().anyMatch(cell -> widestWord(cell.text()) > PROSE_WIDTH)) {
        look = Look.PROSE;
      }
    }

    static Column of(Table table, int column) {
      List<Cell> cells =
          IntStream.range(0, table.rows().size())
              .mapToObj(row -> new Cell(table.shown(row, column)))
              .toList();
      boolean isProse =
          cells.stream().anyMatch(cell -> Lettering.width(List.of(cell.text())) > 2 * PROSE_WIDTH);
      return new Column(
          table.columns().get(column).replace('_', ' '),
          isProse ? Look.PROSE : table.isNumeric(column) ? Look.NUMBER : Look.WORDS,
          cells);
    }

    private double leastWidth() {
      return PADDING
          + Math.max(
              widestWord(head), cells.stream().mapToDouble(this::leastWidth).max().orElse(0));
    }

    private double leastWidth(Cell cell) {
      return switch (look) {
        case WORDS -> widestWord(cell.text() + " " + cell.detail() + " " + linkTexts(cell));
        case NUMBER, FIGURE ->
            Math.max(
                Lettering.width(List.of(cell.text() + linkTexts(cell))),
                Lettering.width(List.of(cell.detail())) * 11.5 / 13);
        case PROSE -> PROSE_WIDTH;
      };
    }

    private static String linkTexts(Cell cell) {
      return cell.links().stream().map(link -> " " + link.text()).collect(Collectors.joining());
    }

    private String attribute() {
      return look == Look.WORDS ? "" : " class='" + look.name().toLowerCase(Locale.ROOT) + "'";
    }
  }

  static HtmlTable of(Table table) {
    return new HtmlTable(
        IntStream.range(0, table.columns().size())
            .mapToObj(column -> Column.of(table, column))
            .toList());
  }

  /** In pixels, with all text wrapped that can be. */
  double leastWidth() {
    return columns.stream().mapToDouble(Column::leastWidth).sum();
  }

  String html(String cssClass) {
    StringBuilder html = new StringBuilder("<table class='" + cssClass + "'>\n<thead><tr>");
    columns.forEach(
        column ->
            html.append(
                "<th%s>%s</th>".formatted(column.attribute(), Markup.escape(column.head()))));
    html.append("</tr></thead>\n<tbody>\n");
    int rows = columns.isEmpty() ? 0 : columns.get(0).cells().size();
    for (int row = 0; row < rows; row++) {
      html.append("<tr>");
      for (Column column : columns) {
        html.append(
            "<td data-head='%s'%s>%s</td>"
                .formatted(
                    Markup.escape(column.head()),
                    column.attribute(),
                    column.cells().get(row).html()));
      }
      html.append("</tr>\n");
    }
    return html + "</tbody></table>";
  }

  private static double widestWord(String text) {
    return Lettering.width(List.of(text.split(" ", -1)));
  }
}
