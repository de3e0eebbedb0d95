package forkcheck.command;

import forkcheck.analysis.Goal;
import forkcheck.analysis.Objective;
import forkcheck.arguments.Arguments;
import forkcheck.arguments.GoalOptions;
import forkcheck.arguments.MethodOptions;
import forkcheck.arguments.ModelOptions;
import forkcheck.arguments.Outcome;
import forkcheck.arguments.PointOptions;
import forkcheck.arguments.Request.Purpose;
import forkcheck.arguments.SolverOptions;
import forkcheck.base.Work;
import forkcheck.mdp.Point;
import forkcheck.method.Answer;
import forkcheck.output.Result;
import forkcheck.terminal.Console;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.Option;

record SolveCommand(MethodOptions methods) implements Command {
  private static final Option POLICY_OUT =
      Arguments.valued("policy-out", "FILE", "save the policy, for evaluate to read");

  /** A figure without the policy that was asked for would be half a result. */
  private static final Duration SAVING = Duration.ofSeconds(30);

  @Override
  public String name() {
    return "solve";
  }

  @Override
  public String synopsis() {
    return "MODEL POINT [--objective pto|exact] [--solver NAME] [--policy-out FILE]";
  }

  @Override
  public String summary() {
    return "find the best attack and its reward per progress";
  }

  @Override
  public String description() {
    return """
        Optimizes the attack and reports its reward per progress in the steady state. The
        surplus is what it earns above honest mining. The objective pto is the literature's
        and can miss small gains; exact finds the optimum and proves an upper bound. With --search it finds a
        real attack on DAGs of up to 56 blocks, and proves nothing about better ones.
        With --goal it optimizes another ratio, whose figure is the value.

        With --simulate in place of --limit it finds an attack of any size by playing the protocol,
        and measures it with a 95% interval. That too proves nothing about better ones.

        With none of --limit, --search and --simulate, it searches and simulates, as far as each
        applies, and reports the stronger attack with the method that found it.

          forkcheck solve --protocol bitcoin --alpha 0.4 --gamma 0.33
          forkcheck solve --protocol bitcoin --limit 6 --alpha 0.4 --gamma 0.33
        """;
  }

  @Override
  public List<Option> options() {
    return Arguments.join(
        ModelOptions.ALL,
        PointOptions.ALL,
        GoalOptions.ALL,
        methods.all(),
        SolverOptions.all(Objective.PTO),
        List.of(POLICY_OUT));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Point point = PointOptions.point(arguments);
    Goal goal = GoalOptions.goal(arguments);
    Optional<Path> policyFile =
        arguments.text(POLICY_OUT).map(text -> Arguments.outputFile(POLICY_OUT, text));
    Outcome<Answer> outcome =
        methods
            .lineup(arguments, Objective.PTO, method -> {})
            .solve(point, goal, Purpose.FIGURE, console);
    Answer answer = outcome.result();
    Result.at(outcome.method(), answer.subject(), goal, point)
        .bestAttack(outcome, goal)
        .print(console);
    // After the figures, so that a full disk does not cost them too.
    console.work().allowAfterStop(SAVING);
    return Work.phase(
        "saving the policy",
        () -> {
          policyFile.ifPresent(answer.witness()::save);
          return 0;
        });
  }
}
