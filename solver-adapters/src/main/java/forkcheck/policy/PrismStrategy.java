package forkcheck.policy;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What PRISM's {@code -exportstrat} writes: {@code 5=1}, {@code (5)=mine} or {@code 5=mine}. */
final class PrismStrategy {
  static final Pattern LINE = Pattern.compile("(\\(?)([^()=]+)\\)?\\s*=\\s*(\\S+)");

  private PrismStrategy() {}

  static Listing read(PolicyText text, Listing listing) {
    boolean valued = true;
    for (String line = text.next(); line != null; line = text.next()) {
      Matcher entry = LINE.matcher(line);
      if (!entry.matches()) {
        throw text.expected("state=index or (state)=action", line);
      }
      int written = text.number("the state", entry.group(2));
      int state = entry.group(1).isEmpty() ? listing.ours(written) : written;
      String choice = PolicyText.unquoted(entry.group(3));
      boolean named = !choice.isEmpty() && Character.isLetter(choice.charAt(0));
      if (named) {
        listing.byName(state, choice);
      } else {
        listing.byIndex(state, text.number("the choice", choice), "");
      }
      valued &= named && !entry.group(1).isEmpty();
    }
    return valued ? listing.valued() : listing.numbered(false);
  }
}
