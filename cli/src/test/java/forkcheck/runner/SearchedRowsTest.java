package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchedRowsTest {
  private static final String SWEEP =
      """
      protocols: [{name: bitcoin, limit: 4}, {name: bitcoin, search: true, budget: [100, 200]}]
      alpha: [0.3, 0.4]
      gamma: 0.5
      threshold: true
      """;

  @TempDir Path folder;

  @Test
  void searchedRowsStandBesideExploredOnesAndEqualASingleSearch() throws IOException {
    Runs runs = Runs.of(folder, SWEEP).succeed("");
    assertThat(runs.column("search"))
        .containsExactly("false", "false", "true", "true", "true", "true");
    assertThat(runs.column("budget")).containsExactly("", "", "100", "100", "200", "200");
    assertThat(runs.column("objective"))
        .containsExactly("pto", "pto", "exact", "exact", "exact", "exact");
    assertThat(runs.column("upper_bound")).containsOnly("");
    Cli single =
        Cli.run("solve --protocol bitcoin --search --budget 200 --alpha 0.4 --gamma 0.5 --json");
    for (String key :
        List.of("reward_per_progress", "states", "value_at_quarter_budget", "at_limit")) {
      assertThat(Double.parseDouble(runs.column(key).get(5))).isEqualTo(single.number(key));
    }
    assertThat(runs.out().resolve("surplus-over-alpha.svg"))
        .content()
        .contains("best attack found", "found with budget 200")
        .doesNotContain("optimal");
    assertThat(runs.out().resolve("report.html")).content().contains("at most 0.25");
  }

  @Test
  void theyResumeAndShard() throws IOException {
    Runs single = Runs.of(folder, SWEEP).succeed("");
    String table = single.table();
    Path journal = single.out().resolve(".progress/job-2.jsonl");
    Files.write(journal, Files.readAllLines(journal).subList(0, 2));
    assertThat(single.succeed("").reusedRows()).isEqualTo(7);
    assertThat(single.table()).isEqualTo(table);
    Runs shards = single.into("shards").succeed("--shard 1/2").succeed("--shard 2/2");
    assertThat(Cli.run("merge", shards.out()).exitCode()).isZero();
    assertThat(shards.table()).isEqualTo(table);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {protocols: [bitcoin], search: true} | needs a point
      {protocols: [bitcoin], search: [false, true], alpha: 0.3, gamma: 0} | needs a limit
      {protocols: [{name: fc16, search: true}], limit: 4, alpha: 0.3, gamma: 0} | classic model
      {protocols: [{name: bitcoin, budget: 5}], limit: 4} | add 'search: true'
      {protocols: [bitcoin], search: true, limit: 4, state_budget: 9, alpha: 0.3, gamma: 0} | takes 'budget'
      """)
  void keysThatDoNotFitAreRefused(String yaml, String message) throws IOException {
    Runs.of(folder, yaml).run("").isRefused(message);
  }
}
