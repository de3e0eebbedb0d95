package forkcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import forkcheck.model.Models;
import forkcheck.plain.Presets;
import forkcheck.protocol.Preset;
import forkcheck.protocol.ProtocolSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PresetCommandsTest {
  private static final String HONEST =
      "evaluate --json --policy honest --alpha 0.3 --gamma 0 --preset deployed --protocol ";

  @TempDir Path folder;

  @Test
  void aPresetSetsParametersAndTheNetwork() {
    JsonObject json = Cli.run(HONEST + "parallel_tree --effort 20000").json();
    assertThat(
            List.of("params", "interval", "delay").stream().map(key -> json.get(key).getAsString()))
        .containsExactly("draw_once=0;k=8", "75", "2");
  }

  @Test
  void optionsOverrideIt() {
    JsonObject json = Cli.run(HONEST + "parallel_tree --effort 20000 --param K=3 --delay 0").json();
    assertThat(
            List.of("params", "interval", "delay").stream().map(key -> json.get(key).getAsString()))
        .containsExactly("draw_once=0;k=3", "75", "0");
  }

  @Test
  void anMdpTakesTheParametersAloneAndSaysSo() {
    Cli run = Cli.run(HONEST + "reward_splitting --limit 3");
    assertThat(run.json().get("params").getAsString()).isEqualTo("window=6");
    assertThat(run.json().get("delay").isJsonNull()).isTrue();
    assertThat(run.err()).contains("without the preset's delay");
  }

  @Test
  void anUnknownPresetIsRefused() {
    Cli.run("explore --limit 3 --protocol bitcoin --preset deploy")
        .isRefused("did you mean 'deployed'");
    Cli.run("explore --limit 3 --protocol ethereum --preset deployed").isRefused("declares none");
    Cli.run("explore --limit 3 --protocol fc16 --preset deployed").isRefused("classic model");
  }

  @Test
  void aFileMayUseTheNameForSomethingElse() throws IOException {
    Path file =
        Files.writeString(folder.resolve("old.py"), "from bitcoin import *\npresets = ['x']\n");
    assertThat(Cli.run("explore --json --limit 3 --protocol", file).number("states")).isPositive();
    Cli listing = Cli.run("protocols", file);
    assertThat(listing.exitCode()).isZero();
    assertThat(listing.err()).contains("no presets are listed", "line 2");
  }

  @Test
  void anExperimentTakesItBeneathItsOwnKeys() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("e.yaml"),
            """
        preset: deployed
        alpha: 0.3
        gamma: 0
        effort: 20000
        protocols:
          - {name: fruitchains, params: {lag: 2}, limit: 3}
          - {name: reward_splitting, simulate: true, interval: 60}
        """);
    JsonArray rows =
        Cli.run("run --json --out", folder.resolve("out"), file)
            .json()
            .getAsJsonArray("experiments")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("rows");
    assertThat(rows)
        .extracting(JsonElement::getAsJsonObject)
        .extracting(row -> row.get("params") + " " + row.get("interval") + " " + row.get("delay"))
        .containsExactly("\"fruits=1;lag=2;window=13\" null null", "\"window=6\" 60.0 2.0");
    Cli.run(
            "run",
            Files.writeString(
                folder.resolve("bad.yaml"), "limit: 3\npreset: deployed\nprotocols: [ethereum]\n"))
        .isRefused("line 2", "ethereum has no preset");
  }

  @Test
  void everyBundledPresetFitsItsProtocolAndIsListed() {
    String listing = Cli.run("protocols").out();
    try (Models models = new Models(Models.Settings.defaults())) {
      for (String name : ProtocolSource.BUNDLED) {
        for (Preset preset : Presets.of(models.source(name))) {
          models
              .protocol(name, preset.params())
              .declarations()
              .params()
              .forEach(
                  (key, value) ->
                      assertThat(value)
                          .isEqualByComparingTo(preset.params().getOrDefault(key, value)));
          assertThat(preset.note()).contains("The delay is assumed.");
          assertThat(listing).contains(preset.text());
        }
      }
    }
    assertThat(listing)
        .containsPattern("kaspa +deployed: k=124, interval 0.1 s, delay 1 s")
        .containsPattern("parallel_sound +deployed: k=51.*Only proposed");
  }
}
