package forkcheck.report;

import forkcheck.results.ModelId;
import forkcheck.results.ModelResult;
import forkcheck.results.ModelResult.Size;
import forkcheck.results.Results;
import forkcheck.results.Results.Series;
import forkcheck.results.Table;
import java.util.ArrayList;
import java.util.List;

/** How far each model grew within its state budget: Table 1 of Keller's paper. */
public final class BudgetTable {
  private static final int REFERENCE_LIMIT = 6;
  private static final List<String> COLUMNS =
      List.of(
          "protocol",
          "params",
          "force_consider",
          "canonize",
          "state_budget",
          "largest_limit",
          "states_at_largest",
          "states_at_limit_" + REFERENCE_LIMIT);

  private BudgetTable() {}

  /** A model whose growth ended in a failure has no row, since its largest limit is not known. */
  public static Table of(Results results) {
    List<List<Object>> rows = new ArrayList<>();
    for (Series series : results.series()) {
      Integer budget = series.passedBudget();
      if (budget != null && !series.models().isEmpty()) {
        rows.add(row(series.models(), budget));
      }
    }
    return new Table(COLUMNS, rows);
  }

  private static List<Object> row(List<ModelResult> models, int budget) {
    ModelResult last = models.get(models.size() - 1);
    ModelId id = last.id();
    Integer limit = id.limit();
    Object atReference =
        models.stream()
            .filter(model -> Integer.valueOf(REFERENCE_LIMIT).equals(model.id().limit()))
            .map(BudgetTable::states)
            .findFirst()
            .orElse("");
    return List.of(
        id.protocol(),
        id.params(),
        id.forceConsider(),
        id.canonize(),
        budget,
        limit == null ? "" : limit,
        states(last),
        atReference);
  }

  private static Object states(ModelResult model) {
    Size size = model.size();
    return size == null ? "" : size.states();
  }
}
