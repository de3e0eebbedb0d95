package forkcheck.model;

import forkcheck.base.Hashes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * A valid model, not yet explored.
 *
 * @param name the protocol's name without folder and {@code .py}
 * @param params every parameter with the value in force
 * @param sourceHash covers the protocol's file and all files that it builds on
 */
public record ResolvedSpec(
    ModelSpec spec, String name, SortedMap<String, BigDecimal> params, String sourceHash) {

  /** Reads {@code h=3}, with several joined by semicolons. */
  public String paramsText() {
    return text(params);
  }

  static String text(Map<String, BigDecimal> params) {
    return params.entrySet().stream()
        .map(param -> param.getKey() + "=" + param.getValue().stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(";"));
  }

  /** A hash of all that affects the model, apart from the version of Forkcheck. */
  public String key() {
    return Hashes.of(
        List.of(
            sourceHash,
            paramsText(),
            String.valueOf(spec.limit().orElse(0)),
            String.valueOf(spec.forceConsider()),
            String.valueOf(spec.canonize())));
  }

  /** For people: {@code ethereum (h=3), limit 6, force consider}. */
  public String title() {
    List<String> parts = new ArrayList<>();
    parts.add(params.isEmpty() ? name : name + " (" + paramsText() + ")");
    spec.limit().ifPresent(limit -> parts.add("limit " + limit));
    if (spec.forceConsider()) {
      parts.add("force consider");
    }
    if (spec.canonize()) {
      parts.add("canonized");
    }
    return String.join(", ", parts);
  }
}
