package forkcheck.arguments;

import forkcheck.analysis.Goal;
import forkcheck.analysis.Objective;
import forkcheck.base.BadInputException;
import forkcheck.method.Ability;
import forkcheck.method.Method;
import forkcheck.method.Methods;
import forkcheck.method.Sampling;
import forkcheck.method.Turn;
import forkcheck.model.Models;
import forkcheck.option.Key;
import forkcheck.option.Keys;
import forkcheck.option.OptionValues;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.cli.Option;

/** The options that select a method, and those that the methods declare. */
public record MethodOptions(Methods methods) {
  public List<Option> all() {
    return Arguments.options(methods.keys().toArray(Key<?>[]::new));
  }

  /** The method that is asked for, unless it lacks what the command or the other options need. */
  public Request request(Arguments arguments, Ability... needed) {
    return checked(flagged(arguments).orElse(methods.usual()), arguments, List.of(needed));
  }

  /**
   * The same for evaluating a policy, whose file or name selects the method if no flag and no
   * option of an MDP does. So do the options of a method without an MDP, which can then say what is
   * wrong with a damaged file.
   */
  public Request requestFor(Path policy, Arguments arguments) {
    boolean needsMdp =
        Ability.MDP.keys().stream().anyMatch(arguments::has)
            || arguments.has(ModelOptions.MINIMIZE)
            || arguments.text(ModelOptions.PROTOCOL).filter(Models::isClassic).isPresent();
    Method method =
        flagged(arguments)
            .or(
                () ->
                    methods.all().stream()
                        .filter(
                            one ->
                                one.can(Ability.MDP)
                                    ? one.wrote(policy)
                                    : !needsMdp
                                        && (one.wrote(policy)
                                            || one.keys().stream()
                                                .anyMatch(key -> asksFor(key, arguments))))
                        .findFirst())
            .orElse(methods.usual());
    return checked(method, arguments, List.of(Ability.EVALUATE));
  }

  /**
   * The method that is asked for. A command line that selects none and gives no size gets all that
   * need no size.
   *
   * @param usual the objective, unless the options or the method say otherwise
   * @param check throws if an option of the command's own does not go with the method
   */
  public Lineup lineup(
      Arguments arguments, Objective usual, Consumer<Method> check, Ability... needed) {
    if (flagged(arguments).isPresent()
        || arguments.has(Keys.LIMIT)
        || Models.isClassic(arguments.text(ModelOptions.PROTOCOL).orElse(""))) {
      Request request = request(arguments, needed);
      check.accept(request.method());
      return Lineup.Entrant.of(request, usual);
    }
    return new Contest(
        arguments,
        methods.all().stream()
            .filter(method -> !method.can(Ability.WHOLE_MODEL))
            .map(method -> entry(method, arguments, usual, check, List.of(needed)))
            .toList());
  }

  /** Another method's options do not rule it out, unless they change the game. */
  private static Turn<Lineup.Entrant> entry(
      Method method,
      Arguments arguments,
      Objective usual,
      Consumer<Method> check,
      List<Ability> needed) {
    Request request = new Request(method, valuesOf(method, arguments), arguments);
    if (asksFor(Sampling.DELAY, arguments) && !method.keys().contains(Sampling.DELAY)) {
      return new Turn.Missed<>(method, Turn.Miss.NOT_APPLICABLE, "it takes no --delay above 0");
    }
    try {
      requireAbilities(method, arguments, needed);
      check.accept(method);
    } catch (BadInputException misfit) {
      return new Turn.Missed<>(
          method, Turn.Miss.NOT_APPLICABLE, String.valueOf(misfit.getMessage()));
    }
    return new Turn.Taken<>(method, Lineup.Entrant.of(request, usual));
  }

  private Optional<Method> flagged(Arguments arguments) {
    List<Method> given =
        methods.flagged().stream()
            .filter(method -> arguments.has(method.flag().orElseThrow()))
            .toList();
    if (given.size() > 1) {
      throw new BadInputException(
          "%s and %s are two methods; give one"
              .formatted(flagOf(given.get(0)), flagOf(given.get(1))));
    }
    return given.stream().findFirst();
  }

  private Request checked(Method method, Arguments arguments, List<Ability> needed) {
    for (Key<?> key : methods.foreignTo(List.of(method))) {
      if (asksFor(key, arguments)) {
        throw new BadInputException(
            spelt(key)
                + " is for another method"
                + methods.advice(other -> other.keys().contains(key), MethodOptions::spelt));
      }
    }
    requireAbilities(method, arguments, needed);
    return new Request(method, valuesOf(method, arguments), arguments);
  }

  private static void requireAbilities(Method method, Arguments arguments, List<Ability> needed) {
    needed.forEach(ability -> require(method, ability, "this command"));
    for (Key<?> key : Ability.MDP.keys()) {
      if (arguments.has(key)) {
        require(method, Ability.MDP, spelt(key));
      }
    }
    if (method.can(Ability.MDP)) {
      arguments
          .given(Keys.DEPTH)
          .ifPresent(depth -> Goal.checkDepthInMdp(spelt(Keys.DEPTH), depth));
    } else {
      // Only an MDP gives the figure of a depth beside that of another goal.
      var unused = GoalOptions.goal(arguments);
    }
    if (arguments.has(ModelOptions.MINIMIZE)) {
      require(method, Ability.MDP, "--minimize");
    }
    arguments
        .text(ModelOptions.PROTOCOL)
        .filter(Models::isClassic)
        .ifPresent(classic -> require(method, Ability.CLASSIC_MODELS, classic));
  }

  /** The method's own options, as given or by default. */
  public static OptionValues valuesOf(Method method, Arguments arguments) {
    OptionValues options = OptionValues.NONE;
    for (Key<?> key : method.keys()) {
      options = with(options, key, arguments);
    }
    return options;
  }

  private static boolean asksFor(Key<?> key, Arguments arguments) {
    return arguments.has(key)
        && !(Sampling.OF_NETWORK.contains(key)
            && Sampling.suitsAnyMethod(key, arguments.value(key)));
  }

  private static <T> OptionValues with(OptionValues options, Key<T> key, Arguments arguments) {
    Optional<T> given =
        key.kind() == Key.Kind.FLAG
            ? Optional.of(key.parser().parse(spelt(key), String.valueOf(arguments.has(key))))
            : arguments.given(key);
    return given.or(key::fallback).map(value -> options.with(key, value)).orElse(options);
  }

  private static void require(Method method, Ability ability, String what) {
    Optional<String> refusal = method.refusal(ability);
    if (refusal.isPresent()) {
      throw new BadInputException(
          "%s does not go with %s: %s".formatted(flagOf(method), what, refusal.get()));
    }
  }

  private static String flagOf(Method method) {
    return method.flag().map(MethodOptions::spelt).orElse("the method " + method.name());
  }

  private static String spelt(Key<?> key) {
    return "--" + key.optionName();
  }
}
