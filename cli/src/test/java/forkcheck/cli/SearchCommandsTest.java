package forkcheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import forkcheck.report.PageLayout;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchCommandsTest {
  private static final String CASE = " --protocol bitcoin --alpha 0.4 --gamma 0.33 --json";
  private static final String SEARCH = CASE + " --search --budget 300";

  @TempDir Path folder;

  private Path solved() {
    Path file = folder.resolve("attack.policy");
    Cli.run("solve" + SEARCH + " --policy-out", file).json();
    return file;
  }

  @Test
  void aFoundAttackIsNeverCalledTheOptimum() {
    Cli run = Cli.run("solve" + SEARCH);
    assertThat(run.number("reward_per_progress")).isBetween(0.51, 0.535);
    assertThat(run.json().get("upper_bound").isJsonNull()).isTrue();
    assertThat(run.json().get("objective").getAsString()).isEqualTo("exact");
    assertThat(run.json().get("search").getAsBoolean()).isTrue();
    assertThat(run.number("budget")).isEqualTo(300);
    assertThat(run.err()).contains("300 of 300 spent");
    assertThat(Cli.run("solve" + SEARCH.replace(" --json", "")).out())
        .contains("an attack that was found")
        .doesNotContain("optim");
    assertThat(Cli.run("threshold --protocol bitcoin --gamma 0.5 --search --budget 300").out())
        .contains("at most 0.25");
    Path page = folder.resolve("page.html");
    Cli.run("explain" + SEARCH + " --out", page).json();
    assertThat(page)
        .content()
        .contains("An attack found on", "Departure")
        .doesNotContain("optim", "best attack");
    PageLayout.assertNothingIsCutOff(page);
  }

  @Test
  void aSavedAttackIsReadAtAnyPointAndLimit() {
    Path file = solved();
    double figure = Cli.run("solve" + SEARCH).number("reward_per_progress");
    assertThat(Cli.run("evaluate" + CASE + " --policy", file).number("reward_per_progress"))
        .isCloseTo(figure, within(1e-13));
    assertThat(
            Cli.run("evaluate --limit 6" + CASE + " --policy", file).number("reward_per_progress"))
        .isBetween(0.4, 0.46);
    assertThat(
            Cli.run("evaluate --protocol bitcoin --alpha 0.1 --gamma 0 --json --policy", file)
                .number("surplus"))
        .isNegative();
    assertThat(
            Cli.run("evaluate" + CASE.replace("bitcoin", "ethereum_sound") + " --policy", file)
                .err())
        .contains("found for other protocol files");
    Cli.run("evaluate --force-consider" + CASE + " --policy", file).isRefused("another model");
  }

  @Test
  void aDamagedAttackIsRefused() throws IOException {
    Path file = solved();
    String text = Files.readString(file);
    Map<String, String> damaged =
        Map.of(
            text.substring(0, text.lastIndexOf('\n', text.length() - 2)), "cut off",
            text.replaceFirst("\\| mine", "| release_9"), "does not offer it",
            text.replaceFirst("\\| mine", "| wait"), "expected a rule",
            text.replace("limit: 56\n", ""), "'limit' is missing");
    for (Map.Entry<String, String> damage : damaged.entrySet()) {
      Cli.run("evaluate" + CASE + " --policy", Files.writeString(file, damage.getKey()))
          .isRefused(damage.getValue());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --protocol bitcoin --limit 5 --budget 10 | add --search
      --protocol bitcoin --search --limit 57 | from 2 to 56
      --protocol bitcoin --search --budget -1 | --budget must be a whole number
      --protocol bitcoin --search --time-limit 0 | --time-limit must be
      --protocol fc16 --search | cannot be searched
      """)
  void badInputIsRefused(String words, String message) {
    Cli.run("solve --alpha 0.3 --gamma 0 " + words).isRefused(message);
  }

  @Test
  void theCheckersAgreeOnASearchedMdp() {
    Cli run = Cli.run("crosscheck" + SEARCH);
    assumeTrue(
        System.getenv("CI") != null || !run.err().contains("no external checker"),
        "needs PRISM or Storm");
    assertThat(run.json().get("passed").getAsBoolean()).isTrue();
    Cli export =
        Cli.run("export --format drn --state-table" + SEARCH + " --out", folder.resolve("m"));
    assertThat(export.number("states"))
        .isEqualTo(run.number("states"))
        .isLessThan(export.number("choices"));
  }

  @Test
  @Timeout(600)
  void ctrlCGivesTheFigureSoFar() throws Exception {
    Process process =
        new ProcessBuilder(Cli.process("solve --search --budget 1e8" + CASE))
            .redirectOutput(folder.resolve("out").toFile())
            .start();
    try (BufferedReader log = process.errorReader(UTF_8)) {
      while (!log.readLine().matches("searching.* 0\\.5.*")) {
        assertThat(process.isAlive()).isTrue();
      }
      // A background job ignores SIGINT, and Java treats SIGTERM alike.
      process.toHandle().destroy();
      assertThat(log.lines().toList()).anyMatch(line -> line.contains("it was interrupted"));
    }
    Cli run = new Cli(process.waitFor(), Files.readString(folder.resolve("out")), "");
    assertThat(run.number("reward_per_progress")).isGreaterThanOrEqualTo(0.499);
  }

  @Test
  @Timeout(600)
  void aFullHeapGivesTheFigureSoFar() throws Exception {
    List<String> command = new ArrayList<>(Cli.process("solve --search --budget 1e8" + CASE));
    command.add(1, "-Xmx250m");
    Process process =
        new ProcessBuilder(command).redirectError(folder.resolve("err").toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    Cli run = new Cli(process.waitFor(), out, Files.readString(folder.resolve("err")));
    assertThat(run.number("reward_per_progress")).isGreaterThan(0.53);
    assertThat(run.json().get("caveat").getAsString()).contains("the heap was full");
  }
}
