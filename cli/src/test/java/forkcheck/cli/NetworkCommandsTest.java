package forkcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkCommandsTest {
  private static final String QUICK = " --effort 20000 --precision 0.05";
  private static final String POINT = " --alpha 0.4 --gamma 0.5";
  private static final String DELAYED = " --protocol bitcoin --interval 600 --delay 150" + QUICK;
  private static final String CLOCK =
      """
     from bitcoin import *

     grace: int = 5

     def update(block):
         late = arrival(block) - arrival(state.head) > grace
         if height(block) > height(state.head) or (height(block) == height(state.head) and not late):
             state.head = block
     """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("timed.py"), text);
  }

  @Test
  void honestMinersAloneLoseWhatTheoryGives() {
    String words = "evaluate --policy honest --alpha 0 --gamma 0" + DELAYED;
    Cli run = Cli.run(words + " --json");
    assertThat(run.number("interval")).isEqualTo(600);
    assertThat(run.number("delay")).isEqualTo(150);
    assertThat(run.number("progress_per_solution")).isCloseTo(0.8, within(0.03));
    assertThat(run.number("honest_progress_per_solution")).isCloseTo(0.8, within(0.03));
    assertThat(Cli.run(words).out())
        .containsPattern(
            "\nhonest progress +0\\.\\d+ per solution .* stale rate of about (1[7-9]|2[0-2])\\.\\d%")
        .contains("a network delay of 150 s at 600 s")
        .doesNotContain("no network delay");
  }

  @Test
  void sharesDoNotPassForStaleBlocks() {
    assertThat(
            Cli.run(
                    "evaluate --policy honest --protocol strongchain --interval 10 --delay 1"
                        + QUICK
                        + POINT)
                .out())
        .contains("honest progress")
        .doesNotContain("stale rate");
  }

  @Test
  void anAttackItsPageAndAThresholdNameTheDelay() throws IOException {
    Path page = folder.resolve("attack.html");
    Cli attack = Cli.run("explain --simulate" + DELAYED + POINT + " --out", page);
    Cli threshold = Cli.run("threshold --simulate --gamma 0" + DELAYED);
    assertThat(List.of(attack.out(), Files.readString(page), threshold.out()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("a network delay of 150 s")
                    .doesNotContain("no network delay"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--simulate" + QUICK, "--limit 4"})
  void aDelayOfZeroChangesNothing(String method) {
    String words = "solve --json --protocol bitcoin " + method + POINT;
    assertThat(Cli.run(words + " --delay 0").json()).isEqualTo(Cli.run(words).json());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
     --simulate --delay 5                | --delay needs --interval
     --simulate --delay -1 --interval 5  | must be 0 seconds or more
     --simulate --interval 0             | must be more than 0 seconds
     --simulate --delay 900 --interval 1 | both are in seconds
     --limit 4 --delay 5                 | add --simulate
     --search --interval 600             | add --simulate
     """)
  void aNetworkThatDoesNotFitIsRefused(String words, String message) {
    Cli.run("solve --protocol bitcoin " + words + POINT).isRefused(message);
  }

  @Test
  void aClockNeedsASimulationWithAnInterval() throws IOException {
    Path file = file(CLOCK);
    Cli.run("solve --limit 4" + POINT + " --protocol", file).isRefused("--simulate");
    Cli.run("solve --simulate" + QUICK + POINT + " --protocol", file).isRefused("needs --interval");
    assertThat(Cli.run("protocols", file).out().lines().takeWhile(line -> !line.isEmpty()))
        .singleElement()
        .asString()
        .contains("grace=5");
  }

  @Test
  void checkSimulatesAClockAndSaysWhatItSkipped() throws IOException {
    Cli run = Cli.run("check --interval 120", file(CLOCK));
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).contains(": ok, no fault in", "delays of 0 and 30 s");
    assertThat(run.err()).contains("These checks were skipped");
  }

  @Test
  void checkNamesTheLineOfAFaultThatOnlyAForkShows() throws IOException {
    Cli.run("check", file(CLOCK + "    elif late:\n        state.head = [][0]\n"))
        .isRefused("timed.py, line 10", "update()");
  }

  @Test
  void checkDoubtsAClockProtocolThatPaysTheWrongMiner() throws IOException {
    Cli run =
        Cli.run("check --json", file(CLOCK + "\ndef coinbase(block):\n    return [(me, 1)]\n"));
    assertThat(run.json().get("caveat_kinds").toString())
        .contains("unfair_baseline", "check_skipped");
  }
}
