package forkcheck.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ComparisonPageTest {
  @Test
  void thePagesShowTheCommittedResults() throws Exception {
    ProcessBuilder builder = new ProcessBuilder("python3", "-B", "-X", "utf8", "results/tables.py");
    Process python = builder.directory(Cli.ROOT.toFile()).redirectErrorStream(true).start();
    String printed = new String(python.getInputStream().readAllBytes(), UTF_8);
    assertThat(python.waitFor()).as(printed).isZero();
    String[] tables = printed.split("\n\n", -1);

    assertThat(Files.readString(Cli.ROOT.resolve("results/protocols.md")))
        .contains(Arrays.copyOfRange(tables, 1, tables.length));
    assertThat(Files.readString(Cli.ROOT.resolve("README.md"))).contains(tables[0]);
    assertThat(printed)
        .contains("| `kaspa` k=3", "no attack found", "not reached")
        .doesNotContain("safe")
        .doesNotContainPattern("\\| -?0(\\.0+)? ");
  }
}
