package forkcheck.report;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.analysis.GoalKind;
import forkcheck.base.Caveat;
import forkcheck.method.Claim;
import forkcheck.method.Figure;
import forkcheck.method.Interval;
import forkcheck.method.Sampling;
import forkcheck.results.Approach;
import forkcheck.results.GoalId;
import forkcheck.results.MadeUpResults;
import forkcheck.results.ModelId;
import forkcheck.results.ModelResult;
import forkcheck.results.Query;
import forkcheck.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report of an experiment that mixes goals, parameters, kinds of figure and caveats. */
class ReportPageTest {
  private static final Approach SEARCHED = new Approach("search", Claim.EVALUATED, "budget 200");
  private static final Approach SIMULATED =
      new Approach("simulate", Claim.MEASURED, "seed 1", new Sampling(1, null, null, 600.0, 6.0));
  private static final Goal CENSORSHIP = Goal.of(GoalKind.CENSORSHIP, 0, 0);
  private static final Goal REORG = Goal.of(GoalKind.REORG, 6, 0);

  @TempDir Path folder;

  private static ModelResult model(
      String protocol, String params, Approach approach, String... caveats) {
    List<ModelResult.Row> rows =
        List.of(
            row(approach, Goal.revenue(), 0.2, 0.2345678),
            row(approach, Goal.revenue(), 0.4, 0.5),
            row(approach, CENSORSHIP, 0.4, 0.25),
            row(
                approach,
                REORG,
                0.4,
                approach.claim() == Claim.OPTIMUM
                    ? 0
                    : approach.claim() == Claim.MEASURED ? 1e-9 : 0.01));
    ModelResult.Threshold threshold =
        new ModelResult.Threshold(
            0.5,
            approach.claim() == Claim.OPTIMUM ? null : 0.25,
            1,
            "ok",
            null,
            null,
            null,
            null,
            null);
    return new ModelResult(
        new ModelId(
            protocol,
            params,
            approach.claim() == Claim.MEASURED ? null : 6,
            false,
            false,
            null,
            approach),
        new ModelResult.Size(
            10, 1, Stream.of(caveats).map(Caveat.Kind.STALE_BLOCK::saying).toList()),
        "ok",
        rows,
        List.of(threshold));
  }

  private static ModelResult.Row row(Approach approach, Goal goal, double alpha, double value) {
    double honest = goal.isRevenue() ? alpha : 0;
    Figure.Worth worth =
        new Figure.Worth(
            value,
            value - honest,
            honest,
            alpha,
            Finding.of(goal, value, value - honest, false),
            List.of());
    double reach = value / 20;
    Figure figure =
        switch (approach.claim()) {
          case OPTIMUM ->
              new Figure.Optimum(worth, new Figure.Solving("1", 7, null, null), value, null);
          case EVALUATED -> new Figure.Evaluated(worth, null, null);
          case MEASURED ->
              new Figure.Measured(
                  worth,
                  new Interval(value - reach, value + reach),
                  new Interval(value - honest - reach, value - honest + reach),
                  "Withhold blocks. ".repeat(30),
                  1000,
                  null,
                  null,
                  false);
        };
    return new ModelResult.Row(
        new Query(
            alpha, 0.5, null, approach.claim() == Claim.MEASURED ? "" : "builtin", GoalId.of(goal)),
        figure,
        approach.claim() == Claim.OPTIMUM && alpha == 0.2 ? checks(value) : List.of(),
        List.of(),
        1,
        "ok",
        null);
  }

  private static List<ModelResult.Check> checks(double value) {
    return List.of(
        new ModelResult.Check("builtin", "1", 7, 23.0, value, value, 0.1, "ok", value, value),
        new ModelResult.Check(
            "storm", "2", null, null, null, null, null, "it crashed", null, null));
  }

  private static Results mixed() {
    return MadeUpResults.results(
        "mixed",
        model("a", "k=2", MadeUpResults.EXPLORED),
        model("b", "", SEARCHED),
        model("c", "k=3", SIMULATED, "a doubt"));
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Of the first table after the heading, with the cells joined by a bar. */
  private static List<String> rows(String page, String heading) {
    return matches("<tr>(.*?)</tr>", matches(heading + ".*?<table(.*?)</table>", page).get(0))
        .stream()
        .map(
            row ->
                String.join("|", matches("<t[dh][^>]*>(.*?)</t[dh]>", row))
                    .replaceAll("<[^>]*>", ""))
        .toList();
  }

  @Test
  void eachGoalHasATableWithItsFiguresAndTheirKinds() {
    String page = Report.files(mixed()).get(Report.PAGE);
    assertThat(rows(page, "<h2 id='revenue'>"))
        .containsExactly(
            "protocol|k|α|reward per progress|surplus|kind of figure|delay|interval|honest mining",
            "a|2|0.2|0.234568|0.034568|exact optimum|||0.200000",
            "a|2|0.4|0.500000|0.100000|exact optimum|||0.400000",
            "b||0.2|0.234568|0.034568|evaluated exactly|||0.200000",
            "b||0.4|0.500000|0.100000|evaluated exactly|||0.400000",
            "c †1|3|0.2|0.235 0.222 to 0.247|0.035 0.022 to 0.047|measured S1|6 s|600 s|0.200",
            "c †1|3|0.4|0.500 0.475 to 0.525|0.100 0.074 to 0.125|measured S1|6 s|600 s|0.400");
    assertThat(rows(page, "<h3>Crosscheck"))
        .containsExactly(
            "protocol|solver|verdict|reward per progress|chain value|pto value|version|states read|seconds",
            "a|builtin|ok|0.234568|0.234568|23.000000|1|7|0.10",
            "a|storm|it crashed||||2||");
    assertThat(rows(page, "<h2 id='reorg'>").get(1)).startsWith("a|2|not reached|not reached|");
    assertThat(matches("In every row: ([^<]*)\\.<", page))
        .containsExactly(
            "γ = 0.5",
            "γ = 0.5",
            "k = 2, limit 6, α = 0.2, γ = 0.5, method explore",
            "α = 0.4, γ = 0.5",
            "α = 0.4, γ = 0.5, depth 6");
    assertThat(page)
        .contains("<li id='caveats-1'>c: a doubt</li>", "<li id='strategies-1'>Withhold blocks.");
    assertThat(matches(" id='([^']*)'", page))
        .doesNotHaveDuplicates()
        .containsAll(matches("href='#([^']*)'", page));
  }

  @Test
  void eachGoalHasAPlotThatTellsTheKindsApart() {
    Map<String, String> files = Report.files(mixed());
    assertThat(files)
        .containsOnlyKeys(
            Report.PAGE,
            "surplus-over-alpha.svg",
            "threshold-over-model.svg",
            "value-over-model-censorship.svg",
            "value-over-model-reorg.svg");
    String lines = files.get("surplus-over-alpha.svg");
    assertThat(lines)
        .containsOnlyOnce("<polygon")
        .contains("the optimum of a small model", "evaluated exactly", "measured by simulation");
    assertThat(matches("stroke='#555'[^>]*dasharray='([^']*)'", lines))
        .hasSize(3)
        .doesNotHaveDuplicates();
    assertThat(
            matches(
                "fill='#0072B2' fill-opacity='([^']*)'",
                files.get("value-over-model-censorship.svg")))
        .hasSize(3)
        .doesNotHaveDuplicates();
    assertThat(files.get("threshold-over-model.svg"))
        .contains(">none within the limit<", ">at most 0.2500<", ">c† (k = 3)");
    // What was not reached has words and no dot.
    String reorg = files.get("value-over-model-reorg.svg");
    assertThat(reorg).contains(">not reached<");
    assertThat(matches("(fill='#0072B2')", reorg)).hasSize(2);
  }

  @Test
  void aTerminalGetsEachGoalWithItsValue() {
    assertThat(
            TextReport.of(
                MadeUpResults.results(
                    "x", model("b", "", SEARCHED), model("c", "k=3", SIMULATED, "a doubt"))))
        .containsPattern("censorship: share of .*\nalpha 0.4, gamma 0.5\n")
        .containsPattern(
            "\nc† +3 +0.250 \\(0.237 to 0.263\\) +0.250 \\(0.237 to 0.263\\) +measured +6 s +600 s\n");
  }

  @Test
  void nothingIsCutOffHoweverLongTheNames() throws IOException {
    String many =
        IntStream.range(0, 12)
            .mapToObj(i -> "a_long_parameter_" + i + "=0.123456")
            .collect(Collectors.joining(";"));
    Results awkward =
        MadeUpResults.results(
            "W".repeat(90),
            model("W".repeat(90), many, SIMULATED, "x".repeat(600)),
            model("b", "value=1", SEARCHED),
            model("b", "value=2", SEARCHED),
            MadeUpResults.model(
                "c", "", 2, List.of(MadeUpResults.failedRow(0.1, 0, "/a/path".repeat(40)))));
    List<ModelResult.Row> sweep =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    MadeUpResults.row(
                        0.00001 + i % 2 * 0.00001, Math.floorDiv(i, 2) / 5.0, 1e-7 * i))
            .toList();
    Results panels =
        MadeUpResults.results(
            "panels",
            MadeUpResults.model("a", "", 2, sweep),
            MadeUpResults.model("a", "", 3, sweep));
    PageLayout.assertNothingIsCutOff(
        written("mixed", mixed()), written("awkward", awkward), written("panels", panels));
  }

  private Path written(String name, Results results) throws IOException {
    return Files.writeString(folder.resolve(name), Report.files(results).get(Report.PAGE));
  }
}
