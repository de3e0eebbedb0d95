package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  private static final String SWEEP =
      "protocols: [fc16, aft20]\nlimit: [5, 40]\nalpha: [0.2, 0.3, 0.4]\ngamma: 0.5\n";

  @TempDir Path folder;

  @Test
  @Timeout(300)
  void aKilledRunResumesAndALiveOneKeepsOthersOut() throws Exception {
    Runs runs = Runs.of(folder, SWEEP + "export: drn");
    // Writing to a pipe that nobody reads holds the run in its sixth row until it is killed.
    Path exports = Files.createDirectories(runs.out().resolve("exports/fc16-limit40"));
    Path pipe = exports.resolve("alpha0.4-gamma0.5-horizon100-pto.drn");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Path journal = runs.out().resolve(".progress/job-1.jsonl");
    Process process = runs.start("", Map.of());
    try {
      while (!Files.exists(journal) || Files.readAllLines(journal).size() < 3) {
        assertThat(process.isAlive()).as(Files.readString(runs.log())).isTrue();
        Thread.sleep(20);
      }
      Cli second = runs.run("");
      assertThat(second.exitCode()).isEqualTo(1);
      assertThat(second.err()).contains("another run is writing");
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(runs.out().resolve("results.csv")).doesNotExist();
    Files.delete(pipe);

    assertThat(runs.succeed("").reusedRows()).isEqualTo(5);
    assertThat(runs.table()).isEqualTo(runs.into("unbroken").succeed("").table());
  }

  @Test
  void noCacheComputesEveryRowAgain() throws IOException {
    Runs runs = Runs.of(folder, SWEEP).succeed("");
    assertThat(runs.succeed("").reusedRows()).isEqualTo(12);
    assertThat(runs.succeed("--no-cache").reusedRows()).isZero();
    assertThat(runs.out().resolve("earlier")).doesNotExist();
  }

  @Test
  void aChangeInAFileThatTheProtocolBuildsOnStartsAfresh() throws IOException {
    String bitcoin = Files.readString(Cli.ROOT.resolve("protocols/bitcoin.py"));
    Files.writeString(folder.resolve("base.py"), bitcoin);
    Files.writeString(
        folder.resolve("mine.py"),
        "from base import coinbase, history, init, mining, progress, update\n");
    Runs runs = Runs.of(folder, "protocols: mine.py\nlimit: 3\nalpha: 0.25\ngamma: 0").succeed("");
    String before = runs.table();
    assertThat(runs.column("reward_per_progress")).containsExactly("0.25");

    Files.writeString(folder.resolve("base.py"), bitcoin.replace("return 1", "return 2"));
    assertThat(runs.run("").err()).contains("earlier/1");
    assertThat(runs.column("reward_per_progress")).containsExactly("0.125");
    assertThat(runs.out().resolve("earlier/1/results.csv")).hasContent(before);
  }

  @Test
  void mergedShardsEqualASingleRun() throws IOException {
    Runs single =
        Runs.of(
                folder,
                SWEEP.replace("aft20", "aft20, {name: aft20, limit: 6, state_budget: 70}")
                    + "threshold: true")
            .succeed("");
    Runs shared = single.into("shared");
    shared.succeed("--shard 3/3").succeed("--shard 1/3");
    Cli.run("merge", shared.out()).isRefused("lacks shard 2/3");
    assertThat(shared.out().resolve("results.csv")).doesNotExist();
    shared.succeed("--shard 2/3");
    assertThat(Cli.run("merge", shared.out()).exitCode()).isZero();

    Path first = single.into("first").succeed("--shard 1/2").out();
    Path second = single.into("second").succeed("--shard 2/2").out();
    Path joined = folder.resolve("joined");
    assertThat(Cli.run("merge", second, first, "--out", joined).exitCode()).isZero();

    for (String name :
        new String[] {"results.csv", "thresholds.csv", "threshold-over-limit.svg", "report.html"}) {
      assertThat(shared.out().resolve(name)).hasSameBinaryContentAs(single.out().resolve(name));
      assertThat(joined.resolve(name)).hasSameBinaryContentAs(single.out().resolve(name));
    }
  }

  @Test
  void mergeRefusesShardsOfAChangedExperiment() throws IOException {
    Path first = Runs.of(folder, SWEEP).into("first").succeed("--shard 1/2").out();
    Runs changed = Runs.of(folder, SWEEP + "horizon: 50").succeed("--shard 2/2");
    Cli.run("merge", first, changed.out()).isRefused("different experiments");
    Cli.run("merge", folder.resolve("nowhere")).isRefused("not a folder");
    changed.run("--shard 0/2").isRefused("count from 1");
  }
}
