package forkcheck.report;

import java.util.LinkedHashMap;
import java.util.Map;

/** Long texts that tables refer to by number, and that a page lists at its end. */
final class Footnotes {
  private final String id;
  private final String prefix;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();

  /** A link reads as the prefix and the number. */
  Footnotes(String id, String prefix) {
    this.id = id;
    this.prefix = prefix;
  }

  /** Equal texts get one number. */
  HtmlTable.Link cite(String text) {
    numbers.putIfAbsent(text, numbers.size() + 1);
    return new HtmlTable.Link(prefix + numbers.get(text), id + "-" + numbers.get(text));
  }

  void write(HtmlPage page, String heading) {
    if (!numbers.isEmpty()) {
      page.heading(heading, id);
      page.append("<ol class='notes'>");
      numbers.forEach(
          (text, number) ->
              page.append("<li id='%s-%s'>%s</li>".formatted(id, number, Markup.escape(text))));
      page.append("</ol>");
    }
  }
}
