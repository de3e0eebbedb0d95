package forkcheck.explain;

import forkcheck.analysis.Goal;
import forkcheck.analysis.Impact;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SortedMap;

/** A policy's figure under each goal and its reorganisations, for the terminal and the page. */
public record ImpactTables(List<GoalRow> goals, List<DepthRow> depths, double atLimit) {
  public static final String DEPTHS =
      "Reorganisations per block mined. At each depth, \"or deeper\" is the value of reorg, and that of double-spend is income plus the prize times \"prizes\".";

  /** The figures are absent where the goal has no meaning. */
  public record GoalRow(Goal goal, OptionalDouble value, OptionalDouble honestValue) {}

  /** All three count per block mined. */
  public record DepthRow(int depth, double exactly, double orDeeper, double prizes) {}

  public static ImpactTables of(Impact impact, List<Goal> goals) {
    SortedMap<Integer, Double> rates = impact.reorganisations();
    List<DepthRow> depths = new ArrayList<>();
    double orDeeper = 0;
    double prizes = 0;
    for (int depth = rates.isEmpty() ? 0 : rates.lastKey(); depth > 0; depth--) {
      double exactly = rates.getOrDefault(depth, 0.0);
      orDeeper += exactly;
      prizes += orDeeper;
      depths.add(0, new DepthRow(depth, exactly, orDeeper, prizes));
    }
    return new ImpactTables(
        goals.stream()
            .map(goal -> new GoalRow(goal, impact.value(goal), impact.honestValue(goal)))
            .toList(),
        List.copyOf(depths),
        impact.atLimit());
  }

  /** Beginning with the heads of the columns. */
  public List<List<String>> goalCells() {
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of("goal", "this policy", "honest mining", "meaning"));
    for (GoalRow row : goals) {
      cells.add(
          List.of(
              row.goal().toString(),
              text(row.value()),
              text(row.honestValue()),
              row.goal().kind().meaning()));
    }
    return cells;
  }

  /** Beginning with the heads of the columns. */
  public List<List<String>> depthCells() {
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of("depth", "exactly", "or deeper", "prizes"));
    for (DepthRow row : depths) {
      cells.add(
          List.of(
              Integer.toString(row.depth()),
              text(row.exactly()),
              text(row.orDeeper()),
              text(row.prizes())));
    }
    return cells;
  }

  private static String text(OptionalDouble figure) {
    return figure.isPresent() ? text(figure.getAsDouble()) : "undefined";
  }

  private static String text(double figure) {
    return figure == 0 ? "0" : String.format(Locale.ROOT, "%.6g", figure);
  }
}
