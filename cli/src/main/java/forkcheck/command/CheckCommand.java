package forkcheck.command;

import com.google.gson.JsonObject;
import forkcheck.arguments.Arguments;
import forkcheck.arguments.ModelOptions;
import forkcheck.base.BadInputException;
import forkcheck.base.Caveat;
import forkcheck.base.Numbers;
import forkcheck.base.Work;
import forkcheck.check.ProtocolCheck;
import forkcheck.method.Sampling;
import forkcheck.model.Models;
import forkcheck.option.Key;
import forkcheck.output.Result;
import forkcheck.plain.ClockUse;
import forkcheck.protocol.ProtocolSource;
import forkcheck.simulate.Simulation;
import forkcheck.terminal.Console;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;

final class CheckCommand implements Command {
  private static final Option SEED =
      Arguments.valued("seed", "N", "of the random runs (default 1)");
  private static final Key<Double> INTERVAL =
      Key.number(
              Sampling.INTERVAL.name(),
              Key.Kind.FRACTIONAL,
              "SECONDS",
              "for a protocol that calls arrival(): the mean time between two solutions",
              Sampling.INTERVAL.parser())
          .withDefault(600.0);

  /** What was tried without a fault, in words, and what is allowed but probably not meant. */
  record Verdict(String tried, List<Caveat> caveats, Optional<Caveat> skipped) {
    List<Caveat> allCaveats() {
      return Stream.concat(caveats.stream(), skipped.stream()).toList();
    }
  }

  @Override
  public String name() {
    return "check";
  }

  @Override
  public String synopsis() {
    return "FILE.py [--param k=3]...";
  }

  @Override
  public String summary() {
    return "test a protocol against the model's assumptions";
  }

  @Override
  public String description() {
    return """
        Runs a protocol in its smallest states and on seeded random runs. For the first fault
        it names the function, the line and a small DAG, and exits with code 2. It never
        relies on cached answers.
        A protocol that calls arrival() is checked in simulated runs instead, with and without a
        delay. A caveat then lists the checks that were skipped.

          forkcheck check my_protocol.py
        """;
  }

  @Override
  public List<Option> options() {
    return Arguments.join(
        List.of(ModelOptions.PARAM, ModelOptions.PRESET, SEED),
        Arguments.options(INTERVAL),
        ModelOptions.BUILDING);
  }

  @Override
  public int maxOperands() {
    return 1;
  }

  @Override
  public int run(Arguments arguments, Console console) {
    if (arguments.operands().isEmpty()) {
      throw new BadInputException("missing FILE.py: the protocol to check");
    }
    String protocol = arguments.operands().get(0);
    if (Models.isClassic(protocol)) {
      throw new BadInputException(protocol + " is not a Python protocol; give a .py file");
    }
    int seed = arguments.whole(SEED, 0, Integer.MAX_VALUE).orElse(1);
    double interval = arguments.value(INTERVAL);
    Models models = new Models(ModelOptions.settings(arguments, console));
    ProtocolSource source = models.source(protocol);
    JsonObject json = new JsonObject();
    json.addProperty("protocol", source.name());
    try (models) {
      Map<String, BigDecimal> params = ModelOptions.params(arguments);
      Verdict verdict = check(models, protocol, params, interval, seed, console);
      List<Caveat> caveats = verdict.allCaveats();
      json.addProperty("status", "ok");
      Result.addCaveats(json, caveats);
      console.result(
          json,
          "%s: %s, no fault in %s"
              .formatted(
                  source.label(),
                  verdict.caveats().isEmpty() ? "ok" : "in doubt",
                  verdict.tried()));
      Caveat.texts(caveats).forEach(console::caveat);
      return 0;
    } catch (BadInputException fault) {
      if (console.json()) {
        json.addProperty("status", fault.getMessage());
        Result.addCaveats(json, List.of());
        console.result(json, "");
      }
      throw fault;
    }
  }

  /** Throws the first fault that it meets. The interval is for a protocol that reads the clock. */
  static Verdict check(
      Models models,
      String protocol,
      Map<String, BigDecimal> params,
      double interval,
      long seed,
      Console console) {
    ProtocolSource source = models.source(protocol);
    Consumer<String> log = stage -> console.log("checking " + source.name() + ": " + stage);
    return Work.phase(
        "checking the protocol",
        () ->
            ClockUse.isIn(source)
                ? SimulatedCheck.run(Simulation.of(models, protocol, params), interval, seed, log)
                : verdict(ProtocolCheck.run(models.program(protocol, params), seed, log)));
  }

  private static Verdict verdict(ProtocolCheck.Report report) {
    return new Verdict(
        "%s states of up to %s blocks and %s random runs"
            .formatted(
                Numbers.grouped(report.states()),
                report.maxBlocks(),
                Numbers.grouped(report.runs())),
        report.caveats(),
        Optional.empty());
  }
}
