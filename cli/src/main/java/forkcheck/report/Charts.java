package forkcheck.report;

import forkcheck.analysis.GoalKind;
import forkcheck.report.Plot.Scale;
import forkcheck.report.Plot.Spacing;
import forkcheck.results.Results;
import java.util.ArrayList;
import java.util.List;

/**
 * The plots that follow from what an experiment varies. Failed rows are never drawn.
 *
 * @param omitted how many more there would be without the cap on each kind
 */
record Charts(List<Drawing> drawings, int omitted) {
  static final int MAX_OF_A_KIND = 12;

  private static final Scale ALPHA =
      new Scale("Attacker’s share of the hash rate α", Spacing.LINEAR);
  private static final Scale GAMMA = new Scale("Communication advantage γ", Spacing.LINEAR);
  private static final Scale LIMIT = new Scale("Size limit (blocks)", Spacing.WHOLE);
  private static final Scale HORIZON = new Scale("Horizon", Spacing.LOGARITHMIC);

  private static final Scale DEPTH = new Scale("Depth (blocks)", Spacing.WHOLE);
  private static final Scale PRIZE = new Scale("Prize", Spacing.LINEAR);

  private static final Scale DELAY = new Scale("Network delay (seconds)", Spacing.LINEAR);
  private static final Scale INTERVAL =
      new Scale("Mean time between solutions (seconds)", Spacing.LINEAR);

  private static final Quantity STATES =
      new Quantity("states", "", Wording.STATES, new Scale("States", Spacing.LOGARITHMIC));

  /** {@code suffix} follows the axis in the name of a file. */
  private record Quantity(String name, String suffix, Wording wording, Scale scale) {
    /** The names of revenue's files do not mention it. */
    static Quantity of(String name, Wording wording, String label) {
      String suffix = wording.goal() == GoalKind.REVENUE ? "" : "-" + wording.goal().label();
      return new Quantity(name, suffix, wording, new Scale(label, Spacing.LINEAR));
    }

    /** Nothing, unless the samples vary in that facet. */
    List<Plot> over(Facet facet, Scale x, List<Sample> samples) {
      return chart(facet.name(), facet, x).plots(samples);
    }

    /** Over the first parameter that the samples vary. */
    List<Plot> overParameter(List<String> parameters, List<Sample> samples) {
      for (String parameter : parameters) {
        List<Sample> moved = samples.stream().map(s -> s.alongParameter(parameter)).toList();
        boolean whole =
            moved.stream().allMatch(s -> s.positions().getOrDefault(Facet.PARAMS, 0.0) % 1 == 0);
        Scale x = new Scale("Parameter " + parameter, whole ? Spacing.WHOLE : Spacing.LINEAR);
        List<Plot> plots = chart("param " + parameter, Facet.PARAMS, x).plots(moved);
        if (!plots.isEmpty()) {
          return plots;
        }
      }
      return List.of();
    }

    /** All figures side by side, unless some kind of plot shows them all. */
    List<DotChart> ofTheRest(List<List<Plot>> kinds, List<Sample> samples) {
      long figures = samples.stream().filter(sample -> !Double.isNaN(sample.value())).count();
      boolean shown =
          kinds.stream()
              .anyMatch(
                  kind ->
                      !kind.isEmpty()
                          && kind.stream()
                                  .flatMap(Plot::lines)
                                  .mapToInt(line -> line.dots().size())
                                  .sum()
                              >= figures);
      return shown
          ? List.of()
          : new Comparison(name + "-over-model" + suffix, wording, scale.label()).charts(samples);
    }

    Chart chart(String axisName, Facet facet, Scale x) {
      return new Chart(name + "-over" + Chart.slug(axisName) + suffix, wording, facet, x, scale);
    }
  }

  static Charts ofStates(Results results) {
    List<Sample> states = Samples.states(results);
    return capped(
        List.of(
            firstWithPlots(
                STATES.over(Facet.LIMIT, LIMIT, states),
                STATES.overParameter(parameters(results), states))),
        List.of());
  }

  /** The figures of different goals have different units, so each goal has plots of its own. */
  static Charts ofPoints(Results results, GoalKind goal) {
    String meaning = Wording.capitalized(goal.meaning());
    String valueName = goal == GoalKind.REVENUE ? meaning : "Value";
    Quantity surplus =
        Quantity.of("surplus", Wording.ofAttack("Surplus", goal), "Surplus over honest mining");
    Quantity value = Quantity.of("value", Wording.ofAttack(valueName, goal), meaning);
    List<Sample> surpluses = Samples.surpluses(results, goal);
    List<Sample> values = Samples.values(results, goal);
    List<List<Plot>> kinds = new ArrayList<>();
    kinds.add(surplus.over(Facet.ALPHA, ALPHA, surpluses));
    kinds.add(value.over(Facet.LIMIT, LIMIT, values));
    kinds.add(value.over(Facet.HORIZON, HORIZON, values));
    kinds.add(value.over(Facet.DEPTH, DEPTH, values));
    kinds.add(value.over(Facet.PRIZE, PRIZE, values));
    // A delay moves the figure of honest mining too, so the value does not tell the surplus.
    kinds.add(value.over(Facet.DELAY, DELAY, values));
    kinds.add(surplus.over(Facet.DELAY, DELAY, surpluses));
    kinds.add(value.over(Facet.INTERVAL, INTERVAL, values));
    kinds.add(surplus.over(Facet.INTERVAL, INTERVAL, surpluses));
    if (kinds.stream().allMatch(List::isEmpty)) {
      kinds.add(
          firstWithPlots(
              value.overParameter(parameters(results), values),
              surplus.over(Facet.GAMMA, GAMMA, surpluses)));
    }
    return capped(kinds, value.ofTheRest(kinds, values));
  }

  static Charts ofThresholds(Results results, GoalKind goal) {
    Quantity threshold = Quantity.of("threshold", Wording.ofThreshold(goal), "Threshold α");
    List<Sample> thresholds = Samples.thresholds(results, goal);
    List<List<Plot>> kinds = new ArrayList<>();
    kinds.add(
        firstWithPlots(
            threshold.over(Facet.LIMIT, LIMIT, thresholds),
            threshold.overParameter(parameters(results), thresholds),
            threshold.over(Facet.GAMMA, GAMMA, thresholds),
            threshold.over(Facet.DEPTH, DEPTH, thresholds),
            threshold.over(Facet.PRIZE, PRIZE, thresholds)));
    kinds.add(threshold.over(Facet.DELAY, DELAY, thresholds));
    kinds.add(threshold.over(Facet.INTERVAL, INTERVAL, thresholds));
    return capped(kinds, threshold.ofTheRest(kinds, thresholds));
  }

  private static Charts capped(List<List<Plot>> kinds, List<DotChart> comparisons) {
    List<Drawing> kept = new ArrayList<>(comparisons.stream().limit(MAX_OF_A_KIND).toList());
    kinds.forEach(kind -> kind.stream().limit(MAX_OF_A_KIND).forEach(kept::add));
    return new Charts(
        kept, comparisons.size() + kinds.stream().mapToInt(List::size).sum() - kept.size());
  }

  @SafeVarargs
  private static List<Plot> firstWithPlots(List<Plot>... candidates) {
    for (List<Plot> plots : candidates) {
      if (!plots.isEmpty()) {
        return plots;
      }
    }
    return List.of();
  }

  private static List<String> parameters(Results results) {
    return results.models().stream()
        .flatMap(model -> Parameters.of(model.id().params()).keySet().stream())
        .distinct()
        .toList();
  }
}
