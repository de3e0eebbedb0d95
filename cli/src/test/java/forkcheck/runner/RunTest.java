package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import forkcheck.base.Workers;
import forkcheck.checker.CheckerSettings;
import forkcheck.cli.Cli;
import forkcheck.experiment.Experiment;
import forkcheck.explore.Progress;
import forkcheck.method.Methods;
import forkcheck.model.Models;
import forkcheck.report.PageLayout;
import forkcheck.results.Results;
import forkcheck.results.Shard;
import forkcheck.results.Tables;
import forkcheck.store.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
  @TempDir Path folder;

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  /** The figures come from MDPs that Patrik Keller's implementation built. */
  @Test
  void givesThePublishedFiguresWithAnyNumberOfThreads() throws IOException {
    Runs runs =
        Runs.of(
                folder,
                "protocols: bitcoin\nlimit: 6\nalpha: [0.4, 0.5]\ngamma: 0.33\n"
                    + "objective: [pto, exact]")
            .succeed("--threads 1");
    List<Map<String, String>> rows = runs.rows("results.csv");
    assertThat(runs.column("states")).hasSize(4).containsOnly("21327");
    assertThat(number(rows.get(0), "pto_value")).isCloseTo(45.0496283, within(1e-5));
    assertThat(number(rows.get(0), "surplus")).isCloseTo(0.059507443, within(1e-6));
    assertThat(number(rows.get(3), "reward_per_progress")).isCloseTo(0.631630193, within(1e-6));
    assertThat(number(rows.get(3), "upper_bound")).isCloseTo(0.631630193, within(1e-6));
    assertThat(rows.get(3)).containsEntry("horizon", "").containsEntry("pto_value", "");

    JsonObject model = runs.manifest().getAsJsonArray("models").get(0).getAsJsonObject();
    assertThat(model.get("solved_states").getAsInt()).isLessThan(21327);
    assertThat(runs.into("two").succeed("--threads 3 --no-cache").table()).isEqualTo(runs.table());
  }

  @Test
  void theQuickstartPrintsItsTableAndWhereTheFilesAre() {
    Cli run = Cli.run("run", Cli.ROOT.resolve("configs/quickstart.yaml"), "--out", folder);
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out())
        .containsPattern("bitcoin +0.4 +0.522086 +0.122086 +exact optimum")
        .contains(folder.resolve("report.html").toString());
    assertThat(folder.resolve("surplus-over-alpha.svg")).isNotEmptyFile();
    PageLayout.assertNothingIsCutOff(folder.resolve("report.html"));
  }

  @Test
  void exploresEachModelOnce() throws IOException {
    Runs runs =
        Runs.of(
            folder,
            "protocols: [fc16, aft20, {name: fc16, alpha: 0.45}]\nlimit: 5\nalpha: [0.1, 0.2]\n"
                + "gamma: [0, 1]\nthreshold: true");
    AtomicInteger explorations = new AtomicInteger();
    Progress counter =
        new Progress() {
          @Override
          public void update(int expanded, int found) {}

          @Override
          public void finished() {
            explorations.incrementAndGet();
          }
        };
    Models.Settings settings = new Models.Settings(new Workers(1), 1000, Optional.empty(), counter);
    try (Models models = new Models(settings);
        OutputFolder out = OutputFolder.open(runs.out(), "any", Shard.WHOLE)) {
      Experiment experiment =
          Experiment.read(runs.file(), models, Methods.BUNDLED, CheckerSettings.defaults()).get(0);
      Results results = new Runner(models, settings, line -> {}).run(experiment, out, Shard.WHOLE);
      assertThat(Tables.results(results).rows()).hasSize(10);
    }
    assertThat(explorations).hasValue(2);
  }

  @Test
  void aStateBudgetIncludesItsBoundAndGivesNoRowBeyond() throws IOException {
    Runs runs = Runs.of(folder, "protocols: [fc16, aft20]\nlimit: 4\nstate_budget: 67");
    assertThat(runs.run("").out()).containsPattern("fc16 +7 +67 +47\naft20 +7 +52 +37\n");
    assertThat(runs.column("states"))
        .containsExactly("18", "31", "47", "67", "15", "25", "37", "52");
    assertThat(runs.out().resolve("report.html")).content().contains("largest limit");
  }

  @Test
  void maxStatesBelowTheBudgetIsAFailureAndNotTheLargestLimit() throws IOException {
    Runs runs = Runs.of(folder, "protocols: fc16\nlimit: 4\nstate_budget: 67");
    Cli run = runs.run("--max-states 40");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).doesNotContain("largest_limit");
    assertThat(runs.column("status"))
        .containsExactly("ok", "ok", "more than 40 states; raise --max-states");
  }

  /** Sapirshtein, Sompolinsky and Zohar find about 0.329 and 0.25. */
  @Test
  void thresholdsNeedNoAlpha() throws IOException {
    Runs runs =
        Runs.of(folder, "protocols: fc16\nlimit: [2, 40]\ngamma: [0, 0.5]\nthreshold: true")
            .succeed("");
    List<Map<String, String>> rows = runs.rows("thresholds.csv");
    assertThat(rows.get(0)).containsEntry("threshold", "").containsEntry("status", "ok");
    assertThat(number(rows.get(2), "threshold")).isCloseTo(0.329, within(1e-3));
    assertThat(number(rows.get(3), "threshold")).isCloseTo(0.25, within(1e-3));
    assertThat(runs.run("").out())
        .containsPattern("fc16 +2 +0 +none within the limit +exact optimum +3\n");
    assertThat(runs.column("gamma")).containsExactly("", "");
  }

  @Test
  void aFailedModelLeavesTheOthersAndIsTriedAgain() throws IOException {
    Runs runs = Runs.of(folder, "protocols: fc16\nlimit: [9, 4]\nalpha: [0.3, 0.4]\ngamma: 0");
    Cli run = runs.run("--max-states 50");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("2 of the rows of trial failed");
    assertThat(runs.column("status").subList(2, 4)).containsOnly("ok");
    assertThat(runs.column("surplus").subList(0, 2)).containsOnly("");

    assertThat(runs.succeed("").reusedRows()).isEqualTo(2);
    assertThat(runs.column("status")).containsOnly("ok");
  }

  @Test
  void exportsEqualThoseOfTheExportCommandAndReturnWhenDeleted() throws IOException {
    Runs runs =
        Runs.of(
                folder,
                "protocols: fc16\nlimit: 5\nalpha: 0.3\ngamma: 0.5\nobjective: [pto, exact]\n"
                    + "export: [drn, prism]")
            .succeed("");
    Path exports = runs.out().resolve("exports/fc16-limit5");
    String export = "export --protocol fc16 --limit 5 --alpha 0.3 --gamma 0.5 --format drn";
    Cli.run(export + " --out", folder.resolve("pto"));
    Cli.run(export + " --source --out", folder.resolve("source"));
    Path pto = exports.resolve("alpha0.3-gamma0.5-horizon100-pto.drn");
    Files.delete(pto);

    assertThat(runs.succeed("").reusedRows()).isEqualTo(1);
    assertThat(pto).hasSameBinaryContentAs(folder.resolve("pto.drn"));
    assertThat(exports.resolve("alpha0.3-gamma0.5-source.drn"))
        .hasSameBinaryContentAs(folder.resolve("source.drn"));
    assertThat(exports.resolve("alpha0.3-gamma0.5-source.tra")).exists();
  }

  @Test
  void aProtocolsNameStaysText() throws IOException {
    Files.copy(Cli.ROOT.resolve("protocols/bitcoin.py"), folder.resolve("=<b>..py"));
    Runs runs =
        Runs.of(folder, "protocols: '=<b>..py'\nlimit: 3\nalpha: [0.3, 0.4]\ngamma: 0\nexport: drn")
            .succeed("");
    assertThat(runs.column("protocol")).containsOnly("'=<b>.");
    assertThat(runs.out().resolve("report.html")).content().doesNotContain("<b>");
    try (Stream<Path> exports = Files.list(runs.out().resolve("exports"))) {
      assertThat(exports).singleElement().asString().matches(".*/=_b_\\.-[0-9a-f]{8}-limit3");
    }
  }

  @Test
  void aFolderIsValidatedAsAWholeAndThenRunIntoSubfolders() throws IOException {
    Path out = folder.resolve("out");
    Files.writeString(folder.resolve("a.yaml"), "protocols: fc16\nlimit: 3");
    Files.writeString(folder.resolve("b.yaml"), "protocols: aft20\nlimit: x");
    Cli.run("run", folder, "--out", out).isRefused("b.yaml, line 2");
    assertThat(out).doesNotExist();

    Files.writeString(folder.resolve("b.yaml"), "name: other\nprotocols: aft20\nlimit: 3");
    JsonObject json = Cli.run("run --json", folder, "--out", out).json();
    assertThat(json.getAsJsonArray("experiments").get(1).toString())
        .contains("\"name\":\"other\"", "\"states\":8", "\"alpha\":null");
    assertThat(out.resolve("a/results.csv")).exists();
    assertThat(out.resolve("other/results.csv")).exists();
  }
}
