package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelayedRowsTest {
  private static final String QUICK = "alpha: 0.4, gamma: 0.5, effort: 20000, precision: 0.05";

  @TempDir Path folder;

  @Test
  void aSweptDelayIsPlottedResumedAndMerged() throws IOException {
    Runs runs =
        Runs.of(
                folder,
                "{protocols: [bitcoin], simulate: true, interval: 600, delay: [0, 150, 600], "
                    + QUICK
                    + "}")
            .succeed("");
    assertThat(runs.column("delay")).containsExactly("0", "150", "600");
    assertThat(runs.column("interval")).containsOnly("600");
    assertThat(runs.column("honest_progress_per_solution").stream().map(Double::valueOf).toList())
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(
            Files.readString(runs.out().resolve("value-over-delay.svg"))
                .replaceAll("</text>\n<text[^>]*>", " "))
        .contains("Network delay (seconds)", "interval 600 s");
    assertThat(runs.out().resolve("report.html"))
        .content()
        .contains(">delay<", "surplus-over-delay.svg")
        .doesNotContain("no network delay");

    String table = runs.table();
    Files.delete(runs.out().resolve(".progress/job-1.jsonl"));
    assertThat(runs.succeed("").reusedRows()).isEqualTo(2);
    assertThat(runs.table()).isEqualTo(table);

    Runs shards = runs.into("shards").succeed("--shard 1/2").succeed("--shard 2/2");
    Cli.run("merge --json", shards.out()).json();
    assertThat(shards.table()).isEqualTo(table);
    assertThat(shards.out().resolve("value-over-delay.svg"))
        .hasSameTextualContentAs(runs.out().resolve("value-over-delay.svg"));
  }

  @Test
  void linesAndThresholdsTellTheirDelay() throws IOException {
    Runs runs =
        Runs.of(
                folder,
                "{protocols: [{name: bitcoin, label: Nakamoto}], simulate: true, interval: 60, delay: [0, 6], alpha: [0.3, 0.4], gamma: 0, threshold: true, effort: 20000, precision: 0.05}")
            .succeed("");
    assertThat(runs.out().resolve("surplus-over-alpha.svg"))
        .content()
        .contains("Nakamoto, delay 0 s", "Nakamoto, delay 6 s");
    assertThat(runs.rows("thresholds.csv")).map(row -> row.get("delay")).containsExactly("0", "6");
    assertThat(runs.out().resolve("threshold-over-delay.svg")).exists();
  }

  @Test
  void anEntryThatCannotTakeAnInheritedDelaySaysSo() throws IOException {
    Runs runs =
        Runs.of(
            folder,
            "{protocols: [{name: bitcoin, simulate: true}, bitcoin], limit: 3, interval: 60, delay: 6, "
                + QUICK
                + "}");
    assertThat(runs.run("").err()).contains("the method explore runs without delay");
    assertThat(runs.column("delay")).containsExactly("6", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
     [bitcoin], simulate: true, delay: [0, 5]                 | delay needs interval
     [bitcoin], simulate: true, delay: 900, interval: [60, 1] | both are in seconds
     [bitcoin], limit: 3, delay: 5, interval: 60              | add 'simulate: true'
     [{name: bitcoin, limit: 3, interval: 60}]                | add 'simulate: true'
     [timed.py], simulate: true                               | so it needs interval
     """)
  void aNetworkThatDoesNotFitIsRefusedWithItsLine(String keys, String message) throws IOException {
    Files.writeString(
        folder.resolve("timed.py"),
        "from bitcoin import *\n\ndef progress(block):\n    return int(arrival(block) > arrival(genesis))\n");
    Runs.of(folder, "{protocols: " + keys + ", " + QUICK + "}")
        .run("")
        .isRefused("line 1", message);
  }
}
