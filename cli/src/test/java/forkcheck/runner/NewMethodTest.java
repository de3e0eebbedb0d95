package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import forkcheck.cli.Cli;
import forkcheck.method.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Listing a method is all it takes for the commands, the runner and the reports to serve it. */
class NewMethodTest {
  private static final Methods METHODS = Methods.BUNDLED.with(new CoinTossing());
  private static final String CASE = " --protocol bitcoin --alpha 0.4 --gamma 0.5";
  private static final List<String> MEASURES =
      List.of(
          "value",
          "value_low",
          "value_high",
          "surplus",
          "surplus_low",
          "surplus_high",
          "solutions");
  private static final String SWEEP =
      """
      protocols: [{name: bitcoin, toss: true, tosses: 2500}, bitcoin, fc16]
      limit: 3
      alpha: [0.3, 0.4]
      gamma: 0.5
      threshold: true
      """;

  @TempDir Path folder;

  private static Cli run(String words, Object... more) {
    return Cli.runWith(METHODS, words, more);
  }

  private static Runs run(Runs runs, String options) {
    run("run --json " + options, runs.file(), "--out", runs.out()).json();
    return runs;
  }

  @Test
  void solveGivesItsFigureWithTheInterval() {
    Cli run = run("solve --toss --json" + CASE);
    JsonObject json = run.json();
    assertThat(json.get("method").getAsString()).isEqualTo("toss");
    assertThat(run.number("value_high") - run.number("value")).isCloseTo(0.01, within(1e-12));
    assertThat(run.number("value")).isEqualTo(CoinTossing.share(0.4, 10_000));
    assertThat(List.of("limit", "states", "objective", "solver", "upper_bound"))
        .allMatch(key -> json.get(key).isJsonNull());
    assertThat(run("solve --toss --tosses 2500" + CASE).out())
        .containsPattern(
            "reward per progress +0\\.\\d{3} \\(95% interval: 0\\.\\d{3} to 0\\.\\d{3}\\)")
        .contains(
            "no attack found (95% interval: -0.", "proves nothing", "Release each block", "2,500")
        .doesNotContain("optim", "solver");
    assertThat(run("solve --help").out()).contains("--toss ", "how often to toss (default 10000)");
  }

  @Test
  void itGetsATurnWhereNoMethodIsNamed() {
    assertThat(run("solve --budget 20 --effort 20000 --precision 0.1 --tosses 2500" + CASE).out())
        .containsPattern("by toss .*surplus no attack found");
  }

  @Test
  void theOtherCommandsServeItToo() {
    Path policy = folder.resolve("coin.policy");
    Cli solved = run("solve --toss --json" + CASE + " --policy-out", policy);
    assertThat(run("evaluate --json" + CASE + " --policy", policy).number("value_low"))
        .isEqualTo(solved.number("value_low"));
    Path page = folder.resolve("page.html");
    run("explain --toss --tosses 2500 --json" + CASE + " --out", page).json();
    assertThat(page).content().contains("Release each block", "proves nothing");
    assertThat(run("threshold --toss --protocol bitcoin --gamma 0").out())
        .contains("no attack found", "one below 0.01");
  }

  @Test
  void anExperimentHasItsRowsBesideOthers() throws IOException {
    Runs runs = run(Runs.of(folder, SWEEP), "");
    assertThat(runs.column("method"))
        .containsExactly("toss", "toss", "explore", "explore", "explore", "explore");
    Map<String, String> row = runs.rows("results.csv").get(1);
    Cli single = run("solve --toss --tosses 2500 --json" + CASE);
    MEASURES.forEach(
        key -> assertThat(Double.parseDouble(row.get(key))).as(key).isEqualTo(single.number(key)));
    assertThat(row)
        .containsEntry("strategy", "Release each block at once.")
        .containsEntry("limit", "")
        .containsEntry("states", "")
        .containsEntry("objective", "");
    assertThat(runs.rows("thresholds.csv").get(0))
        .containsEntry("method", "toss")
        .containsEntry("tolerance", "0.02")
        .containsEntry("finding", "no attack found");
    assertThat(runs.out().resolve("surplus-over-alpha.svg"))
        .content()
        .contains("measured with tosses 2,500", "bands are 95% intervals", "<polygon")
        .doesNotContain("optimal");
    assertThat(runs.out().resolve("report.html"))
        .content()
        .contains("<strong>measured</strong>", "</small>");
  }

  @Test
  void itsRowsResumeAndAreShardedByPoint() throws IOException {
    Runs single = run(Runs.of(folder, SWEEP), "");
    String table = single.table();
    Files.delete(single.out().resolve(".progress/job-1.jsonl"));
    assertThat(run(single, "").reusedRows()).isEqualTo(8);
    assertThat(single.table()).isEqualTo(table);

    Runs shards = run(run(single.into("shards"), "--shard 1/2"), "--shard 2/2");
    assertThat(shards.rows("results.shard-1-of-2.csv"))
        .map(row -> row.get("method") + " " + row.get("protocol") + " " + row.get("alpha"))
        .containsExactly("toss bitcoin 0.3", "explore bitcoin 0.3", "explore bitcoin 0.4");
    // Shards are whole without the method that wrote them.
    Cli.run("merge --json", shards.out()).json();
    assertThat(shards.table()).isEqualTo(table);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve --toss --limit 5 | does not go with --limit: a coin has no MDP
      solve --toss --solver prism | does not go with --solver
      solve --toss --minimize | does not go with --minimize
      solve --toss --search | --search and --toss are two methods
      solve --toss --budget 5 | add --search
      solve --search --tosses 500 | add --toss
      solve --toss --tosses 5 | from 100 to
      crosscheck --toss | a coin has no MDP
      export --toss --format drn --out m | a coin has no MDP
      """)
  void aCommandSaysWhyItDoesNotFit(String words, String message) {
    run(words + CASE).isRefused(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {name: bitcoin, toss: true, limit: 4} | limit does not apply, as a coin has no MDP
      {name: bitcoin, toss: true, crosscheck: true} | crosscheck does not apply
      {name: bitcoin, toss: true, search: true} | are two methods
      {name: bitcoin, limit: 4, tosses: 500} | add 'toss: true'
      {name: fc16, toss: true} | remove toss from fc16
      """)
  void anEntrySaysWhyItDoesNotFit(String entry, String message) throws IOException {
    Runs runs = Runs.of(folder, "{protocols: [" + entry + "], alpha: 0.3, gamma: 0}");
    run("run", runs.file(), "--out", runs.out()).isRefused(message);
  }

  @Test
  void inheritedWorkThatItCannotDoIsNamed() throws IOException {
    Runs runs =
        Runs.of(
            folder,
            "{protocols: [{name: bitcoin, toss: true}], search: true, export: drn, alpha: 0.3, gamma: 0}");
    assertThat(run("run", runs.file(), "--out", runs.out()).err())
        .contains("the method toss runs without export, as a coin has no MDP");
    assertThat(runs.column("method")).containsExactly("toss");
  }
}
