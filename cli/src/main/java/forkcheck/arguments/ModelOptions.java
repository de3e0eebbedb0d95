package forkcheck.arguments;

import static forkcheck.arguments.Arguments.flag;
import static forkcheck.arguments.Arguments.valued;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.base.Workers;
import forkcheck.explore.Progress;
import forkcheck.mdp.Mdp;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.option.Keys;
import forkcheck.terminal.Console;
import forkcheck.terminal.ProgressBar;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.apache.commons.cli.Option;

/** The options that choose a model, and those that say how to build it. */
public final class ModelOptions {
  public static final Option PROTOCOL =
      valued(
          "protocol",
          "NAME|FILE.py",
          String.join(", ", Models.names()) + ", or your own file; see forkcheck protocols");
  public static final Option PARAM =
      valued("param", "NAME=VALUE", "set a parameter of the protocol, such as k=3; repeatable");
  public static final Option PRESET =
      valued(
          "preset",
          "NAME",
          "take the parameters, interval and delay that the file has named, such as deployed; other options override them");
  public static final Option MINIMIZE =
      flag("minimize", "work on the bisimulation quotient, which has the same values");
  public static final Option NO_CACHE = flag("no-cache", "neither read nor write the cache");
  public static final Option THREADS =
      valued("threads", "N", "threads to use (default: all cores)");
  public static final Option MAX_STATES =
      valued("max-states", "N", "stop if a model has more states");

  /** For every command that builds models. */
  public static final List<Option> BUILDING =
      Arguments.join(List.of(NO_CACHE, THREADS, MAX_STATES), Arguments.options(Keys.TIME_LIMIT));

  /** For a command that works on one model. */
  public static final List<Option> ALL =
      Arguments.join(
          List.of(PROTOCOL, PARAM, PRESET),
          Arguments.options(Keys.LIMIT, Keys.FORCE_CONSIDER, Keys.CANONIZE),
          List.of(MINIMIZE),
          BUILDING);

  private ModelOptions() {}

  public static Workers workers(Arguments arguments) {
    return arguments
        .whole(THREADS, 1, Workers.MAX_THREADS)
        .map(Workers::new)
        .orElseGet(Workers::allCores);
  }

  public static Models.Settings settings(Arguments arguments, Console console) {
    return settings(
        arguments, console.terminal() ? new ProgressBar(console.err()) : Progress.SILENT);
  }

  public static Models.Settings settings(Arguments arguments, Progress progress) {
    return new Models.Settings(
        workers(arguments),
        arguments.whole(MAX_STATES, 1, Integer.MAX_VALUE).orElse(Mdp.MAX_COUNT),
        arguments.has(NO_CACHE) ? Optional.empty() : Models.Settings.defaults().cache(),
        progress);
  }

  /** They stay open until the command has ended, as its output may still need the protocol. */
  public static Models models(Arguments arguments, Console console) {
    Models models = new Models(settings(arguments, console));
    console.work().atRelease(models::close);
    return models;
  }

  public static ModelSpec spec(Arguments arguments) {
    return new ModelSpec(
        arguments.required(PROTOCOL),
        params(arguments),
        arguments.given(Keys.LIMIT).map(OptionalInt::of).orElse(OptionalInt.empty()),
        arguments.has(Keys.FORCE_CONSIDER),
        arguments.has(Keys.CANONIZE));
  }

  public static Map<String, BigDecimal> params(Arguments arguments) {
    Map<String, BigDecimal> params = new TreeMap<>();
    for (String assignment : arguments.all(PARAM)) {
      String[] parts = assignment.split("=", 2);
      if (parts.length != 2) {
        throw new BadInputException(
            "--param takes NAME=VALUE, such as k=3, not '" + assignment + "'");
      }
      String name = parts[0].strip();
      BigDecimal value =
          Arguments.single(parts[1], text -> Numbers.decimal("the parameter " + name, text));
      if (params.put(name, value) != null) {
        throw new BadInputException("the parameter " + name + " is given twice");
      }
    }
    return params;
  }
}
