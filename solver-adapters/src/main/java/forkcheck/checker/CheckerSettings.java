package forkcheck.checker;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.base.Stable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How to find and run the checkers.
 *
 * @param timeout the longest that one run of a checker may take
 * @param keepFiles where each run leaves a folder with its model, command and log
 * @param prismOptions words of PRISM's command line, which override our defaults
 * @param stormOptions the same for Storm
 * @param environment the variables through which the checkers are found and set up
 */
@Stable
public record CheckerSettings(
    Optional<Duration> timeout,
    Optional<Path> keepFiles,
    List<String> prismOptions,
    List<String> stormOptions,
    Map<String, String> environment) {

  public CheckerSettings {
    prismOptions = List.copyOf(prismOptions);
    stormOptions = List.copyOf(stormOptions);
    environment = Map.copyOf(environment);
  }

  /** No time limit, temporary files, our options, and the environment of this process. */
  public static CheckerSettings defaults() {
    Map<String, String> environment = new HashMap<>();
    for (String name :
        List.of(
            "PATH",
            "PATHEXT",
            "PRISM_HOME",
            "PRISM_JAVAMAXMEM",
            Prism.LIBRARY_PATH,
            "STORM_BIN",
            "STORM_PYTHON")) {
      // Only asking by name finds the PATH that Windows spells Path.
      Optional.ofNullable(System.getenv(name)).ifPresent(value -> environment.put(name, value));
    }
    return new CheckerSettings(
        Optional.empty(), Optional.empty(), List.of(), List.of(), environment);
  }

  /** Reads a number of seconds; {@code what} names it in the error. */
  public static Duration parseTimeout(String what, String text) {
    double seconds = Numbers.decimal(what, text).doubleValue();
    if (seconds < 0.001 || seconds > 1e9) {
      throw new BadInputException(
          what + " must be from 0.001 to 1e9 seconds; leave it out for no limit");
    }
    return Duration.ofMillis(Math.round(seconds * 1e3));
  }

  public CheckerSettings withTimeout(Duration changed) {
    return new CheckerSettings(
        Optional.of(changed), keepFiles, prismOptions, stormOptions, environment);
  }

  public CheckerSettings withKeepFiles(Path changed) {
    return new CheckerSettings(
        timeout, Optional.of(changed), prismOptions, stormOptions, environment);
  }

  public CheckerSettings withOptions(List<String> prism, List<String> storm) {
    return new CheckerSettings(timeout, keepFiles, prism, storm, environment);
  }

  public CheckerSettings withEnvironment(Map<String, String> changed) {
    return new CheckerSettings(timeout, keepFiles, prismOptions, stormOptions, changed);
  }
}
