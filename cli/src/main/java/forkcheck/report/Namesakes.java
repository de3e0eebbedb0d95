package forkcheck.report;

import static forkcheck.results.Captions.CAVEAT_MARK;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What tells apart the lines of one label. They include those that are in another plot or have no
 * figure, or else one that is left alone would pass for all of them.
 */
final class Namesakes {
  private final Set<Facet> varying;
  private final Map<Facet, List<String>> sharedParts = new EnumMap<>(Facet.class);
  private final boolean marksSuffice;

  private Namesakes(List<Sample> samples) {
    varying = Sample.varying(samples);
    for (Facet facet : Facet.OF_PROTOCOL) {
      List<String> shared = parts(samples.get(0), facet);
      samples.forEach(sample -> shared.retainAll(parts(sample, facet)));
      sharedParts.put(facet, shared);
    }
    List<Sample> found = samples.stream().filter(Sample::isFound).toList();
    marksSuffice =
        found.stream().map(s -> s.label(Facet.METHOD)).distinct().count()
            == found.stream().map(Sample::claim).distinct().count();
  }

  static Map<String, Namesakes> byLabel(List<Sample> samples) {
    return samples.stream()
        .filter(Sample::isLabelled)
        .collect(
            groupingBy(s -> s.label(Facet.LABEL), collectingAndThen(toList(), Namesakes::new)));
  }

  /** The label stands for all that its lines share, except for what kind of figure they are. */
  String name(Sample line, Set<Facet> varyingInPlot) {
    Sample brief =
        line.with(Facet.LABEL, line.label(Facet.LABEL) + (line.hasCaveat() ? CAVEAT_MARK : ""));
    for (Facet facet : Facet.OF_PROTOCOL) {
      List<String> own = parts(line, facet);
      own.removeAll(sharedParts.getOrDefault(facet, List.of()));
      brief = brief.with(facet, String.join(", ", own));
    }
    if (line.isFound() && marksSuffice) {
      brief = brief.with(Facet.METHOD, line.claim().mark());
    }
    List<Facet> shown = new ArrayList<>(varyingInPlot);
    shown.removeIf(f -> !varying.contains(f) && f != Facet.METHOD && f != Facet.OBJECTIVE);
    shown.add(Facet.LABEL);
    shown.addAll(Facet.OF_PROTOCOL);
    return brief.label(shown);
  }

  /** Such as each parameter. */
  private static List<String> parts(Sample line, Facet facet) {
    return new ArrayList<>(List.of(line.label(facet).split(", ", -1)));
  }
}
