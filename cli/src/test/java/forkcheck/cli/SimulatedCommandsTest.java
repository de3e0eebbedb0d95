package forkcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import forkcheck.strategy.Strategy;
import forkcheck.strategy.StrategyFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedCommandsTest {
  private static final String QUICK = " --protocol bitcoin --effort 20000 --precision 0.05";
  private static final String POINT = " --alpha 0.4 --gamma 0.5";

  @TempDir Path folder;

  @Test
  void solveSaysWhatItsFigureIsAndSavesAStrategyForOtherProtocols() {
    Path file = folder.resolve("attack.txt");
    Cli solved =
        Cli.run(
            "solve --simulate --protocol bitcoin --effort 50000 --precision 0.02"
                + POINT
                + " --policy-out",
            file);
    assertThat(solved.out())
        .containsPattern("reward per progress +0\\.\\d+ \\(95% interval: 0\\.\\d+ to 0\\.\\d+\\)")
        .containsPattern("surplus +0\\.\\d+ \\(95% interval: 0")
        .contains(
            "honest value",
            "solutions",
            Strategy.read(file).inWords(),
            "an attack, measured with a 95% interval in our model",
            "no network delay",
            "no bound on other attacks")
        .doesNotContain("optim", "solver");

    JsonObject elsewhere =
        Cli.run(
                "evaluate --json --protocol ghost --effort 20000 --precision 0.05"
                    + POINT
                    + " --policy",
                file)
            .json();
    assertThat(elsewhere.get("method").getAsString()).isEqualTo("simulate");
    assertThat(elsewhere.get("strategy").getAsString()).isEqualTo(Strategy.read(file).inWords());
    Cli.run("evaluate --protocol bitcoin --limit 4" + POINT + " --policy", file)
        .isRefused("is a strategy for --simulate");
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    String words = "solve --simulate --json" + QUICK + POINT;
    JsonObject single = Cli.run(words + " --seed 12345678901 --threads 1").json();
    assertThat(Cli.run(words + " --seed 12345678901 --threads 3").json()).isEqualTo(single);
    assertThat(Cli.run(words).number("value")).isNotEqualTo(single.get("value").getAsDouble());
    assertThat(single.toString())
        .contains("\"seed\":12345678901,\"precision\":0.05,\"effort\":20000,\"interval\":null");
    assertThat(List.of("limit", "states", "objective", "solver", "upper_bound"))
        .allMatch(key -> single.get(key).isJsonNull());
  }

  @Test
  void aNameSelectsSimulationAndGetsEveryGoalOfPay() {
    Cli run =
        Cli.run(
            "evaluate --json --policy Selfish --goal income" + QUICK + " --alpha 0.4 --gamma 0");
    double eyalAndSirer = (0.4 * 0.36 * 1.6 - 0.064) / (1 - 0.4 * (1 + 1.6 * 0.4));
    JsonObject goals = run.json().getAsJsonObject("goals");
    JsonObject revenue = goals.getAsJsonObject("revenue");
    double width = revenue.get("value_high").getAsDouble() - revenue.get("value_low").getAsDouble();
    assertThat(goals.keySet()).containsExactly("revenue", "share", "income", "censorship");
    assertThat(width).isBetween(0.001, 0.15);
    assertThat(run.number("reward_per_progress"))
        .isEqualTo(revenue.get("value").getAsDouble())
        .isCloseTo(eyalAndSirer, within(width));
    assertThat(run.number("value")).isLessThan(0.4);
  }

  @Test
  void honestMiningIsSimulatedOnlyWithoutALimit() {
    assertThat(Cli.run("evaluate --policy honest" + QUICK + POINT).out())
        .contains("this strategy, measured with a 95% interval", "censorship");
    assertThat(
            Cli.run("evaluate --json --policy honest --protocol bitcoin --limit 3" + POINT)
                .json()
                .get("method")
                .getAsString())
        .isEqualTo("explore");
  }

  @Test
  void aDepthBeyondAnyMdpThatIsNotReachedIsNoZero() {
    String words =
        "evaluate --policy selfish --goal reorg --depth 500 --alpha 0.01 --gamma 0" + QUICK;
    assertThat(Cli.run(words).out())
        .containsPattern("\nvalue +not reached \\(95% interval: 0\\.0+ to 0\\.0+[1-9]");
    Cli run = Cli.run(words + " --json");
    assertThat(run.json().get("finding").getAsString()).isEqualTo("not reached");
    assertThat(run.number("value_high")).isPositive();
  }

  @Test
  void aSmallMinerGetsWordsAndNoVerdict() {
    assertThat(Cli.run("solve --simulate --alpha 0.1 --gamma 0" + QUICK).out())
        .containsPattern("surplus +no attack found \\(95% interval")
        .contains("proves nothing");
  }

  @Test
  void aThresholdIsAnUpperBoundAndSaysWhatItCouldSee() {
    String out = Cli.run("threshold --simulate --gamma 0" + QUICK).out();
    Matcher threshold = Pattern.compile("threshold +at most (\\S+)").matcher(out);
    assertThat(threshold.find()).as(out).isTrue();
    // No attack at all pays below 0.329.
    assertThat(Double.parseDouble(threshold.group(1))).isBetween(0.33, 0.5);
    assertThat(out)
        .containsPattern("smallest surplus +0\\.\\d+; a smaller gain could have been missed");
  }

  @Test
  void aPolicyOfAnMdpIsNoStrategy() {
    Path file = folder.resolve("exact.txt");
    Cli.run("solve --json --protocol bitcoin --limit 3" + POINT + " --policy-out", file).json();
    Cli.run("evaluate --simulate" + QUICK + POINT + " --policy", file)
        .isRefused("is no strategy for simulation", "without --simulate");
  }

  @Test
  void aDamagedStrategyIsNamedAsTheCause() throws IOException {
    Path file = Files.writeString(folder.resolve("damaged.txt"), "");
    Cli.run("evaluate" + QUICK + POINT + " --policy", file).isRefused("is empty");
    Files.writeString(file, "withhold = yes\n");
    Cli.run("evaluate" + QUICK + POINT + " --policy", file)
        .isRefused("starts with 'forkcheck strategy");
    Files.writeString(file, StrategyFile.FIRST_LINE + "\nwithhold = yes\n");
    Cli.run("evaluate" + QUICK + POINT + " --policy", file).isRefused("is cut off");
  }

  @Test
  void aStrategyMayBeTypedLoosely() throws IOException {
    Path file = folder.resolve("typed.txt");
    Strategy.named("stubborn").write(file);
    String typed =
        Files.readString(file)
            .replaceAll("(?m)^(\\w+) = (.*)$", "  $1\u00a0=\"$2\"  # mine")
            .toUpperCase(Locale.ROOT)
            .replace("\n", "\r\n");
    Files.writeString(file, typed, StandardCharsets.UTF_16);
    assertThat(StrategyFile.recognizes(file)).isTrue();
    assertThat(Strategy.read(file)).isEqualTo(Strategy.named("stubborn"));
  }

  @Test
  void tooSmallAModelPointsToSimulation() {
    JsonObject small =
        Cli.run(
                "solve --json --protocol parallel --param k=6 --limit 4 --goal reorg --depth 9"
                    + POINT)
            .json();
    List<String> kinds =
        small.getAsJsonArray("caveat_kinds").asList().stream()
            .map(JsonElement::getAsString)
            .toList();
    String[] texts = small.get("caveat").getAsString().split(" \\| ", -1);
    assertThat(List.of("crowded_limit", "depth_not_reached"))
        .allSatisfy(kind -> assertThat(texts[kinds.indexOf(kind)]).contains("--simulate"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve --simulate --limit 5 | --simulate does not go with --limit
      solve --simulate --search | are two methods
      solve --simulate --objective exact | a simulation has no MDP
      solve --limit 4 --seed 2 | add --simulate
      solve --simulate --effort 100 | --effort must be a whole number from 20000
      solve --simulate --precision 0 | precision must be above 0
      solve --simulate --seed 1.5 | --seed must be a whole number
      solve --limit 4 --goal reorg --depth 63 | from 1 to 62, not 63; only --simulate
      solve --search --goal reorg --depth 63 | from 1 to 62, not 63; only --simulate
      evaluate --limit 4 --policy honest --depth 63 | from 1 to 62, not 63; only --simulate
      evaluate --limit 4 --policy selfish | is a strategy for --simulate
      evaluate --search --policy stubborn | is a strategy for --simulate
      evaluate --simulate --policy selfsh | there is no strategy file selfsh
      evaluate --policy selfish --depth 2 | the goal revenue takes no --depth
      crosscheck --simulate | a simulation has no MDP
      export --simulate --format drn --out m | a simulation has no MDP
      """)
  void aCommandSaysWhyItDoesNotFit(String words, String message) {
    Cli.run(words + " --protocol bitcoin" + POINT).isRefused(message);
  }

  @Test
  void classicModelsAndTolerancesAreRefused() {
    Cli.run("solve --simulate --protocol fc16" + POINT).isRefused("cannot be simulated");
    Cli.run("threshold --simulate --tolerance 0.01 --gamma 0" + QUICK).isRefused("use --precision");
  }
}
