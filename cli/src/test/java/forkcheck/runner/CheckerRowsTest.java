package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckerRowsTest {
  private static final String POINT = "protocols: fc16\nlimit: 8\nalpha: 0.4\ngamma: 0.5\n";

  @TempDir Path folder;

  /** Returns the exit code. Without Storm it skips the test, except in CI. */
  private static int runWithStorm(Runs runs, String options) throws Exception {
    int exitCode = runs.start(options, Map.of()).waitFor();
    String log = Files.readString(runs.log());
    assumeTrue(System.getenv("CI") != null || !log.contains("rows that need storm will fail"), log);
    return exitCode;
  }

  @Test
  void aRealStormSolvesAndCrosschecks() throws Exception {
    Runs runs = Runs.of(folder, POINT + "solver: [builtin, storm]\ncrosscheck: true");
    assertThat(runWithStorm(runs, "")).isZero();
    double value = Double.parseDouble(runs.column("pto_value").get(0));
    assertThat(Double.parseDouble(runs.column("pto_value").get(1))).isCloseTo(value, within(1e-6));
    List<Map<String, String>> checks = runs.rows("crosscheck.csv");
    assertThat(checks).extracting(row -> row.get("solver")).containsOnlyOnce("builtin", "storm");
    assertThat(checks).extracting(row -> row.get("verdict")).containsOnly("ok");
    assertThat(Double.parseDouble(checks.get(checks.size() - 1).get("chain_reward_per_progress")))
        .isCloseTo(Double.parseDouble(runs.column("reward_per_progress").get(0)), within(1e-6));
  }

  @Test
  void aTimeOutFailsItsRowAndALongerOneResumes() throws Exception {
    Runs runs = Runs.of(folder, POINT + "solver: [storm, builtin]\ntimeout: 0.001");
    assertThat(runWithStorm(runs, "")).isEqualTo(1);
    assertThat(runs.column("status").get(0)).contains("timeout");
    assertThat(runs.column("pto_value").get(0)).isEmpty();
    assertThat(runWithStorm(runs, "--timeout 600")).isZero();
    assertThat(runs.reusedRows()).isEqualTo(1);
  }

  @Test
  void withoutCheckersNoRowThatNeedsOneIsOk() throws Exception {
    Runs runs =
        Runs.of(
            folder,
            POINT.replace(
                "fc16", "[{name: fc16, solver: prism}, {name: aft20, crosscheck: true}]"));
    String nowhere = Files.createDirectory(folder.resolve("empty")).toString();
    Process run =
        runs.start(
            "", Map.of("PATH", nowhere, "PRISM_HOME", "", "STORM_BIN", "", "STORM_PYTHON", ""));
    assertThat(run.waitFor()).isEqualTo(1);
    assertThat(runs.column("status").get(0)).contains("PRISM_HOME");
    assertThat(runs.column("status").get(1)).contains("nothing was cross-checked");
    assertThat(runs.column("pto_value")).map(String::isEmpty).containsExactly(true, false);
  }
}
