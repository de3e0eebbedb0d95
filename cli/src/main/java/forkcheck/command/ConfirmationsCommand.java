package forkcheck.command;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import forkcheck.arena.Network;
import forkcheck.arguments.Arguments;
import forkcheck.arguments.MethodOptions;
import forkcheck.arguments.ModelOptions;
import forkcheck.arguments.PointOptions;
import forkcheck.base.AtomicFiles;
import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.mdp.Point;
import forkcheck.method.Ability;
import forkcheck.method.Deadline;
import forkcheck.method.Method;
import forkcheck.method.Methods;
import forkcheck.method.Sampling;
import forkcheck.method.Subject;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.model.ResolvedSpec;
import forkcheck.option.Key;
import forkcheck.option.Keys;
import forkcheck.option.OptionValues;
import forkcheck.output.ConfirmationsOutput;
import forkcheck.output.Result;
import forkcheck.report.WaitingReport;
import forkcheck.simulate.Confirmations;
import forkcheck.simulate.Simulation;
import forkcheck.simulate.SimulationSettings;
import forkcheck.terminal.Console;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;

final class ConfirmationsCommand implements Command {
  private static final int USUAL_DEPTH = 10;
  private static final Method METHOD = Methods.SIMULATING;
  private static final Key<Integer> HEAD_START =
      Key.whole(
              "head_start",
              "the solutions that the attacker has mined in secret before the payment",
              0,
              Confirmations.MAX_HEAD_START)
          .withDefault(0);
  private static final Key<Integer> DEPTH =
      Key.whole(
          "depth",
          "give the chance at this depth alone; the payment's own block counts",
          1,
          Confirmations.MAX_DEPTH);
  private static final Key<Double> RISK =
      Key.decimal(
          "risk",
          Key.Kind.FRACTIONAL,
          "R",
          "find the smallest depth at which the whole interval is below this chance",
          Confirmations::checkRisk);
  private static final Option OUT =
      Arguments.valued(
          "out",
          "FILE",
          "plot the chance against the wait: FILE.svg, or FILE.html with the table too");

  /** Where the options of a simulation mean something else here. */
  private static final Map<String, String> OWN_HELP =
      Map.of(
          "simulate", "changes nothing, as this command always simulates",
          "precision",
              "measure until each 95%% interval reaches no further than this share of its chance (default %s)"
                  .formatted(Numbers.text(SimulationSettings.DEFAULT_RELATIVE_PRECISION)),
          "effort",
              "the most solutions to simulate (default: millions, and fewer for a slow protocol)");

  @Override
  public String name() {
    return "confirmations";
  }

  @Override
  public String synopsis() {
    return "--protocol NAME|FILE.py POINT [--depth D | --risk R]";
  }

  @Override
  public String summary() {
    return "measure the chance that one attack undoes a payment, by depth";
  }

  @Override
  public String description() {
    return """
        Simulates a private race against a payment. For the depths 1 to 10 it lists the chance
        that the payment is undone, with a 95% interval, and the mean wait. This is one attack,
        and another may do better, so no depth is shown to be safe.

          forkcheck confirmations --protocol bitcoin --alpha 0.1 --gamma 0 --risk 0.001
        """;
  }

  @Override
  public List<Option> options() {
    List<Option> simulating =
        Arguments.options(
            Stream.concat(METHOD.keys().stream(), METHOD.flag().stream()).toArray(Key<?>[]::new));
    simulating.forEach(
        option ->
            option.setDescription(
                OWN_HELP.getOrDefault(option.getLongOpt(), option.getDescription())));
    return Arguments.join(
        List.of(ModelOptions.PROTOCOL, ModelOptions.PARAM, ModelOptions.PRESET),
        PointOptions.ALL,
        Arguments.options(HEAD_START, DEPTH, RISK),
        List.of(OUT),
        simulating,
        List.of(ModelOptions.NO_CACHE, ModelOptions.THREADS),
        Arguments.options(Keys.TIME_LIMIT));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    ModelSpec spec = ModelOptions.spec(arguments);
    Point point = PointOptions.point(arguments);
    int headStart = arguments.value(HEAD_START);
    Optional<Integer> depth = arguments.given(DEPTH);
    Optional<Double> risk = arguments.given(RISK);
    if (depth.isPresent() && risk.isPresent()) {
      throw new BadInputException("--depth asks for a chance and --risk for a depth; give one");
    } else if (Models.isClassic(spec.protocol())) {
      throw new BadInputException(METHOD.refusal(Ability.CLASSIC_MODELS).orElseThrow());
    }
    Optional<Path> file = arguments.text(OUT).map(ConfirmationsCommand::plotFile);
    Sampling sampling = Sampling.of(MethodOptions.valuesOf(METHOD, arguments)).orElseThrow();
    SimulationSettings settings = sampling.settings();
    Network network = sampling.network();
    try (Models models = new Models(ModelOptions.settings(arguments, console))) {
      ResolvedSpec model = METHOD.resolve(models, spec, OptionValues.NONE);
      Simulation simulation = Simulation.of(models, spec.protocol(), spec.params()).on(network);
      Confirmations found =
          new Deadline.OfCommand(console.work(), false)
              .impose(
                  () ->
                      risk.isPresent()
                          ? simulation.confirmationsFor(point, headStart, risk.get(), settings)
                          : simulation.confirmations(
                              point, headStart, depth.orElse(USUAL_DEPTH), settings));
      Result result = asked(model, point, headStart, risk, sampling);
      WaitingReport report =
          new WaitingReport(
              setting(model, point, headStart, network),
              found.rows(),
              network,
              found.caveatTexts());
      ConfirmationsOutput output = new ConfirmationsOutput(result, found, report);
      if (risk.isPresent()) {
        output.firstBelow(risk.get(), console);
      } else if (depth.isPresent()) {
        output.lastRow(console);
      } else {
        output.table(console);
      }
      // After the figures, so that a full disk does not cost them too.
      file.ifPresent(
          path -> AtomicFiles.write(path, endsIn(path, ".svg") ? report.svg() : report.html()));
    }
    return 0;
  }

  private static Result asked(
      ResolvedSpec model, Point point, int headStart, Optional<Double> risk, Sampling sampling) {
    Result result =
        new Result(
                METHOD,
                new Subject(
                    model, List.of(), Optional.empty(), Optional.empty(), Optional.of(sampling)))
            .setting("alpha", point.alpha())
            .setting("gamma", point.gamma());
    if (sampling.network().hasClock()) {
      result
          .setting("interval", sampling.network().interval())
          .setting("delay", sampling.network().delay());
    }
    result
        .add("seed", new JsonPrimitive(sampling.seed()), Long.toString(sampling.seed()))
        .setting("precision", sampling.settings().relativePrecision());
    sampling.settings().effort().ifPresent(effort -> result.count("effort", effort));
    result
        .line("head start", Integer.toString(headStart))
        .append("head_start", new JsonPrimitive(headStart));
    result.append("risk", risk.<JsonElement>map(Result::plain).orElse(JsonNull.INSTANCE));
    risk.ifPresent(given -> result.line("risk", Numbers.text(given)));
    return result;
  }

  private static String setting(ResolvedSpec model, Point point, int headStart, Network network) {
    return "%s, α %s, γ %s, head start %s"
            .formatted(
                model.title(), Numbers.text(point.alpha()), Numbers.text(point.gamma()), headStart)
        + (network.hasClock()
            ? ", interval %s s, delay %s s"
                .formatted(Numbers.text(network.interval()), Numbers.text(network.delay()))
            : "");
  }

  private static Path plotFile(String text) {
    Path named = Arguments.pathOf(text);
    if (!endsIn(named, ".svg") && !endsIn(named, ".html")) {
      throw new BadInputException("--out takes a file that ends in .svg or .html, not " + text);
    }
    return Arguments.outputFile(OUT, text);
  }

  private static boolean endsIn(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
