package forkcheck.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.base.Workers;
import forkcheck.checker.CheckerSettings;
import forkcheck.checker.Installed;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrosscheckTest {
  private static final String EDIT = "edit() { sed \"$1\" $2 > edited && mv edited $2; }\n";

  @TempDir Path folder;

  private static Crosscheck.Report run(double alpha, boolean minimize, CheckerSettings settings) {
    Analysis analysis = new Analysis(Installed.model("ethereum", 5), minimize, new Workers(1));
    return Crosscheck.run(analysis, new Point(alpha, 0.66), Horizon.DEFAULT, settings);
  }

  @ParameterizedTest
  @CsvSource({
    "PRISM, 0.4, true",
    "PRISM, 0, false",
    "STORM_COMMAND, 0.4, false",
    "STORM_COMMAND, 0, true",
    "STORMPY, 0.4, true",
    "STORMPY, 1e-6, false",
    "STORMPY, 0, false"
  })
  void aRealCheckerAgreesAndEvaluatesTheChain(Installed tool, double alpha, boolean minimize) {
    Crosscheck.Report report = run(alpha, minimize, tool.settings());
    assertThat(report.passed()).as(report.summary()).isTrue();
    assertThat(report.rows()).hasSize(2);
    assertThat(report.missing()).hasSize(1);
    Crosscheck.Figures figures = report.rows().get(1).figures().orElseThrow();
    assertThat(figures.longRun().map(run -> run.reward() / run.progress()).orElseThrow())
        .isCloseTo(figures.rewardPerProgress(), within(1e-6));
  }

  /** Each row is a shell command before and one after the real checker's run. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          edit 's/\\[0\\.99,/[1.99,/' model.drn | true | failed | its policy attains
          true | [ ! -f policy.txt ] && exit; edit 's/    1$/    0/' policy.txt | failed | attains
          grep -q DTMC model.drn && edit 's/\\[1,/[1.001,/' model.drn | true | disagrees | reward per
          grep -q DTMC model.drn && edit 's/, 0]/, 0.001]/' model.drn | true | disagrees | progress per
          """)
  void aCorruptedModelOrPolicyFails(String before, String after, String verdict, String reason)
      throws IOException {
    Crosscheck.Report report =
        run(0.4, false, Installed.tamperedStormpy(folder, EDIT + before, after));
    assertThat(report.passed()).isFalse();
    assertThat(report.rows()).extracting(Crosscheck.Row::verdict).containsExactly("ok", verdict);
    assertThat(report.summary()).contains(reason);
  }

  @Test
  void aPolicyThatAttainsItsValueButIsNotOptimalFails() throws IOException {
    // The checker's model loses every choice but the first to a ruinous cost.
    String spoil =
        "awk '/^state/ {n = 0} /action/ && n++ {sub(/\\[[^,]*/, \"[-100\")} 1' model.drn > spoilt"
            + " && mv spoilt model.drn";
    Crosscheck.Report report = run(0.4, false, Installed.tamperedStormpy(folder, spoil, "true"));
    assertThat(report.rows().get(1).verdict()).isEqualTo("disagrees");
    assertThat(report.summary()).contains("as the PTO value");
  }

  @Test
  void withoutACheckerNothingPasses() {
    Crosscheck.Report report =
        run(0.4, false, CheckerSettings.defaults().withEnvironment(Map.of()));
    assertThat(report.passed()).isFalse();
    assertThat(report.summary()).contains("nothing was cross-checked", "PRISM_HOME", "stormpy");
  }
}
