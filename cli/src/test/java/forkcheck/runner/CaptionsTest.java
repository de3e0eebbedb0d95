package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import forkcheck.cli.Cli;
import forkcheck.results.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptionsTest {
  private static final String POINTS = "limit: 4\nalpha: [0.2, 0.4]\ngamma: 0.5\n";
  private static final String PLOT = "surplus-over-alpha.svg";

  @TempDir Path folder;

  private Runs experiment(String entries, String more) throws IOException {
    return Runs.of(folder, POINTS + "protocols: [" + entries + "]\n" + more);
  }

  private static List<String> texts(Runs runs, String plot) throws IOException {
    return Pattern.compile(">([^<]*)</text>")
        .matcher(Files.readString(runs.out().resolve(plot)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void newCaptionsRedrawWithoutComputing() throws IOException {
    Runs runs = experiment("fc16, aft20", "").succeed("");
    String table = runs.table();
    assertThat(texts(runs, PLOT)).contains("FC’16", "Surplus of the optimal policy");

    experiment("{name: fc16, label: '=<b>&'}, aft20", "plot_titles: false").succeed("");

    assertThat(runs.reusedRows()).isEqualTo(4);
    assertThat(runs.out().resolve("earlier")).doesNotExist();
    assertThat(runs.table()).isEqualTo(table);
    assertThat(texts(runs, PLOT))
        .contains("=&lt;b&gt;&amp;", "AFT’20", "optimal policy; limit 4, PTO, horizon 100")
        .doesNotContain("FC’16", "Surplus of the optimal policy");
    assertThat(runs.out().resolve("report.html"))
        .content()
        .contains(">=&lt;b&gt;&amp;</td><td data-head='protocol'>fc16</td>")
        .doesNotContain("<b>");
  }

  @Test
  void entriesForOneModelKeepTheirOwnRows() throws IOException {
    Runs runs =
        experiment(
                "{name: fc16, label: Short, horizon: 10}, {name: fc16, label: Long, horizon: 500},"
                    + " {name: fc16, label: Again, horizon: 10}, fc16",
                "")
            .succeed("");
    assertThat(runs.column("horizon")).containsExactly("10", "10", "500", "500", "100", "100");
    assertThat(texts(runs, PLOT)).containsSequence("Short", "Long", "Again", "FC’16, horizon 100");
    assertThat(
            Pattern.compile("'label'>(\\w*)</td>.*'horizon'[^>]*>(\\d+)<.*'surplus'")
                .matcher(Files.readString(runs.out().resolve("report.html")))
                .results()
                .map(match -> match.group(1) + match.group(2)))
        .containsExactly(
            "Short10", "Short10", "Long500", "Long500", "Again10", "Again10", "100", "100");
  }

  @Test
  void aMergeHasTheCaptionsOfTheShardThatStartedLast() throws IOException {
    Runs runs = experiment("{name: fc16, label: Old}, aft20", "").succeed("--shard 1/2");
    backdate(runs.out().resolve("shard-1-of-2.json"));
    experiment("{name: fc16, label: New}, {name: aft20, label: Other}", "plot_titles: no")
        .succeed("--shard 2/2");

    assertThat(Cli.run("merge", runs.out()).exitCode()).isZero();

    assertThat(texts(runs, PLOT)).contains("New", "Other");
    assertThat(runs.out().resolve("report.html"))
        .hasSameBinaryContentAs(runs.into("whole").succeed("").out().resolve("report.html"));
  }

  private static void backdate(Path shard) throws IOException {
    String text = Files.readString(shard).replaceFirst("(\"started\": \")\\d+", "$11999");
    JsonObject document = Json.parse(text).orElseThrow();
    document.addProperty("checksum", Json.checksum("forkcheck-shard", document.get("results")));
    Files.writeString(shard, Json.pretty(document));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{name: fc16, label: [a, b]} | name: x | single value",
        "{name: fc16, label: } | name: x | label has no value",
        "{name: fc16, label: a†} | name: x | caveat",
        "fc16 | plot_titles: Mine | true or false"
      })
  void badCaptionsAreRefused(String entry, String more, String cause) throws IOException {
    experiment(entry, more).run("").isRefused("line", cause);
  }
}
