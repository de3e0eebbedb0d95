package forkcheck.analysis;

import forkcheck.base.BadInputException;
import forkcheck.base.Suggestions;
import java.util.List;
import java.util.Locale;

/** What an attack is optimized for. */
public enum Objective {
  /** The total reward under probabilistic termination. */
  PTO,

  /** The reward per progress itself. */
  EXACT;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Objective parse(String text) {
    for (Objective objective : values()) {
      if (objective.label().equalsIgnoreCase(text.strip())) {
        return objective;
      }
    }
    throw new BadInputException(
        "unknown objective '%s'%s; give pto or exact"
            .formatted(text, Suggestions.hint(text, List.of("pto", "exact"))));
  }
}
