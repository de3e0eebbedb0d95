package forkcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say about rewards of unusual size or sign. */
class UnitCommandsTest {
  @TempDir Path folder;

  private Path ethereumPaying(String payments) throws IOException {
    return Files.writeString(
        folder.resolve("paying.py"),
        "from ethereum import *\n\ndef coinbase(block):\n    return " + payments + "\n");
  }

  @Test
  void anExportWithNegativeRewardsPrintsNoCommand() throws IOException {
    Path file = ethereumPaying("[(miner_of(block), -1)]");
    String export = "export --format drn --limit 4 --alpha 0.35 --gamma 0.66";
    Cli text = Cli.run(export, "--protocol", file, "--out", folder.resolve("m"));
    assertThat(text.exitCode()).isZero();
    assertThat(text.out()).contains("m.drn").doesNotContain("storm", "To check it");
    assertThat(text.err()).contains("negative rewards");
    Cli json = Cli.run(export, "--protocol", file, "--out", folder.resolve("m"), "--json");
    assertThat(json.json().get("command").isJsonNull()).isTrue();
  }

  @Test
  void aTipThatDrownsInTheBlockRewardIsRefused() throws IOException {
    Path file =
        ethereumPaying("[(miner_of(block), 1e13)] + [(miner_of(u), 1) for u in uncles(block)]");
    Cli.run("solve --limit 5 --alpha 0.1 --gamma 0.33", "--protocol", file)
        .isRefused("cannot resolve");
  }

  @Test
  void aThresholdThatReflectsTheToleranceSaysSo() {
    Cli ethereum = Cli.run("threshold --protocol ethereum --limit 4 --gamma 0.5 --json");
    assertThat(ethereum.json().get("caveat").getAsString()).contains("attacks still pay below");
    assertThat(ethereum.err()).contains("attacks still pay below");
    Cli bitcoin = Cli.run("threshold --protocol bitcoin --limit 4 --gamma 0.5");
    assertThat(bitcoin.exitCode()).isZero();
    assertThat(bitcoin.err()).doesNotContain("attacks still pay");
  }
}
