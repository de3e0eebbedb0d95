package forkcheck.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import forkcheck.arena.Decision;
import forkcheck.cli.Cli;
import forkcheck.mdp.Point;
import forkcheck.model.Models;
import forkcheck.report.PageLayout;
import forkcheck.simulate.Chronicle;
import forkcheck.simulate.Simulation;
import forkcheck.strategy.Plan;
import forkcheck.strategy.Setting;
import forkcheck.strategy.Situation;
import forkcheck.strategy.Strategy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatedPageTest {
  private static final String ASKED = "explain --simulate --effort 20000 --gamma 0 --json ";

  @TempDir Path folder;

  private Path page() {
    return folder.resolve("attack.html");
  }

  private String explain(String options) throws IOException {
    Cli.run(ASKED + "--protocol bitcoin " + options + " --out", page()).json();
    return Files.readString(page());
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** The level of a drawn line at each solution. */
  private static List<Double> levels(String timeline, String look, int solutions) {
    String path = matches("<path class=\"line " + look + "\" d=\"M0 0([^\"]+)", timeline).get(0);
    NavigableMap<Integer, Double> steps = new TreeMap<>(Map.of(0, 0.0));
    Pattern.compile("H(\\d+)V([-\\d.]+)")
        .matcher(path)
        .results()
        .forEach(step -> steps.put(Integer.valueOf(step.group(1)), Double.valueOf(step.group(2))));
    return IntStream.range(0, solutions)
        .mapToObj(time -> steps.floorEntry(time).getValue())
        .toList();
  }

  private static void assertDrawn(
      String timeline, String look, Chronicle run, ToDoubleFunction<Chronicle.Moment> value) {
    List<Double> drawn = levels(timeline, look, run.moments().size());
    for (Chronicle.Moment moment : run.moments()) {
      assertThat(drawn.get(moment.time() - 1))
          .as("%s at %s", look, moment.time())
          .isCloseTo(value.applyAsDouble(moment), within(1e-3));
    }
  }

  private static void assertMarked(
      String timeline, String look, Chronicle run, Predicate<Chronicle.Sequel> shown) {
    assertThat(
            matches(
                    "class=\"mark\" x=\"([\\d.]+)%\" y=\"\\d+\"><title>[^<]+</title><path class=\""
                        + look
                        + "\"",
                    timeline)
                .stream()
                .map(
                    place ->
                        (int) Math.round(Double.parseDouble(place) / 100 * run.moments().size())))
        .isNotEmpty()
        .containsExactlyElementsOf(
            run.moments().stream()
                .filter(moment -> shown.test(moment.then()))
                .map(Chronicle.Moment::time)
                .toList());
  }

  @Test
  void drawsWhatTheChronicleHolds() throws IOException {
    String html = explain("--policy selfish --alpha 0.4 --seed 7");
    Chronicle run;
    try (Models models = new Models(Models.Settings.defaults())) {
      run =
          Simulation.of(models, "bitcoin", Map.of())
              .chronicle(Strategy.named("selfish"), new Point(0.4, 0), 7);
    }
    String timeline = matches("id=\"run\">(.*?)</section>", html).get(0);
    assertDrawn(timeline, "own", run, Chronicle.Moment::own);
    assertDrawn(timeline, "rival", run, moment -> -moment.rival());
    assertDrawn(timeline, "stock", run, Chronicle.Moment::withheld);
    assertDrawn(timeline, "own-pay", run, moment -> moment.pay().attacker());
    assertDrawn(timeline, "rival-pay", run, moment -> moment.pay().defender());
    assertDrawn(timeline, "fair", run, moment -> 0.4 * moment.pay().progress());
    assertMarked(timeline, "release", run, then -> then.released() > 0);
    assertMarked(timeline, "gives-up", run, Chronicle.Sequel::givesUp);
    assertMarked(timeline, "reorganisation", run, then -> then.undone() > 0);
    assertThat(matches("<h2>The fork with the deepest reorganisation</h2><p>([^<]+)", html).get(0))
        .contains("the honest miners give up " + run.deepestReorganisation() + " blocks");
    assertThat(html)
        .contains(
            "</h1><p id=\"strategy\">" + Strategy.named("selfish").inWords(),
            "one example and no figure",
            "bound no other attack");
  }

  @Test
  void givesTheFigureOfTheCommandForAnAttackThatItFinds() throws IOException {
    JsonObject result = Cli.run(ASKED + "--protocol bitcoin --alpha 0.45 --out", page()).json();
    String html = Files.readString(page());
    List<String> shown =
        matches("([\\d.]{3,})", matches("Reward per progress</dt><dd>([^<]+)", html).get(0));
    assertThat(Double.parseDouble(shown.get(0)))
        .isCloseTo(result.get("value").getAsDouble(), within(0.006));
    assertThat(Double.parseDouble(shown.get(1)))
        .isBetween(0.45, result.get("value_low").getAsDouble());
    assertThat(Double.parseDouble(shown.get(2)))
        .isBetween(result.get("value_high").getAsDouble(), 1.0);
    assertThat(html)
        .contains("<h1>A simulated attack on bitcoin</h1>", "<dt>Caveat</dt><dd>the effort ran out")
        .doesNotContain("No proof of safety");
    PageLayout.assertNothingIsCutOff(page());
  }

  @Test
  void neverPassesAMissOffAsSafety() throws IOException {
    assertThat(explain("--policy honest --alpha 0.3"))
        .contains("<dd>no attack found (95%", "No proof of safety", "0 whole forks");
    assertThat(explain("--policy honest --alpha 0.3 --goal reorg --depth 6"))
        .contains("<dd>not reached (95%", "No proof of safety", "does not rule one out");
  }

  @Test
  void listsAFilesStrategyAndKeepsNamesAsText() throws IOException {
    Path strategy = folder.resolve("<b>.txt");
    new Strategy(
            Plan.SELFISH.with(Setting.LAG, 2),
            Map.of(
                new Situation(1, 2, Situation.NOTHING_WITHHELD, false, false, 0), Decision.ADOPT))
        .write(strategy);
    Path protocol =
        Files.writeString(folder.resolve("<img src=x>%s.py"), "from bitcoin import *\n");
    Cli.run(ASKED + "--alpha 0.3 --protocol", protocol, "--policy", strategy, "--out", page())
        .json();
    assertThat(Files.readString(page()).replaceAll(" data-head=\"[^\"]*\"", ""))
        .contains(
            "&lt;img src=x&gt;%s</h1>",
            "<td>lag</td><td>2</td>",
            "<td>1</td><td>2</td><td>empty</td><td>no</td><td>honest</td><td>0</td><td>adopt</td><td>nothing</td>")
        .doesNotContain("<img", "<b>", "<script");
    PageLayout.assertNothingIsCutOff(page());
  }

  @Test
  void refusesAPolicyOfAnMdp() {
    assertThat(
            Cli.run(
                    "explain --protocol bitcoin --limit 5 --alpha 0.3 --gamma 0 --policy honest --out",
                    page())
                .err())
        .contains("--policy only for a strategy, with --simulate");
    assertThat(page()).doesNotExist();
  }
}
