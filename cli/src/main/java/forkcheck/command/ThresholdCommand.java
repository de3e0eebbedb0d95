package forkcheck.command;

import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import forkcheck.analysis.Analysis;
import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.analysis.Objective;
import forkcheck.arguments.Arguments;
import forkcheck.arguments.GoalOptions;
import forkcheck.arguments.MethodOptions;
import forkcheck.arguments.ModelOptions;
import forkcheck.arguments.Outcome;
import forkcheck.arguments.SolverOptions;
import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.method.Ability;
import forkcheck.method.Claim;
import forkcheck.method.Method;
import forkcheck.method.Pto;
import forkcheck.method.ThresholdAnswer;
import forkcheck.option.Keys;
import forkcheck.output.Result;
import forkcheck.output.TurnsReport;
import forkcheck.terminal.Console;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.Option;

record ThresholdCommand(MethodOptions methods) implements Command {
  private static final Option TOLERANCE =
      Arguments.valued("tolerance", "T", "the surplus above which an attack pays (default 1e-6)");
  private static final double MIN_TOLERANCE = 1e-12;

  @Override
  public String name() {
    return "threshold";
  }

  @Override
  public String synopsis() {
    return "MODEL --gamma G [--tolerance T]";
  }

  @Override
  public String summary() {
    return "find the smallest alpha at which an attack pays";
  }

  @Override
  public String description() {
    return """
        Raises alpha in steps of 0.02 until the best attack's surplus is above the tolerance,
        then bisects to 0.0001. It uses the exact objective unless told otherwise, as pto
        overlooks the small gains near the threshold. The tolerance counts in units of what
        honest mining pays all miners per progress, which is 1 for the bundled protocols.
        Under another --goal the threshold is 0 if any alpha above 0 gains, however little.

        With --simulate it gives the smallest alpha, to 0.005, at which a measured surplus lay
        above 0, and the smallest surplus that it could have seen. --effort is then for each alpha.

        With none of --limit, --search and --simulate, it searches and simulates, as far as each
        applies, and reports the lower threshold with the method that found it.

          forkcheck threshold --protocol bitcoin --gamma 0.5
          forkcheck threshold --protocol fc16 --param max_fork=40 --gamma 0.5
        """;
  }

  @Override
  public List<Option> options() {
    return Arguments.join(
        ModelOptions.ALL,
        Arguments.options(Keys.GAMMA),
        List.of(TOLERANCE),
        GoalOptions.ALL,
        methods.all(),
        SolverOptions.all(Objective.EXACT));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    double gamma = arguments.value(Keys.GAMMA);
    Goal goal = GoalOptions.goal(arguments);
    double tolerance = arguments.number(TOLERANCE).orElse(Analysis.DEFAULT_SURPLUS_TOLERANCE);
    if (tolerance < MIN_TOLERANCE) {
      throw new BadInputException(
          "--tolerance must be at least 1e-12, or rounding would count as a surplus");
    }
    Outcome<ThresholdAnswer> outcome =
        methods
            .lineup(
                arguments,
                Objective.EXACT,
                method -> checkTolerance(method, arguments),
                Ability.THRESHOLD)
            .threshold(gamma, goal, tolerance, console);
    Claim claim = outcome.method().claim();
    Optional<Pto> pto = outcome.pto();
    ThresholdAnswer found = outcome.result();
    Finding finding = claim.ofThreshold(found.alpha().isPresent(), pto.isEmpty());
    Result result = new Result(outcome.method(), found.subject()).goal(goal);
    found.subject().searched().ifPresent(result::budget);
    result.setting("gamma", gamma).objective(pto).setting("tolerance", found.tolerance());
    result.json().addProperty("finding", finding.label());
    if (found.alpha().isPresent()) {
      double alpha = found.alpha().getAsDouble();
      result.add(
          "threshold",
          Result.plain(alpha),
          alpha == 0 && !goal.isRevenue()
              ? "0: any alpha above 0 gains"
              : (claim.isOneAttack() ? "at most " : "") + Numbers.text(alpha));
    } else {
      result.add(
          "threshold",
          JsonNull.INSTANCE,
          finding.label() + ": " + claim.noThreshold(found.leastSurplus()));
    }
    if (claim == Claim.MEASURED) {
      result.add(
          "smallest_surplus",
          new JsonPrimitive(found.leastSurplus()),
          Numbers.roughlyAbove(found.leastSurplus()) + "; a smaller gain could have been missed");
    }
    result.kind(
        outcome.withoutIdleAdvice(
            claim.wording(finding, pto.map(Pto::horizon), found.subject().network())));
    found.caveats().forEach(result::caveat);
    TurnsReport.addThresholds(result, outcome);
    result.print(console);
    return 0;
  }

  private static void checkTolerance(Method method, Arguments arguments) {
    if (method.claim() == Claim.MEASURED && arguments.has(TOLERANCE)) {
      throw new BadInputException(
          "--tolerance does not go with a measured threshold, for which any surplus counts that is shown to lie above 0; use --precision");
    }
  }
}
