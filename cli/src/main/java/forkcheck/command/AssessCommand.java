package forkcheck.command;

import forkcheck.arguments.Arguments;
import forkcheck.arguments.ModelOptions;
import forkcheck.assess.Assessment;
import forkcheck.assess.AssessmentFolder;
import forkcheck.assess.Assessor;
import forkcheck.assess.Contender;
import forkcheck.assess.Field;
import forkcheck.base.BadInputException;
import forkcheck.base.ForkcheckException;
import forkcheck.base.Numbers;
import forkcheck.base.Work;
import forkcheck.explain.PolicyWords;
import forkcheck.mdp.Point;
import forkcheck.method.Sampling;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.option.Key;
import forkcheck.option.Keys;
import forkcheck.output.AssessmentOutput;
import forkcheck.report.AssessmentPage;
import forkcheck.results.Json;
import forkcheck.results.Stopwatch;
import forkcheck.terminal.Console;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;

final class AssessCommand implements Command {
  private static final Duration USUAL_TIME = Duration.ofMinutes(3);

  /** Stands for no limit, where the user has fixed the effort. */
  private static final Duration ANY_TIME = Duration.ofDays(3650);

  /** After a stop, for the step that is under way to end. */
  private static final Duration STOPPING = Duration.ofSeconds(2);

  private static final Key<Double> ALPHA =
      Key.decimal(
              "alpha",
              Key.Kind.FRACTIONAL,
              "A",
              "the attacker's share of the hash rate, below 0.5",
              AssessCommand::checkAlpha)
          .withDefault(0.35);
  private static final Key<Double> GAMMA = Keys.GAMMA.withDefault(0.5);
  private static final Key<Double> DELAY =
      Sampling.DELAY.explained(
          "how long a published block takes to reach the honest miners (default: the preset's, or 0)");
  private static final Key<Duration> TIME_LIMIT =
      Keys.TIME_LIMIT.explained(
          "the time to spend, which buys stronger attacks and narrower intervals (default 180)");
  private static final Key<Long> EFFORT =
      Sampling.EFFORT.explained(
          "the solutions for every figure, in place of a time; the same seed then gives the same result");
  private static final Option AGAINST =
      Arguments.valued(
          "against",
          "NAME|FILE.py",
          "compare with this protocol in place of bitcoin; repeatable, or a list with commas");
  private static final Option OUT =
      Arguments.valued(
          "out",
          "DIR|FILE.html",
          "where the page and the experiment go (default: results/assess-<name>)");

  @Override
  public String name() {
    return "assess";
  }

  @Override
  public String synopsis() {
    return "FILE.py|NAME [--against NAME]... [--time-limit SECONDS]";
  }

  @Override
  public String summary() {
    return "compare a protocol with Bitcoin, and say where it breaks";
  }

  @Override
  public String description() {
    return """
        Checks the protocol, and looks for attacks on it and on Bitcoin: the threshold, the revenue
        over alpha, censorship, deep reorganisations and the wait for a payment. It prints a verdict,
        and saves a page and the experiment that it ran. That takes about three minutes.

        Each protocol runs with its preset deployed, if it has one. --param, --preset and --interval are
        for your protocol alone, and --delay for all. Finding no attack proves nothing.

          forkcheck assess my_protocol.py
        """;
  }

  @Override
  public List<Option> options() {
    return Arguments.join(
        List.of(AGAINST, ModelOptions.PARAM, ModelOptions.PRESET),
        Arguments.options(
            ALPHA, GAMMA, Sampling.INTERVAL, DELAY, TIME_LIMIT, EFFORT, Sampling.SEED),
        List.of(OUT, ModelOptions.NO_CACHE, ModelOptions.THREADS));
  }

  @Override
  public int maxOperands() {
    return 1;
  }

  @Override
  public boolean readsPresets() {
    return true;
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Stopwatch watch = new Stopwatch();
    if (arguments.operands().isEmpty()) {
      throw new BadInputException("missing FILE.py: the protocol to assess");
    }
    Point point = new Point(arguments.value(ALPHA), arguments.value(GAMMA));
    long seed = arguments.value(Sampling.SEED);
    OptionalLong effort =
        arguments.given(EFFORT).map(OptionalLong::of).orElse(OptionalLong.empty());
    Duration time = arguments.given(TIME_LIMIT).orElse(effort.isPresent() ? ANY_TIME : USUAL_TIME);
    Models models = ModelOptions.models(arguments, console);
    List<Contender> contenders =
        new Field(
                models,
                arguments.text(ModelOptions.PRESET),
                ModelOptions.params(arguments),
                arguments.given(Sampling.INTERVAL),
                arguments.given(DELAY))
            .of(arguments.operands().get(0), against(arguments));
    Contender subject = contenders.get(0);
    if (contenders.size() == 1) {
      console.log("note: there is nothing to compare with; --against names another protocol");
    }
    AssessmentFolder folder =
        AssessmentFolder.at(
            arguments
                .path(OUT)
                .orElse(RunCommand.RESULTS.resolve("assess-" + subject.model().name())));
    ModelSpec spec = subject.model().spec();
    console.work().allowAfterStop(STOPPING);
    Assessment assessment =
        new Assessor(
                models,
                new Assessor.Brief(
                    contenders,
                    point,
                    seed,
                    effort,
                    time.minusMillis((long) (1000 * watch.seconds()))),
                PolicyWords::of,
                console::log)
            .run(
                () ->
                    CheckCommand.check(
                            models,
                            spec.protocol(),
                            spec.params(),
                            subject.network().interval(),
                            seed,
                            console)
                        .allCaveats());
    if (assessment.readings().isEmpty()) {
      throw new ForkcheckException(
          "nothing could be judged:\n  " + String.join("\n  ", assessment.notJudged()));
    }
    Work.resultIsReady();
    AssessmentOutput output = new AssessmentOutput(assessment, folder);
    assessment.caveats().forEach(console::caveatOnce);
    console.result(output.json(), output.text());
    // After the verdict, so that a full disk does not cost it too.
    folder
        .save(assessment, AssessmentPage.html(assessment), Json.prettyWithNulls(output.json()))
        .ifPresent(aside -> console.log("note: the earlier assessment is now in " + aside));
    return 0;
  }

  private static List<String> against(Arguments arguments) {
    return !arguments.has(AGAINST)
        ? List.of("bitcoin")
        : arguments.all(AGAINST).stream()
            .flatMap(
                text ->
                    text.contains(",") && !Files.exists(Arguments.pathOf(text))
                        ? Stream.of(text.split(",")).map(String::strip)
                        : Stream.of(text))
            .toList();
  }

  private static void checkAlpha(double alpha) {
    if (!(alpha > 0 && alpha < 0.5)) {
      throw new BadInputException(
          "alpha must be above 0 and below 0.5, as a majority can undo anything; it is "
              + Numbers.text(alpha));
    }
  }
}
