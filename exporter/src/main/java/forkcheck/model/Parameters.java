package forkcheck.model;

import forkcheck.base.BadInputException;
import forkcheck.base.Suggestions;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Matches the parameters that a user gives to those that a protocol has. */
final class Parameters {
  private Parameters() {}

  /** The given values under the protocol's own spelling. Letter case counts only if it must. */
  static SortedMap<String, BigDecimal> match(
      String protocol, Map<String, BigDecimal> given, Set<String> known) {
    SortedMap<String, BigDecimal> matched = new TreeMap<>();
    given.forEach(
        (name, value) -> {
          List<String> fits =
              known.contains(name)
                  ? List.of(name)
                  : known.stream().filter(name::equalsIgnoreCase).toList();
          if (fits.size() != 1) {
            throw new BadInputException(
                "%s has no parameter '%s'%s; it has %s"
                    .formatted(
                        protocol,
                        name,
                        Suggestions.hint(name, known),
                        known.isEmpty() ? "none" : String.join(", ", known)));
          }
          if (matched.put(fits.get(0), value) != null) {
            throw new BadInputException("the parameter " + fits.get(0) + " is given twice");
          }
        });
    return matched;
  }
}
