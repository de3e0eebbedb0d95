package forkcheck.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import forkcheck.cli.Cli;
import forkcheck.report.PageLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainTest {
  @TempDir Path folder;

  private JsonObject explain(Object protocol, double alpha) {
    return Cli.run(
            "explain --limit 6 --gamma 0.5 --json --alpha " + alpha + " --out",
            page(),
            "--protocol",
            protocol)
        .json();
  }

  private Path page() {
    return folder.resolve("attack.html");
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "bitcoin,0.35,4,false",
    "ethereum,0.35,2,true",
    "aft20,0.35,5,false",
    "bitcoin,0.1,0,false"
  })
  void drawsEveryRecurrentStateWithWorkingLinks(
      String protocol, double alpha, int lead, boolean forks) throws Exception {
    JsonObject result = explain(protocol, alpha);
    assertThat(result.get("longest_private_lead").getAsInt()).isEqualTo(lead);
    assertThat(result.get("several_forks").getAsBoolean()).isEqualTo(forks);
    String html = Files.readString(page());
    assertThat(
            matches("data-share=\"([^\"]+)", html).stream().mapToDouble(Double::parseDouble).sum())
        .isCloseTo(1, within(1e-12));
    assertThat(matches("id=\"(s\\d+)", html)).containsAll(matches("href=\"#([^\"]+)", html));
    assertThat(html.contains("Departure. Honest:")).isEqualTo(lead > 0);
    assertThat(html.contains("<h3>Block 1</h3>")).isEqualTo(lead > 0);
  }

  @Test
  void saysThatEthereumPaysOrphansWhileProgressSlows() throws Exception {
    explain("ethereum", 0.35);
    String html = Files.readString(page());
    double earned =
        Double.parseDouble(matches("attacker earns ([0-9.]+) \\(honest: 1\\)", html).get(0));
    double progress =
        Double.parseDouble(matches("makes progress ([0-9.]+) \\(honest: 1\\)", html).get(0));
    assertThat(earned).isGreaterThan(0.9);
    assertThat(0.35 * earned / progress).isCloseTo(0.518275, within(2e-4));
    assertThat(html).contains("Ignores its own blocks");
    assertThat(html)
        .contains(
            "A1 settles and pays the attacker 1, for progress 1.",
            "the attacker 1, for progress 2: a reward per progress of 0.5",
            "A longer run");
    PageLayout.assertNothingIsCutOff(page());
  }

  @Test
  void worksInARealBrowserAndKeepsNamesAsText() throws Exception {
    Optional<Path> chromium = PageLayout.chromium();
    Path python = Cli.ROOT.resolve(".venv/bin/python");
    assumeTrue(
        System.getenv("CI") != null || (chromium.isPresent() && Files.exists(python)),
        "needs Chromium on PATH and the Playwright that ./run-tests installs");
    String source =
        """
        from ethereum import *
        def init(): state.head, state.note = genesis, '<script>alert(1)</script>'
        """;
    explain(Files.writeString(folder.resolve("<img src=x>.py"), source), 0.35);
    Path script = Path.of(ExplainTest.class.getResource("browse.py").toURI());
    Process process =
        new ProcessBuilder("" + python, "" + script, "" + chromium.orElseThrow(), "" + page())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    JsonObject seen = JsonParser.parseString(output).getAsJsonObject();
    assertThat(seen.get("title").getAsString()).contains("<img src=x> (h=3)");
    assertThat(seen.get("summary").getAsString()).contains("0.168275", "2 blocks", "yes");
    assertThat(seen.get("steps").toString()).isEqualTo("[true,true,true,true,true]");
    assertThat(seen.get("requests").getAsInt()).isEqualTo(1);
    assertThat(seen.getAsJsonArray("complaints")).isEmpty();
    assertThat(seen.get("foreign").getAsInt()).isZero();
    assertThat(seen.get("drawn").getAsInt()).isPositive().isEqualTo(seen.get("cards").getAsInt());
    assertThat(seen.get("fills").getAsInt()).isEqualTo(4);
    assertThat(seen.get("backgrounds").getAsInt()).isEqualTo(2);
    assertThat(seen.get("overflows").getAsBoolean()).isFalse();
  }
}
