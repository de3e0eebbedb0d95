package forkcheck.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import forkcheck.report.Plot.Dot;
import forkcheck.report.Plot.Line;
import forkcheck.report.Plot.Panel;
import forkcheck.report.Plot.Scale;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * One quantity over one facet. It gives γ a panel each, and everything else that varies a line
 * each, and splits into several plots where one would not be readable.
 */
record Chart(String name, Wording wording, Facet across, Scale x, Scale y) {
  private static final int MAX_PANELS = 6;
  private static final int MAX_SUFFIX_LENGTH = 60;

  /** The facets that get plots of their own first, when there are too many lines. */
  private static final List<Facet> SPLIT_ORDER =
      List.of(
          Facet.OBJECTIVE,
          Facet.SOLVER,
          Facet.HORIZON,
          Facet.PRIZE,
          Facet.DEPTH,
          Facet.INTERVAL,
          Facet.DELAY,
          Facet.ALPHA,
          Facet.PROTOCOL,
          Facet.OPTIONS,
          Facet.METHOD,
          Facet.LIMIT);

  /** Only plots in which some line has more than one dot: none, unless the facet varies. */
  List<Plot> plots(List<Sample> samples) {
    List<Plot> plots = plotsAsLabelled(samples);
    if (!plots.isEmpty() || samples.stream().noneMatch(Sample::isLabelled)) {
      return plots;
    }
    // A label for each value on the axis names dots, and must not cost the plot of their line.
    return plotsAsLabelled(samples.stream().map(s -> s.with(Facet.LABEL, "")).distinct().toList());
  }

  private List<Plot> plotsAsLabelled(List<Sample> samples) {
    Map<String, List<Sample>> files = new LinkedHashMap<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Part part : split(placed(samples), "")) {
      for (List<Sample> panels : batches(part.samples(), this::panelTitle, MAX_PANELS)) {
        for (List<Sample> lines : batches(panels, s -> s.key(lineFacets()), LineStyle.COUNT)) {
          if (hasLines(lines)) {
            String base = name + part.suffix();
            int use = uses.merge(base, 1, Integer::sum);
            files.put(use == 1 ? base : base + "--" + use, lines);
          }
        }
      }
    }
    // The place on the axis tells dots apart, and not lines.
    Map<String, Namesakes> namesakes =
        Namesakes.byLabel(samples.stream().map(s -> s.with(across, "")).toList());
    // A label keeps its style from plot to plot, as long as there are enough styles.
    List<String> all =
        files.values().stream().flatMap(f -> labels(f, namesakes).stream()).distinct().toList();
    List<Plot> plots = new ArrayList<>();
    files.forEach(
        (file, lines) ->
            plots.add(
                plot(
                    file,
                    lines,
                    namesakes,
                    all.size() <= LineStyle.COUNT ? all : labels(lines, namesakes))));
    return plots;
  }

  private boolean hasLines(List<Sample> samples) {
    Set<Facet> others = EnumSet.complementOf(EnumSet.of(across));
    return groups(samples, sample -> sample.key(others)).stream()
        .anyMatch(line -> count(line, Set.of(across)) > 1);
  }

  private record Part(String suffix, List<Sample> samples) {}

  private List<Part> split(List<Sample> samples, String suffix) {
    int lines = count(samples, lineFacets());
    for (Facet facet : SPLIT_ORDER) {
      int values = count(samples, Set.of(facet));
      // The objectives nearly coincide, so they share a plot only where there is little else.
      int allowed = facet == Facet.OBJECTIVE ? 4 : LineStyle.COUNT;
      if (lines > allowed && lineFacets().contains(facet) && values > 1 && values < lines) {
        return groups(samples, sample -> sample.label(facet)).stream()
            .flatMap(part -> split(part, suffix + slug(part.get(0).label(facet))).stream())
            .toList();
      }
    }
    return samples.isEmpty() ? List.of() : List.of(new Part(suffix, samples));
  }

  private List<String> labels(List<Sample> samples, Map<String, Namesakes> namesakes) {
    return new LineNames(samples, lineFacets(), namesakes).all();
  }

  /** A line gets the style with the number of its place in {@code labels}. */
  private Plot plot(
      String file, List<Sample> samples, Map<String, Namesakes> namesakes, List<String> labels) {
    LineNames names = new LineNames(samples, lineFacets(), namesakes);
    List<Panel> panels = new ArrayList<>();
    for (List<Sample> panel : groups(samples, this::panelTitle)) {
      List<Line> lines = new ArrayList<>();
      for (List<Sample> line : groups(panel, sample -> sample.key(lineFacets()))) {
        String label = names.of(line.get(0));
        lines.add(
            new Line(
                label,
                LineStyle.numbered(labels.indexOf(label)),
                dots(line),
                dots(line.stream().filter(sample -> sample.reading().provesNothing()).toList()),
                bars(line),
                Optional.of(line.get(0).claim()).filter(claim -> wording.isAboutAttacks()),
                doubted(line, samples)));
      }
      panels.add(new Panel(panelTitle(panel.get(0)), lines));
    }
    return new Plot(
        file, wording.titleOf(samples), wording.gistOf(samples), names.setting(), x, y, panels);
  }

  private List<Dot> dots(List<Sample> line) {
    return line.stream()
        .map(s -> new Dot(Objects.requireNonNull(s.positions().get(across)), s.value()))
        .sorted(Comparator.comparingDouble(Dot::x))
        .toList();
  }

  /**
   * None if the line is in doubt throughout, in the other panels too, as its name then says it all.
   */
  private List<Dot> doubted(List<Sample> line, List<Sample> ofPlot) {
    List<String> key = line.get(0).key(lineFacets());
    boolean throughout =
        ofPlot.stream()
            .filter(sample -> sample.key(lineFacets()).equals(key))
            .allMatch(Sample::hasCaveat);
    return throughout ? List.of() : dots(line.stream().filter(Sample::hasCaveat).toList());
  }

  private List<Plot.Bar> bars(List<Sample> line) {
    List<Plot.Bar> bars = new ArrayList<>();
    for (Sample sample : line) {
      double at = Objects.requireNonNull(sample.positions().get(across));
      sample
          .reading()
          .interval()
          .ifPresent(
              range -> bars.add(new Plot.Bar(new Dot(at, range.low()), new Dot(at, range.high()))));
    }
    return bars;
  }

  private List<Sample> placed(List<Sample> samples) {
    return samples.stream()
        .filter(sample -> sample.positions().containsKey(across) && !Double.isNaN(sample.value()))
        .toList();
  }

  private String panelTitle(Sample sample) {
    return across == Facet.GAMMA ? "" : sample.label(Facet.GAMMA);
  }

  private Set<Facet> lineFacets() {
    return EnumSet.complementOf(EnumSet.of(across, Facet.GAMMA));
  }

  private static int count(List<Sample> samples, Collection<Facet> facets) {
    return (int) samples.stream().map(sample -> sample.key(facets)).distinct().count();
  }

  static List<List<Sample>> groups(List<Sample> samples, Function<Sample, ?> key) {
    return List.copyOf(
        samples.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values());
  }

  /** Cuts the samples into the fewest even parts with at most {@code max} keys each. */
  static List<List<Sample>> batches(List<Sample> samples, Function<Sample, ?> key, int max) {
    List<List<Sample>> groups = groups(samples, key);
    int count = (groups.size() + max - 1) / max;
    int size = (groups.size() + count - 1) / count;
    List<List<Sample>> batches = new ArrayList<>();
    for (int from = 0; from < groups.size(); from += size) {
      List<List<Sample>> batch = groups.subList(from, Math.min(groups.size(), from + size));
      batches.add(batch.stream().flatMap(List::stream).toList());
    }
    return batches;
  }

  /** A label as part of a file name: "-" and then letters, digits and single hyphens. */
  static String slug(String label) {
    String plain =
        label.toLowerCase(Locale.ROOT).replace("α", "alpha").replaceAll("’| objective$", "");
    String cut = plain.substring(0, Math.min(plain.length(), MAX_SUFFIX_LENGTH));
    return ("-" + cut).replaceAll("[^a-z0-9]+", "-").replaceAll("-$", "");
  }
}
