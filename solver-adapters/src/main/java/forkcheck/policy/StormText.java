package forkcheck.policy;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Storm's scheduler as text: between two rules, rows such as {@code 5 1 {mine}}. */
final class StormText {
  static final String RULE = "___";

  /** The variable that holds our state number, in the PRISM language and in JANI. */
  static final Pattern STATE_VARIABLE = Pattern.compile("(?i:s|_loc_\\w+)");

  private static final Pattern ROW =
      Pattern.compile(
          "(?<state>[^\\s:]+)(?::\\s*\\["
              + STATE_VARIABLE
              + "=(?<value>\\d+)[^\\]]*\\])?"
              + "\\s+(?<choice>[^{]*)(?:\\{(?<name>[^}]*)\\})?");

  private StormText() {}

  static Listing read(PolicyText text, Listing listing) {
    line(text);
    String kind = line(text);
    if (!kind.toLowerCase(Locale.ROOT).contains("memoryless deterministic")) {
      throw text.expected("a memoryless deterministic scheduler", kind);
    }
    line(text);
    boolean valued = false;
    for (String line = line(text); !line.startsWith(RULE); line = line(text)) {
      Matcher row = ROW.matcher(line);
      if (!row.matches()) {
        throw text.expected("a state and its choice", line);
      }
      valued = row.group("value") != null;
      int written = text.number("the state", row.group(valued ? "value" : "state"));
      int state = valued ? written : listing.ours(written);
      String choice = row.group("choice").strip();
      String name = Objects.requireNonNullElse(row.group("name"), "");
      if (choice.equalsIgnoreCase("undefined.")) {
        listing.open(state);
      } else if (!valued) {
        listing.byIndex(state, text.number("the choice", choice), name);
      } else {
        listing.byName(state, name);
      }
    }
    String rest = text.next();
    if (rest != null) {
      throw text.expected("the end of the file", rest);
    }
    return valued ? listing.valued() : listing.numbered(true);
  }

  private static String line(PolicyText text) {
    String line = text.next();
    if (line == null) {
      throw text.atLine("the scheduler ends before its closing rule, so it was cut off");
    }
    return line;
  }
}
