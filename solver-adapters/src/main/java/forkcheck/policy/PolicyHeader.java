package forkcheck.policy;

import forkcheck.base.BadInputException;
import forkcheck.base.Suggestions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** The {@code key: value} lines with which our policy files begin. */
final class PolicyHeader {
  private final PolicyText text;
  private final Map<String, String> values = new HashMap<>();
  private final @Nullable String following;

  PolicyHeader(PolicyText text, List<String> keys, int version) {
    this.text = text;
    String line = text.next();
    for (; line != null; line = text.next()) {
      Matcher pair = OwnFormat.KEY_LINE.matcher(line);
      // A rule can begin like a key.
      if (!pair.matches() || line.matches("[ad][0-9]+:.*")) {
        break;
      }
      String key = pair.group(1).toLowerCase(Locale.ROOT);
      if (!keys.contains(key)) {
        throw text.atLine(
            "unknown key %s%s; a policy file has the keys %s"
                .formatted(
                    BadInputException.quote(key),
                    Suggestions.hint(key, keys),
                    String.join(", ", keys)));
      }
      String value = PolicyText.unquoted(pair.group(2));
      if (values.put(key, value) != null) {
        throw text.atLine("the key '" + key + "' is repeated; keep one");
      }
      if (key.equals(OwnFormat.VERSION_KEY) && text.number("the version", value) != version) {
        throw text.atLine(
            "the file has format version %s and this Forkcheck reads versions 1 and 2, with that key first; update Forkcheck"
                .formatted(value));
      }
      if (List.of("states", "limit", "rules").contains(key)) {
        values.put(key, Integer.toString(text.number(key, value)));
      }
    }
    following = line;
  }

  /** The first line after the keys. */
  @Nullable String following() {
    return following;
  }

  Optional<String> find(String key) {
    return Optional.ofNullable(values.get(key));
  }

  String text(String key) {
    return find(key)
        .orElseThrow(
            () ->
                text.inFile(
                    "the key '" + key + "' is missing; it comes before the rows of choices"));
  }

  int number(String key) {
    return Integer.parseInt(text(key));
  }

  boolean flag(String key) {
    if (!text(key).matches("(?i)true|false")) {
      throw text.inFile(key + " must be true or false, not " + BadInputException.quote(text(key)));
    }
    return Boolean.parseBoolean(text(key));
  }
}
