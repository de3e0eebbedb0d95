package forkcheck.command;

import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import forkcheck.analysis.Goal;
import forkcheck.analysis.Objective;
import forkcheck.arguments.Arguments;
import forkcheck.arguments.GoalOptions;
import forkcheck.arguments.MethodOptions;
import forkcheck.arguments.ModelOptions;
import forkcheck.arguments.Outcome;
import forkcheck.arguments.PointOptions;
import forkcheck.arguments.Request;
import forkcheck.arguments.Request.Purpose;
import forkcheck.arguments.SolverOptions;
import forkcheck.base.AtomicFiles;
import forkcheck.base.BadInputException;
import forkcheck.base.Caveat;
import forkcheck.base.Work;
import forkcheck.explain.Explanation;
import forkcheck.explain.ImpactTables;
import forkcheck.explain.SimulatedPage;
import forkcheck.mdp.Point;
import forkcheck.method.Ability;
import forkcheck.method.Answer;
import forkcheck.method.Witness;
import forkcheck.output.ImpactReport;
import forkcheck.output.MeasuredGoals;
import forkcheck.output.Result;
import forkcheck.terminal.Console;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.Option;

record ExplainCommand(MethodOptions methods) implements Command {
  private static final Option OUT = Arguments.valued("out", "FILE.html", "the page to write");
  private static final Option POLICY =
      Arguments.valued(
          "policy",
          "FILE|NAME",
          "simulate and draw this strategy, and look for no other: a file, honest, selfish or stubborn");

  @Override
  public String name() {
    return "explain";
  }

  @Override
  public String synopsis() {
    return "MODEL POINT --out FILE.html";
  }

  @Override
  public String summary() {
    return "draw the best attack as a page";
  }

  @Override
  public String description() {
    return """
        Finds the best attack and writes one self-contained page: the strategy in words, a run in
        which it gains, with a picture for each block mined, and the states that it spends time in.
        With --simulate the page has the strategy, its figures and a run of hundreds of solutions:
        the two histories over time, the releases, and who is paid.

          forkcheck explain --protocol ethereum --limit 6 --alpha 0.3 --gamma 0.5 --out attack.html
        """;
  }

  @Override
  public List<Option> options() {
    return Arguments.join(
        ModelOptions.ALL,
        PointOptions.ALL,
        GoalOptions.ALL,
        methods.all(),
        List.of(OUT, POLICY),
        SolverOptions.all(Objective.PTO));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Point point = PointOptions.point(arguments);
    Goal goal = GoalOptions.among(arguments);
    List<Goal> goals = GoalOptions.all(arguments);
    Path file = Arguments.outputFile(OUT, arguments.required(OUT));
    Optional<String> given = arguments.text(POLICY);
    Outcome<Answer> outcome =
        given.isPresent()
            ? evaluate(given.get(), point, goal, arguments, console)
            : methods
                .lineup(arguments, Objective.PTO, method -> {}, Ability.EXPLAIN)
                .solve(point, goal, Purpose.FURTHER_WORK, console);
    Answer answer = outcome.result();
    Optional<ImpactTables> impact = ImpactReport.tables(answer.witness(), point, goals);
    Result result = Result.at(outcome.method(), answer.subject(), goal, point);
    if (given.isPresent()) {
      result.word("policy", given.get()).givenAttack(answer.figure(), goal);
    } else {
      result.bestAttack(outcome, goal);
    }
    AtomicFiles.write(file, page(outcome, point, impact, given.isPresent(), result));
    result.word("page", file.toString());
    if (answer.witness() instanceof Witness.Simulated attack) {
      MeasuredGoals.print(result, attack, console);
    } else {
      ImpactReport.print(result, impact, console);
    }
    return 0;
  }

  /** The page of an MDP speaks of the best policy, so it cannot show a given one. */
  private Outcome<Answer> evaluate(
      String policy, Point point, Goal goal, Arguments arguments, Console console) {
    Request request = methods.requestFor(Arguments.pathOf(policy), arguments);
    if (request.method().can(Ability.MDP)) {
      throw new BadInputException(
          "explain takes --policy only for a strategy, with --simulate; evaluate gives the figures of a policy of an MDP");
    }
    Answer answer =
        request
            .method()
            .evaluate(request.setup(goal, Purpose.FURTHER_WORK, console), point, goal, policy);
    return new Outcome<>(request.method(), Optional.empty(), answer, List.of());
  }

  /** Adds to the result what drawing the attack shows of it. */
  private static String page(
      Outcome<Answer> outcome,
      Point point,
      Optional<ImpactTables> impact,
      boolean isGiven,
      Result result) {
    Answer answer = outcome.result();
    String wording = outcome.withoutIdleAdvice(answer.figure().wording(answer.subject().network()));
    List<String> caveats = Caveat.texts(result.allCaveats());
    if (!(answer.witness() instanceof Witness.OnMdp policy)) {
      result.json().add("longest_private_lead", JsonNull.INSTANCE);
      result.json().add("several_forks", JsonNull.INSTANCE);
      return Work.phase(
          "drawing the page",
          () ->
              answer.witness() instanceof Witness.Simulated attack
                  ? new SimulatedPage(
                          attack.simulation(), point, attack.measurement(), attack.seed())
                      .html(answer.subject().model().title(), isGiven, caveats)
                  : ((Witness.Own) answer.witness()).page(wording, caveats));
    }
    Explanation explanation =
        Work.phase(
            "explaining", () -> new Explanation(policy.analysis(), point, policy.attack(), impact));
    boolean severalForks = explanation.forks() > 1;
    result
        .word("strategy", explanation.strategy())
        .count("longest_private_lead", explanation.longestPrivateLead())
        .add("several_forks", new JsonPrimitive(severalForks), severalForks ? "yes" : "no");
    return Work.phase("drawing the page", () -> explanation.html(wording, caveats));
  }
}
