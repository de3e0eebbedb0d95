package forkcheck.report;

import forkcheck.checker.Solvers;
import forkcheck.results.Captions;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Names the lines of one plot, and says what holds for all of them. */
final class LineNames {
  private final Map<String, Namesakes> namesakes;
  private final Set<Facet> facets;
  private final List<Sample> lines;
  private final Set<Facet> varying;
  private final Map<List<String>, String> names = new LinkedHashMap<>();

  /** The facets are those that tell one line from another. */
  LineNames(List<Sample> samples, Set<Facet> facets, Map<String, Namesakes> namesakes) {
    this.namesakes = namesakes;
    this.facets = facets;
    Map<List<String>, Sample> firsts = new LinkedHashMap<>();
    // One dot in doubt marks its line.
    samples.forEach(
        sample ->
            firsts.merge(
                sample.key(facets), sample, (first, next) -> first.doubtedIf(next.hasCaveat())));
    lines = List.copyOf(firsts.values());
    varying = Sample.varying(lines);
    varying.retainAll(facets);
    if (lines.stream().anyMatch(Sample::isLabelled)) {
      varying.addAll(List.of(Facet.LABEL, Facet.PROTOCOL));
    }
    if (lines.stream().anyMatch(Sample::hasCaveat)) {
      // The mark follows the protocol, and would be overlooked in the setting.
      varying.addAll(Facet.OF_PROTOCOL.stream().filter(facets::contains).toList());
    }
    List<String> brief = lines.stream().map(line -> unmarked(briefName(line))).toList();
    for (Sample line : lines) {
      String name = briefName(line);
      boolean ambiguous = line.isLabelled() && Collections.frequency(brief, unmarked(name)) > 1;
      names.put(line.key(facets), ambiguous ? line.marked().label(varying) : name);
    }
  }

  /** "" for the only line of a plot, unless it has a label or a caveat. */
  String of(Sample sample) {
    return names.getOrDefault(sample.key(facets), "");
  }

  List<String> all() {
    return List.copyOf(names.values());
  }

  String setting() {
    Set<Facet> fixed = EnumSet.copyOf(facets);
    fixed.removeAll(varying);
    if (lines.stream().allMatch(Sample::isLabelled)) {
      fixed.removeAll(Facet.OF_PROTOCOL);
    }
    return lines.get(0).label(fixed);
  }

  private String briefName(Sample line) {
    Namesakes ofLabel = namesakes.get(line.label(Facet.LABEL));
    if (ofLabel != null) {
      // Parameters that are no facet of lines are on the axis.
      return ofLabel.name(
          facets.contains(Facet.PARAMS) ? line : line.with(Facet.PARAMS, ""), varying);
    }
    String name = line.marked().label(varying);
    if (!name.isEmpty() || varying.isEmpty()) {
      return name;
    }
    // Everything that varies has its silent default.
    if (varying.contains(Facet.DELAY)) {
      return "no delay";
    }
    return varying.contains(Facet.OPTIONS) ? "no options" : Solvers.BUILTIN;
  }

  private static String unmarked(String name) {
    return name.replace(Captions.CAVEAT_MARK, "");
  }
}
