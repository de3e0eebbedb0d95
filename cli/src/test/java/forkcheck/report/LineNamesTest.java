package forkcheck.report;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.analysis.GoalKind;
import forkcheck.base.Caveat;
import forkcheck.base.Numbers;
import forkcheck.method.Claim;
import forkcheck.report.Plot.Line;
import forkcheck.report.Plot.Scale;
import forkcheck.report.Plot.Spacing;
import forkcheck.results.Approach;
import forkcheck.results.MadeUpResults;
import forkcheck.results.ModelId;
import forkcheck.results.ModelResult;
import forkcheck.results.ModelResult.Size;
import forkcheck.results.Query;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LineNamesTest {
  private static Sample line(
      String label,
      String protocol,
      String params,
      int limit,
      @Nullable Integer budget,
      String... caveats) {
    Approach approach =
        budget == null
            ? MadeUpResults.EXPLORED
            : new Approach("search", Claim.EVALUATED, "budget " + Numbers.grouped(budget));
    ModelId id = new ModelId(protocol, params, limit, false, false, budget, approach);
    Size size = new Size(1, 1, Stream.of(caveats).map(Caveat.Kind.STALE_BLOCK::saying).toList());
    ModelResult model = new ModelResult(id, size, "ok", List.of(), List.of());
    return Sample.of(model, new Query(0.3, 0.5, null, "builtin", null), 1).with(Facet.LABEL, label);
  }

  private static List<String> names(Sample... lines) {
    return new LineNames(
            List.of(lines), EnumSet.allOf(Facet.class), Namesakes.byLabel(List.of(lines)))
        .all();
  }

  private static Plot over(Facet facet, List<Sample> samples) {
    Scale scale = new Scale("", Spacing.LINEAR);
    return new Chart("x", Wording.STATES, facet, scale, scale).plots(samples).get(0);
  }

  @Test
  void aLabelStandsForWhatItsLinesShare() {
    assertThat(
            names(
                line("A", "a", "h=1;k=2", 4, null),
                line("A", "a", "h=1;k=3", 4, null),
                line("B", "b", "k=2", 5, null),
                line("C", "c", "", 5, null),
                line("C", "d", "", 6, null),
                line("", "e", "", 5, null)))
        .containsExactly(
            "A (k = 2)", "A (k = 3)", "B", "C, c, limit 5", "C, d, limit 6", "e, limit 5");
  }

  @Test
  void marksOutliveALabel() {
    Sample explored = line("A", "a", "", 4, null, "doubt");
    Sample found = line("B", "a", "", 30, 100, "doubt");
    assertThat(names(explored)).containsExactly("A†");
    assertThat(names(explored, found)).containsExactly("A†, exact objective", "B†, found");
    assertThat(names(found, line("B", "a", "", 30, 200, "doubt")))
        .containsExactly("B†, found with budget 100", "B†, found with budget 200");
    Wording wording = Wording.ofThreshold(GoalKind.REORG);
    assertThat(wording.gistOf(List.of(found))).isEqualTo("reorg: upper bound from attacks found");
    assertThat(wording.gistOf(List.of(explored, found))).contains("marked, else optimal policy");
  }

  @Test
  void aCaveatPutsTheOnlyLineInTheLegend() {
    assertThat(names(line("", "a", "k=2", 4, null))).containsExactly("");
    assertThat(names(line("", "a", "k=2", 4, null, "doubt"))).containsExactly("a† (k = 2)");
  }

  @Test
  void aCaveatMarksItsLineAndItsDotsAndNoOthers() {
    Plot plot =
        over(
            Facet.LIMIT,
            List.of(
                line("", "a", "k=1", 4, null), line("", "a", "k=1", 5, null),
                line("", "a", "k=2", 4, null), line("", "a", "k=2", 5, null, "doubt"),
                line("", "a", "k=3", 4, null, "doubt"), line("", "a", "k=3", 5, null, "doubt")));
    assertThat(plot.lines())
        .extracting(Line::label)
        .containsExactly("a (k = 1)", "a† (k = 2)", "a† (k = 3)");
    assertThat(plot.lines().map(Line::doubted))
        .containsExactly(List.of(), List.of(new Plot.Dot(5, 1)), List.of());
    assertThat(SvgPlot.draw(plot, false)).containsOnlyOnce(">†</text>").contains("† has a caveat");
  }

  @Test
  void noTwoLinesHaveOneName() {
    assertThat(names(line("a", "b", "", 4, null), line("", "a", "", 4, null)))
        .containsExactly("a, b", "a");
  }

  @Test
  void aLabelForEachDotDoesNotCostThePlot() {
    Plot plot =
        over(
            Facet.LIMIT, List.of(line("Small", "a", "", 4, null), line("Large", "a", "", 5, null)));
    assertThat(plot.lines().map(Line::dots)).singleElement().matches(dots -> dots.size() == 2);
  }

  @Test
  void aLineSaysWhichOfItsLabelItIsWhenTheOthersFailed() {
    Sample failed = line("A", "a", "k=3", 4, null);
    List<Sample> samples =
        List.of(
            line("A", "a", "k=2", 4, null),
            line("A", "a", "k=2", 5, null),
            new Sample(
                failed.labels(),
                failed.positions(),
                Double.NaN,
                failed.claim(),
                Reading.NONE,
                false));
    assertThat(over(Facet.LIMIT, samples).lines())
        .extracting(Line::label)
        .containsExactly("A (k = 2)");
  }

  @Test
  void aParameterOnTheAxisIsNoPartOfAName() {
    List<Sample> samples =
        Stream.of("h=1;k=2", "h=1;k=3")
            .map(p -> line("A", "a", p, 4, null).alongParameter("k"))
            .toList();
    assertThat(over(Facet.PARAMS, samples).lines()).extracting(Line::label).containsExactly("A");
  }

  @Test
  void longNamesWrapAndLoseNothing() {
    String name = "W".repeat(40) + "† and 𝛼 words, found";
    List<String> rows = Lettering.wrapped(name, 200);
    assertThat(Lettering.width(rows)).isLessThanOrEqualTo(200);
    assertThat(String.join("", rows).replace(" ", "")).isEqualTo(name.replace(" ", ""));
  }
}
