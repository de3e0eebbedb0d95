package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedRowsTest {
  private static final String SWEEP =
      """
      protocols: [{name: bitcoin, simulate: true}, bitcoin, fc16]
      limit: 3
      alpha: [0.1, 0.45]
      gamma: 0.5
      seed: 4321
      effort: 20000
      precision: 0.05
      """;

  @TempDir Path folder;

  @Test
  void aRowIsRepeatedFromItsColumnsAndToldApartInTheReport() throws IOException {
    Runs runs = Runs.of(folder, SWEEP).succeed("");
    assertThat(runs.column("seed")).containsExactly("4321", "4321", "", "", "", "");
    Map<String, String> row = runs.rows("results.csv").get(1);
    assertThat(row)
        .containsEntry("method", "simulate")
        .containsEntry("limit", "")
        .containsEntry("finding", "attack found");
    Cli single =
        Cli.run(
            "solve --simulate --json"
                + Stream.of("protocol", "alpha", "gamma", "seed", "precision", "effort")
                    .map(key -> " --" + key + " " + row.get(key))
                    .collect(Collectors.joining()));
    for (String key :
        List.of("value", "value_low", "value_high", "surplus_low", "surplus_high", "solutions")) {
      assertThat(Double.parseDouble(row.get(key))).as(key).isEqualTo(single.number(key));
    }
    assertThat(runs.out().resolve("surplus-over-alpha.svg"))
        .content()
        .contains("measured with seed", "bands are 95% intervals");
    assertThat(runs.out().resolve("report.html"))
        .content()
        .contains("no network delay", ">no attack found <small>", "seed 4321");
  }

  @Test
  void rowsResumeAndShardsDivideThemByPoint() throws IOException {
    Runs single = Runs.of(folder, SWEEP).succeed("--threads 1");
    String table = single.table();
    Files.delete(single.out().resolve(".progress/job-1.jsonl"));
    assertThat(single.succeed("--threads 3").reusedRows()).isEqualTo(5);
    assertThat(single.table()).isEqualTo(table);

    Runs shards = single.into("shards").succeed("--shard 1/2").succeed("--shard 2/2");
    assertThat(shards.rows("results.shard-2-of-2.csv"))
        .map(row -> row.get("method") + " " + row.get("protocol") + " " + row.get("alpha"))
        .containsExactly("simulate bitcoin 0.45", "explore fc16 0.1", "explore fc16 0.45");
    Cli.run("merge --json", shards.out()).json();
    assertThat(shards.table()).isEqualTo(table);
  }

  @Test
  void aThresholdHasTheSmallestSurplusThatItCouldSee() throws IOException {
    Runs runs =
        Runs.of(
            folder,
            "{protocols: [bitcoin], simulate: true, threshold: true, gamma: 0, effort: 20000, precision: 0.05}");
    assertThat(runs.run("").out()).contains("at most 0.");
    Map<String, String> row = runs.rows("thresholds.csv").get(0);
    assertThat(row)
        .containsEntry("tolerance", "0")
        .containsEntry("seed", "1")
        .containsEntry("effort", "20000");
    assertThat(Double.parseDouble(row.get("smallest_surplus"))).isStrictlyBetween(0.0, 0.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {name: bitcoin, simulate: true, limit: 4} | limit does not apply, as a simulation has no MDP
      {name: bitcoin, simulate: true, search: true} | are two methods
      {name: bitcoin, simulate: true, effort: 5} | effort must be a whole number from 20000
      {name: bitcoin, limit: 4, seed: 5} | add 'simulate: true'
      {name: bitcoin, limit: 4, goal: reorg, depth: 63} | from 1 to 62, not 63; only --simulate
      {name: fc16, simulate: true} | remove simulate from fc16
      bitcoin | or 'simulate: true'
      """)
  void anEntrySaysWhyItDoesNotFit(String entry, String message) throws IOException {
    Runs.of(folder, "{protocols: [" + entry + "], alpha: 0.3, gamma: 0}")
        .run("")
        .isRefused(message);
  }
}
