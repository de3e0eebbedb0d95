package forkcheck.cli;

import forkcheck.analysis.Goal;
import forkcheck.base.BadInputException;
import forkcheck.mdp.Point;
import forkcheck.model.Models;
import forkcheck.option.Key;
import forkcheck.option.Keys;
import forkcheck.search.Found;
import forkcheck.search.FoundThreshold;
import forkcheck.search.Search;
import forkcheck.search.SearchSettings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.cli.Option;

/** The options that have a command search its model, and not explore it. */
final class SearchOptions {
  static final List<Option> ALL = Arguments.options(Keys.SEARCH, Keys.BUDGET, Keys.TIME_LIMIT);

  private SearchOptions() {}

  static boolean wanted(Arguments arguments) {
    for (Key<?> key : List.of(Keys.BUDGET, Keys.TIME_LIMIT)) {
      if (arguments.has(key) && !arguments.has(Keys.SEARCH)) {
        throw new BadInputException("--" + key.optionName() + " bounds a search; add --search");
      }
    }
    return arguments.has(Keys.SEARCH);
  }

  static Found attack(Arguments arguments, Console console, Goal goal, Point point) {
    return run(
        arguments, console, goal, "value", (search, settings) -> search.attack(point, settings));
  }

  static FoundThreshold threshold(
      Arguments arguments, Console console, Goal goal, double gamma, double tolerance) {
    return run(
        arguments,
        console,
        goal,
        "threshold about",
        (search, settings) -> search.threshold(gamma, tolerance, settings));
  }

  private static <T> T run(
      Arguments arguments,
      Console console,
      Goal goal,
      String quantity,
      BiFunction<Search, SearchSettings, T> task) {
    int budget = arguments.value(Keys.BUDGET);
    Optional<Duration> timeLimit = arguments.given(Keys.TIME_LIMIT);
    SearchLog log = new SearchLog(console, quantity);
    Search search =
        Search.of(
                new Models(ModelOptions.settings(arguments, console)), ModelOptions.spec(arguments))
            .toward(goal);
    search.caveats().forEach(console::caveat);
    try {
      return console
          .interruption()
          .during(stop -> task.apply(search, new SearchSettings(budget, timeLimit, stop, log)));
    } finally {
      log.finished();
    }
  }
}
