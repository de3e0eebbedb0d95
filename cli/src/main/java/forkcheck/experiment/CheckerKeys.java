package forkcheck.experiment;

import static forkcheck.base.BadInputException.quote;

import forkcheck.checker.CheckerSettings;
import forkcheck.option.Keys;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The keys that set up PRISM and Storm. Both have options that write files or start programs, and
 * the experiment may be someone else's, so a file can only tune how they solve.
 */
final class CheckerKeys {
  static final List<String> KEYS = List.of(Keys.TIMEOUT.name(), "prism_options", "storm_options");

  private static final String PRISM_TUNING =
      "--?(epsilon|e|maxiters|relative|rel|absolute|abs|valiter|politer|modpoliter|intervaliter|ii"
          + "|gaussseidel|gs|jacobi|jac|power|topological|nopre|noprob0|noprob1|javamaxmem"
          + "|javastack|heuristic)";
  private static final String STORM_TUNING =
      "--(sound|(general:)?precision|topological:(minmax|eqsolver)|eigen:method"
          + "|(minmax|native):(method|precision|maxiter|absolute))";
  private static final String PLAIN_VALUE = "[A-Za-z][A-Za-z0-9+-]*|[0-9.][0-9.eE+-]*[kmgKMG]?";

  private CheckerKeys() {}

  /** Fills in from the file what the command line has not given. */
  static CheckerSettings read(Map<String, YamlValue> top, CheckerSettings given) {
    List<String> prism = words(top, "prism", PRISM_TUNING);
    List<String> storm = words(top, "storm", STORM_TUNING);
    Optional<Duration> timeout =
        Optional.ofNullable(top.get(Keys.TIMEOUT.name()))
            .map(value -> value.parse(text -> Keys.TIMEOUT.parser().parse(value.key(), text)));
    CheckerSettings settings =
        given.withOptions(
            given.prismOptions().isEmpty() ? prism : given.prismOptions(),
            given.stormOptions().isEmpty() ? storm : given.stormOptions());
    return given.timeout().or(() -> timeout).map(settings::withTimeout).orElse(settings);
  }

  static List<List<String>> options(CheckerSettings settings) {
    return List.of(settings.prismOptions(), settings.stormOptions());
  }

  /** For the manifest. */
  static Map<String, Object> settings(CheckerSettings checkers) {
    Map<String, Object> settings = new LinkedHashMap<>();
    checkers.timeout().ifPresent(limit -> settings.put("timeout", limit.toMillis() / 1e3));
    settings.put("prism_options", checkers.prismOptions());
    settings.put("storm_options", checkers.stormOptions());
    return settings;
  }

  private static List<String> words(Map<String, YamlValue> top, String checker, String tuning) {
    YamlValue value = top.get(checker + "_options");
    List<String> words = new ArrayList<>();
    boolean afterOption = false;
    for (YamlValue item : value == null ? List.<YamlValue>of() : value.itemsOrNone()) {
      for (String word : item.text().split("\\s+", -1)) {
        boolean option = word.matches(tuning);
        if (!option && !(afterOption && word.matches(PLAIN_VALUE))) {
          throw item.error(
              ("%s may only set the method, precision, iterations and memory, and %s does not;"
                      + " pass it on the command line with --%s-option")
                  .formatted(item.key(), quote(word), checker));
        }
        afterOption = option;
        words.add(word);
      }
    }
    return words;
  }
}
