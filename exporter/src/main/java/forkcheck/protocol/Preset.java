package forkcheck.protocol;

import forkcheck.base.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A setting that a protocol file has named, such as the one in which it is deployed.
 *
 * @param interval the mean seconds between two solutions
 * @param note its source, or ""
 */
public record Preset(
    String name,
    SortedMap<String, BigDecimal> params,
    Optional<Double> interval,
    Optional<Double> delay,
    String note) {
  /** The global of a protocol file that holds them. */
  public static final String DECLARATION = "presets";

  public static final String DEPLOYED = "deployed";

  /**
   * Its parameters, and the given ones in their place. Letter case counts only if it must, as for
   * the protocol.
   */
  public Map<String, BigDecimal> paramsWith(Map<String, BigDecimal> given) {
    Map<String, BigDecimal> all = new TreeMap<>(params);
    for (String name : given.keySet()) {
      if (!params.containsKey(name)) {
        all.keySet().removeIf(own -> own.equalsIgnoreCase(name) && !given.containsKey(own));
      }
    }
    all.putAll(given);
    return all;
  }

  /** Such as "k=124, interval 0.1 s, delay 1 s". */
  public String settings() {
    List<String> parts = new ArrayList<>();
    params.forEach((key, value) -> parts.add(key + "=" + value.toPlainString()));
    interval.ifPresent(seconds -> parts.add("interval " + Numbers.significant(seconds, 4) + " s"));
    delay.ifPresent(seconds -> parts.add("delay " + Numbers.significant(seconds, 4) + " s"));
    return parts.isEmpty() ? "the defaults" : String.join(", ", parts);
  }

  public String text() {
    return name + ": " + settings() + (note.isEmpty() ? "" : ". " + note);
  }
}
