package forkcheck.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import forkcheck.cli.Cli;
import forkcheck.explain.PolicyWords;
import forkcheck.mdp.Point;
import forkcheck.model.Models;
import forkcheck.report.AssessmentPage;
import forkcheck.report.PageLayout;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssessTest {
  /** The later block takes a tie. That is the attacker's at γ = 0, and the defender's at γ = 1. */
  private static final String LAST_SEEN =
      """
      from bitcoin import *

      def update(block):
          if height(block) >= height(state.head):
              state.head = block

      presets = {}
      """;

  @TempDir Path folder;

  private static Stream<JsonObject> each(JsonObject json, String key) {
    return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject);
  }

  @Test
  void aFlawedCopyOfBitcoinIsWorseAndItsExperimentRepeats() throws IOException {
    Path file = Files.writeString(folder.resolve("bitcoin.py"), LAST_SEEN);
    Path out = folder.resolve("out");
    JsonObject json =
        Cli.run("assess --json --effort 100000 --gamma 0 --alpha 0.2 --out", out, file).json();
    assertThat(json.get("verdict").toString())
        .contains(
            "bitcoin_yours can be gamed",
            "worse than bitcoin in threshold, revenue and censorship",
            "weaker than on bitcoin in revenue at γ = 1.")
        .doesNotContain("safe");
    assertThat(json.getAsJsonArray("not_judged"))
        .allMatch(gap -> gap.getAsString().startsWith("reorganisations"));
    // With every tie its own, the attacker earns α / (1 - α).
    assertThat(
            each(json, "rows")
                .filter(
                    row ->
                        row.get("method").getAsString().equals("search")
                            && row.get("aspect").getAsString().equals("revenue"))
                .findFirst()
                .orElseThrow()
                .get("value")
                .getAsDouble())
        .isCloseTo(0.25, within(1e-3));

    Path experiment = out.resolve("experiment.yaml");
    List<String> lines = Files.readAllLines(experiment);
    Files.delete(file);
    Files.write(
        experiment,
        lines.stream()
            .filter(
                line ->
                    !line.startsWith("  - ") || line.matches(".*(reorg|alpha: 0.2, .*search).*"))
            .toList());
    JsonObject repeated =
        each(Cli.run("run --json --out", folder.resolve("again"), experiment).json(), "experiments")
            .findFirst()
            .orElseThrow();
    Function<JsonObject, String> figure = row -> row.get("protocol") + " " + row.get("value");
    assertThat(each(repeated, "rows").map(figure))
        .hasSize(4)
        .isSubsetOf(each(json, "rows").map(figure).toList());
    String wait = lines.get(lines.size() - 1).replaceFirst("# +forkcheck ", "");
    assertThat(Cli.run(wait + " --json").number("wait_solutions"))
        .isEqualTo(
            each(json, "rows")
                .filter(row -> !row.get("wait_solutions").isJsonNull())
                .toList()
                .get(1)
                .get("wait_solutions")
                .getAsDouble());

    Path page = out.resolve("assessment.html");
    assertThat(Files.readString(page))
        .contains("can be gamed", "The attacks in words", "<svg", "Not judged");
    PageLayout.assertNothingIsCutOff(page);
  }

  @Test
  void withoutTimeNothingIsClaimedAndNothingIsLost() throws IOException {
    Path file = Files.writeString(folder.resolve("<b>it's.py"), LAST_SEEN);
    Path page = folder.resolve("mine.html");
    try (Models models = new Models(Models.Settings.defaults())) {
      List<Contender> contenders =
          new Field(models, Optional.empty(), Map.of(), Optional.empty(), Optional.empty())
              .of(file.toString(), List.of("bitcoin"));
      Assessment assessment =
          new Assessor(
                  models,
                  new Assessor.Brief(
                      contenders, new Point(0.35, 0.5), 1, OptionalLong.empty(), Duration.ZERO),
                  PolicyWords::of,
                  line -> {})
              .run(List::of);
      assertThat(Verdict.of(assessment)).containsExactly("The revenue of <b>it's was not judged.");
      assertThat(assessment.notJudged().toString())
          .contains("threshold", "censorship", "reorganisations", "wait", "raise --time-limit");
      AssessmentFolder saved = AssessmentFolder.at(page);
      assertThat(saved.save(assessment, AssessmentPage.html(assessment), "{}")).isEmpty();
      assertThat(Files.readString(page)).contains("&lt;b&gt;it&#39;s").doesNotContain("<b>");
      Files.writeString(saved.experiment(), "extended");
      assertThat(
              AssessmentFolder.at(page)
                  .save(assessment, "", "{}")
                  .orElseThrow()
                  .resolve("experiment.yaml"))
          .hasContent("extended");
    }
  }

  @Test
  void eachProtocolHasItsPresetAndOnlyTheDelayIsForAll() throws IOException {
    Path bare = Files.writeString(folder.resolve("bare.py"), LAST_SEEN);
    try (Models models = new Models(Models.Settings.defaults())) {
      Field asDeployed =
          new Field(models, Optional.empty(), Map.of(), Optional.empty(), Optional.empty());
      assertThat(
              asDeployed.of(
                  "reward_splitting", List.of("publish_or_perish", "reward_splitting", "ethereum")))
          .extracting(Contender::setting)
          .containsExactly(
              "reward_splitting (window=6), 600 s between solutions, delay 2 s",
              "publish_or_perish (d=5, k=3), 120 s between solutions, delay 1 s",
              "ethereum (h=3), 600 s between solutions, delay 2 s");
      assertThat(asDeployed.of(bare.toString(), List.of("bitcoin")))
          .extracting(Contender::setting)
          .containsExactly("bare, no delay", "bitcoin, 600 s between solutions, no delay");
      assertThat(
              new Field(
                      models,
                      Optional.empty(),
                      Map.of("window", BigDecimal.TEN),
                      Optional.of(30.0),
                      Optional.of(5.0))
                  .of("reward_splitting", List.of("reward_splitting")))
          .extracting(Contender::setting)
          .containsExactly(
              "reward_splitting_yours (window=10), 30 s between solutions, delay 5 s",
              "reward_splitting (window=6), 600 s between solutions, delay 5 s");
    }
  }

  @Test
  void badInputIsRefusedBeforeAnyWork() throws IOException {
    Path out = folder.resolve("out");
    Cli.run("assess").isRefused("missing FILE.py");
    Cli.run("assess bitcoin --alpha 0.5").isRefused("below 0.5");
    Cli.run("assess bitcoin --against bitcion").isRefused("did you mean 'bitcoin'");
    Cli.run("assess fc16").isRefused("classic model");
    Cli.run("assess ethereum --delay 2").isRefused("--delay needs --interval");
    Cli.run(
            "assess --out",
            out,
            Files.writeString(
                folder.resolve("broken.py"),
                LAST_SEEN.replace("state.head = block", "state.head = blok")))
        .isRefused("broken.py, line 5", "blok");
    assertThat(out).doesNotExist();
    Files.createDirectory(folder.resolve("protocols"));
    Cli.run("assess bitcoin --out", folder).isRefused("is in the way");
  }
}
