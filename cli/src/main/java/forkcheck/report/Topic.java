package forkcheck.report;

import forkcheck.results.Captions;
import forkcheck.results.Results;
import forkcheck.results.Table;
import forkcheck.results.Tables;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a table for people is about. */
enum Topic {
  POINTS(Tables::spokenResults, "value surplus", "honest_value"),
  THRESHOLDS(Tables::spokenThresholds, "threshold", "smallest_surplus states"),
  CROSSCHECKS(
      Tables::crosschecks, "verdict value", "chain_value pto_value version states_read seconds"),
  /** The models that were only explored. */
  SIZES(Tables::spokenResults, "states", ""),
  BUDGETS(BudgetTable::of, "largest_limit", "states_at_largest states_at_limit_6");

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<Results, Table> layout;

  private final String figures;
  private final String companions;

  Topic(Function<Results, Table> layout, String figures, String companions) {
    this.layout = layout;
    this.figures = figures;
    this.companions = companions;
  }

  /** The columns that the reader came for. */
  List<String> figures() {
    return List.of(figures.split(" "));
  }

  /** The columns that follow them. All others are details. */
  List<String> companions() {
    return List.of(companions.split(" "));
  }

  /** All its rows, with a first column that ties each label to the settings that it stands for. */
  Table table(Results results) {
    Table plain = layout.apply(results);
    if (results.captions().labels().isEmpty()) {
      return plain;
    }
    Set<List<Object>> rows = new LinkedHashSet<>();
    for (Captions.Labelled part : results.byLabel()) {
      Results own = new Results(results.header(), results.runs(), List.of(part.series()));
      for (List<Object> row : layout.apply(own).rows()) {
        rows.add(Stream.concat(Stream.of(part.label()), row.stream()).toList());
      }
    }
    // A job alone may list a model that the whole experiment has no line for.
    Set<List<Object>> wanted = new HashSet<>(plain.rows());
    return new Table(
        Stream.concat(Stream.of("label"), plain.columns().stream()).toList(),
        rows.stream().filter(row -> wanted.contains(row.subList(1, row.size()))).toList());
  }
}
