package forkcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import forkcheck.report.PageLayout;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfirmationsCommandTest {
  private static final String BITCOIN =
      "confirmations --protocol bitcoin --gamma 0 --precision 0.2 ";

  @TempDir Path folder;

  @Test
  void aDepthGivesItsChanceAndItsWait() {
    Cli run = Cli.run(BITCOIN + "--alpha 0.3 --depth 6 --interval 600 --simulate --json");
    assertThat(run.number("value"))
        .isCloseTo(0.089107, withinPercentage(15))
        .isStrictlyBetween(run.number("value_low"), run.number("value_high"));
    assertThat(run.number("wait_seconds")).isCloseTo(600 * 6 / 0.7, withinPercentage(5));
    assertThat(run.number("depth")).isEqualTo(6);
    assertThat(run.json().getAsJsonArray("rows")).hasSize(1);
  }

  @Test
  void aRiskGivesADepthOrSaysThatNoneWasShown() {
    assertThat(Cli.run(BITCOIN + "--alpha 0.1 --head-start 1 --risk 0.001 --json").number("depth"))
        .isEqualTo(6);
    String majority = BITCOIN + "--alpha 0.6 --risk 0.001 --effort 20000";
    assertThat(Cli.run(majority + " --json").json().get("depth").isJsonNull()).isTrue();
    assertThat(Cli.run(majority).out()).containsPattern("none up to \\d+ was shown");
  }

  @Test
  void theTableAndThePlotsSayWhatWasNotReached() {
    String idle = BITCOIN + "--alpha 0 --head-start 3 --out";
    Cli run = Cli.run(idle, folder.resolve("wait.html"));
    assertThat(run.out())
        .containsPattern("\n +2 +1\\.0")
        .containsPattern("\n +10 +not reached +0 to 0\\.00\\d+ +10\n")
        .contains("no depth is shown to be safe");
    assertThat(folder.resolve("wait.html"))
        .content()
        .contains("<svg", ">not reached</td>", "from depth 3 on")
        .doesNotContain("NaN");
    assertThat(
            Cli.run(idle, folder.resolve("wait.svg"), "--depth", 3, "--json")
                .json()
                .get("finding")
                .getAsString())
        .isEqualTo("not reached");
    assertThat(folder.resolve("wait.svg"))
        .content()
        .startsWith("<svg")
        .contains("† Caveat")
        .doesNotContain("NaN");
    assertThat(folder.resolve("wait.html")).content().contains("from 1 on†</text>");
    PageLayout.assertNothingIsCutOff(folder.resolve("wait.html"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      bitcoin --depth 0 | --depth must be a whole number from 1 to 1000
      bitcoin --head-start -1 | --head-start must be a whole number from 0
      bitcoin --risk 1 | the risk must be above 0 and below 1
      bitcoin --risk 0.1 --depth 3 | give one
      bitcoin --delay 5 | --delay needs --interval
      bitcoin --out plot.png | ends in .svg or .html
      bitcoin --limit 6 | unknown option --limit
      aft20 | cannot be simulated
      """)
  void badInputIsRefused(String words, String cause) {
    Cli.run("confirmations --alpha 0.3 --gamma 0 --protocol " + words).isRefused(cause);
  }
}
