package forkcheck.report;

import forkcheck.base.TextFiles;
import forkcheck.results.Captions;
import forkcheck.results.Table;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * A page that needs no other file and runs no script, written from top to bottom. It fits a window
 * of any width, and escapes all that it takes as text.
 */
final class HtmlPage {
  /** Of the body in report.css, in pixels. */
  private static final int MAX_WIDTH = 74 * 16;

  private static final int MARGINS = 2 * 16;
  private static final int WIDTH_STEP = 40;
  private static final String ALWAYS_CARDS = "cards";

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** The widths of the window below which some table turns into cards. */
  private final SortedSet<Integer> breaks = new TreeSet<>();

  HtmlPage(String title) {
    this.title = title;
    append(Markup.element("h1", title));
  }

  /** Takes markup, and no text. */
  void append(String markup) {
    body.append(markup).append('\n');
  }

  void heading(String text) {
    append(Markup.element("h2", text));
  }

  /** One that links can lead to. */
  void heading(String text, String id) {
    append("<h2 id='%s'>%s</h2>".formatted(Markup.escape(id), Markup.escape(text)));
  }

  void subheading(String text) {
    append(Markup.element("h3", text));
  }

  void paragraph(String text) {
    append(Markup.element("p", text));
  }

  void list(List<String> items) {
    append("<ul>");
    items.forEach(item -> append(Markup.element("li", item)));
    append("</ul>");
  }

  /** A box that catches the eye, unless there are no items. */
  void warning(String lead, List<String> items) {
    if (!items.isEmpty()) {
      append("<div class='warning'>" + Markup.element("strong", lead));
      list(items);
      append("</div>");
    }
  }

  void caveats(List<String> doubts) {
    warning(Captions.CAVEAT_MARK + " Caveats, which concern the plots too.", doubts);
  }

  /** What {@code content} writes is behind the summary, until the reader asks for it. */
  void folded(String summary, Runnable content) {
    append("<details>" + Markup.element("summary", summary));
    content.run();
    append("</details>");
  }

  void figure(Drawing drawing, boolean titled) {
    figure(drawing, titled, "");
  }

  /** It is drawn twice, and the width of the window decides which one shows. */
  void figure(Drawing drawing, boolean titled, String caption) {
    append(
        "<figure><div class='wide'>%s</div><div class='narrow'>%s</div>%s</figure>"
            .formatted(
                drawing.svg(titled, Drawing.Room.WIDE),
                drawing.svg(titled, Drawing.Room.NARROW),
                caption.isEmpty() ? "" : Markup.element("figcaption", caption)));
  }

  void table(Table table) {
    table(HtmlTable.of(table));
  }

  void table(HtmlTable table) {
    if (table.leastWidth() > MAX_WIDTH) {
      append(table.html(ALWAYS_CARDS));
    } else {
      int window = WIDTH_STEP * (int) Math.ceil((table.leastWidth() + MARGINS) / WIDTH_STEP);
      breaks.add(window);
      append(table.html(cardsBelow(window)));
    }
  }

  String html() {
    return """
        <!DOCTYPE html>
        <html lang='en'>
        <head>
        <meta charset='utf-8'>
        <meta name='viewport' content='width=device-width, initial-scale=1'>
        <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">
        %s
        <style>
        %s</style>
        </head>
        <body>
        %s</body>
        </html>
        """
        .formatted(Markup.element("title", title + " · Forkcheck"), style(), body);
  }

  private String style() {
    String cards = TextFiles.resource(HtmlPage.class, "cards.css");
    StringBuilder style =
        new StringBuilder(TextFiles.resource(HtmlPage.class, "report.css") + cards);
    String rules = cards.substring(cards.indexOf("." + ALWAYS_CARDS));
    for (int window : breaks) {
      style.append(
          "@media (max-width: %spx) {\n%s}\n"
              .formatted(window, rules.replace(ALWAYS_CARDS, cardsBelow(window))));
    }
    return style.toString();
  }

  private static String cardsBelow(int window) {
    return ALWAYS_CARDS + "-below-" + window;
  }
}
