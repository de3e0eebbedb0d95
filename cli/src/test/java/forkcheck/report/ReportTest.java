package forkcheck.report;

import static forkcheck.results.MadeUpResults.failedRow;
import static forkcheck.results.MadeUpResults.model;
import static forkcheck.results.MadeUpResults.results;
import static forkcheck.results.MadeUpResults.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.analysis.GoalKind;
import forkcheck.method.Claim;
import forkcheck.report.Axis.Tick;
import forkcheck.report.Plot.Dot;
import forkcheck.report.Plot.Line;
import forkcheck.report.Plot.Panel;
import forkcheck.report.Plot.Spacing;
import forkcheck.results.ModelResult;
import forkcheck.results.ModelResult.Row;
import forkcheck.results.Results;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ReportTest {
  private static final List<Row> SWEEP =
      List.of(row(0.4, 0, 0.1), row(0.2, 0, 0), row(0.2, 1, 0.05), row(0.4, 1, 0.2));

  private static Stream<Drawing> drawings(ModelResult... models) {
    Results results = results("x", models);
    return Stream.of(Charts.ofPoints(results, GoalKind.REVENUE), Charts.ofStates(results))
        .flatMap(charts -> charts.drawings().stream());
  }

  private static List<Plot> plots(ModelResult... models) {
    return drawings(models).filter(Plot.class::isInstance).map(Plot.class::cast).toList();
  }

  private static List<Element> elements(String svg, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static double coordinateOfLabel(String svg, String label, String axis) throws Exception {
    return elements(svg, "text").stream()
        .filter(text -> text.getTextContent().equals(label))
        .mapToDouble(text -> Double.parseDouble(text.getAttribute(axis)))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void plotsFollowFromWhatVaries() {
    List<Row> one = List.of(row(0.3, 0.5, 0.1));
    assertThat(drawings(model("a", "", 2, one)))
        .extracting(Drawing::name)
        .containsExactly("value-over-model");
    // The plot over k has no place for b.
    assertThat(
            drawings(model("a", "k=2", 2, one), model("a", "k=3", 2, one), model("b", "", 2, one)))
        .extracting(Drawing::name)
        .containsExactly("value-over-model", "value-over-param-k", "states-over-param-k");
    assertThat(drawings(model("a", "", 2, SWEEP)))
        .extracting(Drawing::name)
        .containsExactly("surplus-over-alpha");
    assertThat(drawings(model("a", "", 2, one), model("a", "", 3, one)))
        .extracting(Drawing::name)
        .containsExactly("value-over-limit", "states-over-limit");
    assertThat(drawings(model("a", "", 2, List.of(row(0.3, 0, 0), row(0.3, 1, 0.1)))))
        .extracting(Drawing::name)
        .containsExactly("surplus-over-gamma");
    assertThat(drawings(model("a", "h=1;k=2", 2, one), model("a", "h=1;k=3", 2, one)))
        .extracting(Drawing::name)
        .containsExactly("value-over-param-k", "states-over-param-k");
  }

  @Test
  void gammaGetsPanelsAndProtocolsGetLines() {
    Plot plot = plots(model("bitcoin", "", 6, SWEEP), model("b", "k=3", 6, SWEEP)).get(0);
    assertThat(plot.setting()).isEqualTo("limit 6, PTO, horizon 100");
    assertThat(plot.panels()).extracting(Panel::title).containsExactly("γ = 0", "γ = 1");
    List<Dot> dots = List.of(new Dot(0.2, 0), new Dot(0.4, 0.1));
    assertThat(plot.panels().get(0).lines())
        .containsExactly(
            new Line(
                "Bitcoin",
                LineStyle.BLUE,
                dots,
                List.of(),
                List.of(),
                Optional.of(Claim.OPTIMUM),
                List.of()),
            new Line(
                "b (k = 3)",
                LineStyle.VERMILION,
                dots,
                List.of(),
                List.of(),
                Optional.of(Claim.OPTIMUM),
                List.of()));
  }

  @Test
  void crowdedPlotsSplitWithoutLosingADot() {
    List<ModelResult> models = new ArrayList<>();
    for (String protocol : List.of("a", "A", "b")) {
      IntStream.range(0, 9).forEach(k -> models.add(model(protocol, "k=" + k, 4, SWEEP)));
    }
    List<Plot> plots =
        plots(models.toArray(ModelResult[]::new)).stream()
            .filter(p -> p.name().startsWith("surplus"))
            .toList();
    assertThat(plots).hasSize(6).extracting(Plot::name).doesNotHaveDuplicates();
    assertThat(plots.stream().flatMap(Plot::dots)).hasSize(models.size() * SWEEP.size());
  }

  @Test
  void theNumberOfPlotsIsCappedAndThePageSaysSo() {
    ModelResult[] models =
        IntStream.range(0, 98)
            .mapToObj(i -> model("p" + i, "", 4, SWEEP))
            .toArray(ModelResult[]::new);
    Map<String, String> files = Report.files(results("many", models));
    assertThat(files).hasSize(Charts.MAX_OF_A_KIND + 1);
    assertThat(files.get(Report.PAGE)).contains("Left out: 2 more");
  }

  @Test
  void dotsLieAtTheirTickLabels() throws Exception {
    List<Row> rows = List.of(row(0.2, 0, 0.01), row(0.4, 0, 0.05));
    String svg = SvgPlot.draw(plots(model("a", "", 2, rows)).get(0), true);
    String[] end = elements(svg, "polyline").get(0).getAttribute("points").split("[ ,]", -1);
    assertThat(Double.parseDouble(end[2])).isEqualTo(coordinateOfLabel(svg, "0.40", "x"));
    assertThat(Double.parseDouble(end[3]))
        .isCloseTo(coordinateOfLabel(svg, "0.05", "y"), within(5.0));
    assertThat(Double.parseDouble(end[1])).isGreaterThan(Double.parseDouble(end[3]));
    assertThat(elements(svg, "rect").get(0).getAttribute("fill")).isEqualTo("#fff");
  }

  @Test
  void intervalsFormABandThatMayLeaveALogarithmicAxis() throws Exception {
    List<Plot.Bar> bars =
        List.of(
            new Plot.Bar(new Dot(2, 0), new Dot(2, 0.01)),
            new Plot.Bar(new Dot(1, 0.1), new Dot(1, 1)));
    Line line =
        new Line("", LineStyle.BLUE, List.of(new Dot(1, 0.5), new Dot(2, 0.001)), List.of(), bars);
    String svg =
        SvgPlot.draw(
            new Plot(
                "p",
                "",
                "",
                "",
                new Plot.Scale("x", Spacing.WHOLE),
                new Plot.Scale("y", Spacing.LOGARITHMIC),
                List.of(new Panel("", List.of(line)))),
            true);
    Element frame = elements(svg, "rect").get(1);
    double floor =
        Double.parseDouble(frame.getAttribute("y"))
            + Double.parseDouble(frame.getAttribute("height"));
    double one = coordinateOfLabel(svg, "1", "x");
    double two = coordinateOfLabel(svg, "2", "x");
    double[] outline =
        Stream.of(elements(svg, "polygon").get(0).getAttribute("points").split("[ ,]", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    double low = coordinateOfLabel(svg, "0.1", "y") - 4.5;
    double hundredth = coordinateOfLabel(svg, "0.01", "y") - 4.5;
    assertThat(outline)
        .containsExactly(
            new double[] {two, floor, one, low, one, 2 * low - hundredth, two, hundredth},
            within(0.2));
  }

  @Test
  void axesHoldTheirValuesAndLabelThemTruly() {
    Random random = new Random(3);
    for (int trial = 0; trial < 500; trial++) {
      double low = random.nextGaussian();
      double high = low + Math.pow(10, random.nextDouble(-18, 3));
      Axis axis = Axis.fit(Spacing.LINEAR, DoubleStream.of(low, high), 8);
      assertThat(List.of(axis.fraction(low), axis.fraction(high))).allMatch(f -> f > 0 && f < 1);
      assertThat(axis.ticks())
          .hasSizeBetween(2, 9)
          .allMatch(tick -> Double.parseDouble(tick.label().replace('−', '-')) == tick.value());
    }
    assertThat(Axis.fit(Spacing.LOGARITHMIC, DoubleStream.of(3, 5000), 8).ticks())
        .extracting(Tick::label)
        .containsExactly("1", "10", "100", "1,000", "10,000");
  }

  @Test
  void failedRowsAreListedAndNotDrawn() {
    List<Row> rows = List.of(row(0.1, 0, 0), failedRow(0.2, 0, "it crashed"), row(0.3, 0, 0.1));
    ModelResult model = model("a", "", 2, rows);
    assertThat(plots(model).get(0).dots()).extracting(Dot::x).containsExactly(0.1, 0.3);
    assertThat(Report.files(results("x", model)).get(Report.PAGE))
        .contains("1 row failed", "<li>it crashed</li>");
  }

  @Test
  void namesStayText() throws Exception {
    String name = "../</text><script>'\"&%s";
    List<ModelResult> models = new ArrayList<>();
    for (int limit = 2; limit < 7; limit++) {
      models.add(model(name, "", limit, SWEEP));
      models.add(model("b", "", limit, SWEEP));
    }
    models.add(model("c", "", 2, List.of(failedRow(0.1, 0, name))));
    Map<String, String> files = Report.files(results(name, models.toArray(ModelResult[]::new)));
    assertThat(files.keySet()).allMatch(file -> file.matches("[a-z0-9-]+\\.(svg|html)"));
    assertThat(files.values()).noneMatch(content -> content.contains("<script"));
    assertThat(files.get(Report.PAGE))
        .doesNotContain("src=", "url(")
        .doesNotContainPattern("href=.[^#]");
    assertThat(elements(files.get("states-over-limit.svg"), "text"))
        .extracting(Element::getTextContent)
        .contains(name);
  }
}
