package forkcheck.arguments;

import forkcheck.analysis.Goal;
import forkcheck.analysis.Objective;
import forkcheck.arguments.Request.Purpose;
import forkcheck.mdp.Point;
import forkcheck.method.Answer;
import forkcheck.method.AttackQuestion;
import forkcheck.method.Pto;
import forkcheck.method.Strength;
import forkcheck.method.Study;
import forkcheck.method.ThresholdAnswer;
import forkcheck.method.ThresholdQuestion;
import forkcheck.terminal.Console;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/**
 * The methods that answer a command line: the one that it selects, or else all that need no size
 * limit.
 */
public sealed interface Lineup permits Lineup.Entrant, Contest {
  /** Call it after reading all other options, so that a slip in them costs no work. */
  <T> Outcome<T> ask(
      Goal goal,
      Purpose purpose,
      Console console,
      BiFunction<Study, Optional<Pto>, T> question,
      BiPredicate<T, T> beats);

  default Outcome<Answer> solve(Point point, Goal goal, Purpose purpose, Console console) {
    return ask(
        goal,
        purpose,
        console,
        (study, pto) -> study.solve(new AttackQuestion(point, goal, pto)),
        (one, other) -> Strength.beats(one.figure(), other.figure()));
  }

  default Outcome<ThresholdAnswer> threshold(
      double gamma, Goal goal, double tolerance, Console console) {
    return ask(
        goal,
        Purpose.THRESHOLD,
        console,
        (study, pto) -> study.threshold(new ThresholdQuestion(gamma, goal, tolerance, pto)),
        (one, other) -> Strength.beats(one, other));
  }

  /** One method, with its options and its objective. */
  record Entrant(Request request, Optional<Pto> pto) implements Lineup {
    static Entrant of(Request request, Objective usual) {
      return new Entrant(request, SolverOptions.pto(request.arguments(), request.method(), usual));
    }

    @Override
    public <T> Outcome<T> ask(
        Goal goal,
        Purpose purpose,
        Console console,
        BiFunction<Study, Optional<Pto>, T> question,
        BiPredicate<T, T> beats) {
      return new Outcome<>(
          request.method(),
          pto,
          question.apply(request.open(goal, purpose, console), pto),
          List.of());
    }
  }
}
