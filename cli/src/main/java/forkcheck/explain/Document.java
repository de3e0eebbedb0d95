package forkcheck.explain;

import forkcheck.base.TextFiles;
import forkcheck.report.Markup;
import java.util.List;

/**
 * A self-contained page without scripts, written from top to bottom. It escapes all that it takes
 * as text.
 */
final class Document {
  private final StringBuilder html = new StringBuilder();

  /** The style sheets are resources of this package. */
  Document(String title, String... styleSheets) {
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        """);
    html.append(Markup.element("title", title)).append("<style>");
    for (String sheet : styleSheets) {
      html.append(TextFiles.resource(Document.class, sheet));
    }
    html.append("</style></head><body>\n").append(Markup.element("h1", title));
  }

  /** Takes markup, and no text. */
  void append(String markup) {
    html.append(markup);
  }

  void heading(String text) {
    html.append(Markup.element("h2", text));
  }

  void paragraph(String text) {
    html.append(Markup.element("p", text)).append('\n');
  }

  /** The attack in words, with which a page opens. */
  void strategy(String words) {
    html.append("<p id=\"strategy\">").append(Markup.escape(words)).append("</p>\n");
  }

  /** An entry of an open {@code dl}. */
  void fact(String name, String value) {
    html.append(Markup.element("dt", name)).append(Markup.element("dd", value));
  }

  /** The first row holds the heads of the columns. */
  void table(String id, List<List<String>> rows) {
    html.append("<table id=\"").append(id).append("\"><thead><tr>");
    List<String> heads = rows.get(0);
    heads.forEach(head -> html.append(Markup.element("th", head)));
    html.append("</tr></thead>");
    for (List<String> row : rows.subList(1, rows.size())) {
      html.append("<tr>");
      for (int column = 0; column < row.size(); column++) {
        // A narrow window shows each cell below its head.
        html.append(
            "<td data-head=\"%s\">%s</td>"
                .formatted(Markup.escape(heads.get(column)), Markup.escape(row.get(column))));
      }
      html.append("</tr>");
    }
    html.append("</table>\n");
  }

  String html() {
    return html + "</body></html>\n";
  }
}
