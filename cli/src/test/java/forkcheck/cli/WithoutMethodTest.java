package forkcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import forkcheck.base.Work;
import forkcheck.strategy.StrategyFile;
import forkcheck.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A budget of 0 leaves a search with honest mining, so the simulation wins. */
class WithoutMethodTest {
  private static final String BITCOIN = " --protocol bitcoin --alpha 0.4 --gamma 0.5";
  private static final String QUICK = " --effort 20000 --precision 0.1";

  @TempDir Path folder;

  private static JsonObject entry(Cli run, String method) {
    return run.json().getAsJsonArray("methods").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(entry -> entry.get("method").getAsString().equals(method))
        .findFirst()
        .orElseThrow();
  }

  private static JsonObject withoutOthers(Cli run) {
    JsonObject json = run.json();
    json.remove("methods");
    return json;
  }

  @Test
  void theSearchWinsWithItsOwnResultAndPolicy() {
    Path policy = folder.resolve("attack");
    Cli both = Cli.run("solve --json --budget 300" + BITCOIN + QUICK + " --policy-out", policy);
    assertThat(withoutOthers(both))
        .isEqualTo(Cli.run("solve --json --search --budget 300" + BITCOIN).json());
    assertThat(entry(both, "simulate").get("surplus_low").getAsDouble())
        .isLessThan(both.number("surplus"));
    assertThat(Cli.run("evaluate --json" + BITCOIN + " --policy", policy).number("value"))
        .isCloseTo(both.number("value"), within(1e-9));
  }

  @Test
  void theSimulationWinsWithItsOwnResultAndStrategy() {
    Path policy = folder.resolve("attack");
    Cli both =
        Cli.run("solve --json --budget 0 --seed 3" + BITCOIN + QUICK + " --policy-out", policy);
    assertThat(withoutOthers(both))
        .isEqualTo(Cli.run("solve --json --simulate --seed 3" + BITCOIN + QUICK).json());
    assertThat(entry(both, "search").get("finding").getAsString()).isEqualTo("no attack found");
    assertThat(policy).content().startsWith(StrategyFile.FIRST_LINE);
  }

  @Test
  void whereNeitherFindsAnAttackBothSaySo() {
    assertThat(Cli.run("solve --protocol bitcoin --alpha 0.05 --gamma 0 --budget 20" + QUICK).out())
        .contains("proves nothing", "search; --search runs it alone")
        .containsPattern("by simulate .*surplus no attack found \\(95% interval")
        .doesNotContain("tries larger ones");
  }

  @ParameterizedTest
  @CsvSource({"300, search, simulate", "0, simulate, search"})
  void theLowerThresholdWins(int budget, String winner, String loser) {
    Cli both =
        Cli.run("threshold --json --protocol bitcoin --gamma 0.5 --budget " + budget + QUICK);
    assertThat(both.json().get("method").getAsString()).isEqualTo(winner);
    JsonElement other = entry(both, loser).get("threshold");
    assertThat(both.number("threshold")).isLessThan(other.isJsonNull() ? 1 : other.getAsDouble());
    assertThat(entry(both, "search").get("smallest_surplus").getAsDouble())
        .isLessThan(entry(both, "simulate").get("smallest_surplus").getAsDouble());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve --alpha 0.4 --protocol bitcoin --interval 600 --delay 6 | search | not applicable | --delay
          solve --alpha 0.4 --protocol publish_or_perish --interval 120 | search | not applicable | arrival()
          solve --alpha 0.4 --protocol bitcoin --goal reorg --depth 63 | search | not applicable | 62
          solve --alpha 0.4 --protocol parallel_sound --param k=70 | search | failed | 63 blocks
          solve --alpha 0.4 --protocol bitcoin --objective exact | simulate | not applicable | --objective
          threshold --protocol bitcoin --tolerance 0.001 | simulate | not applicable | --tolerance
          """)
  void aMethodWithoutAResultIsNamed(String words, String method, String status, String reason) {
    Cli run = Cli.run(words + " --json --gamma 0.5 --budget 20" + QUICK);
    assertThat(run.json().get("method").getAsString()).isNotEqualTo(method);
    assertThat(entry(run, method).get("status").getAsString()).isEqualTo(status);
    assertThat(entry(run, method).get("reason").getAsString()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --protocol bitcion | unknown protocol
          --protocol bitcoin --param k=3 | bitcoin has no parameter
          --protocol bitcoin --effort 5 | --effort must be
          --protocol bitcoin --objective exakt | did you mean
          --protocol bitcoin --delay 5 | --delay needs --interval
          --protocol publish_or_perish | so it needs --interval
          --protocol fc16 | needs either a limit or the parameter max_fork
          """)
  void badInputIsOneErrorBeforeAnyWork(String words, String message) {
    Cli run = Cli.run("solve --alpha 0.4 --gamma 0.5 " + words);
    run.isRefused(message);
    assertThat(run.err()).hasLineCount(1);
  }

  @Test
  void ifNoMethodAppliesEachSaysWhy() {
    Cli.run("solve --canonize --interval 600 --delay 6" + BITCOIN)
        .isRefused("no method applies", "search: it takes no --delay", "with --canonize");
  }

  @Test
  void aFaultyProtocolIsNoFailureOfOneMethod() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("faulty.py"),
            "from bitcoin import *\n\n\ndef progress(block):\n    return 1 // 0\n");
    Cli run = Cli.run("solve --alpha 0.4 --gamma 0.5 --protocol", file);
    run.isRefused("in progress()");
    assertThat(run.err()).doesNotContain("method 2 of 2", "no method");
  }

  /** The listener gets the command's work, and the name of each phase. */
  private static Cli watched(String words, BiConsumer<Work, String> listener) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<Work> command = new ArrayList<>();
    command.add(new Work(phase -> listener.accept(command.get(0), phase)));
    Console console =
        new Console(
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            false,
            false,
            command.get(0));
    int exitCode =
        Main.run(
            List.of(("solve --json --budget 30" + BITCOIN + QUICK + words).split(" ")), console);
    return new Cli(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static Cli interruptedAt(String wanted) {
    return watched(
        "",
        (work, phase) -> {
          if (phase.equals(wanted)) {
            work.stop(Work.Reason.INTERRUPTED);
          }
        });
  }

  @Test
  void anInterruptGivesTheSearchedAttackWithACaveat() {
    Cli stopped = interruptedAt("replaying the attack");
    assertThat(entry(stopped, "simulate").get("status").getAsString()).isEqualTo("stopped");
    assertThat(stopped.json().get("caveat_kinds").toString()).contains("stopped_early");
    assertThat(stopped.number("surplus")).isPositive();
    assertThat(stopped.json().get("method").getAsString()).isEqualTo("search");
  }

  @Test
  void anInterruptBeforeAnyResultNamesItsPhase() {
    Cli stopped = interruptedAt("exploring honest mining");
    assertThat(stopped.exitCode()).isOne();
    assertThat(stopped.err())
        .contains("stopped while exploring honest mining, as it was interrupted");
  }

  @Test
  void aSearchThatUsesUpItsHalfLeavesTheRestToTheSimulation() {
    Map<String, Duration> left = new HashMap<>();
    Cli run =
        watched(
            " --time-limit 10000",
            (work, phase) -> {
              left.put(phase, Work.current().timeLeft().orElseThrow());
              if (phase.equals("searching")) {
                Work.current().stop(Work.Reason.TIME_LIMIT);
              }
            });
    assertThat(left.get("searching")).isBetween(Duration.ofSeconds(4000), Duration.ofSeconds(5000));
    assertThat(left.get("looking for an attack")).isGreaterThan(Duration.ofMinutes(150));
    assertThat(entry(run, "search").get("status").getAsString()).isEqualTo("stopped");
    assertThat(run.json().get("caveat").getAsString()).contains("the method search did not finish");
  }

  @ParameterizedTest
  @CsvSource({"300, search", "0, simulate"})
  void explainDrawsTheWinner(int budget, String winner) {
    Path page = folder.resolve("attack.html");
    Cli both = Cli.run("explain --json --budget " + budget + BITCOIN + QUICK + " --out", page);
    assertThat(both.json().get("method").getAsString()).isEqualTo(winner);
    assertThat(page)
        .content()
        .contains(winner.equals("search") ? "an attack that was found" : "The strategy in full");
  }
}
