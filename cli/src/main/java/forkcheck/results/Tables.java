package forkcheck.results;

import forkcheck.analysis.Goal;
import forkcheck.check.Caveats;
import forkcheck.results.ModelResult.Check;
import forkcheck.results.ModelResult.Row;
import forkcheck.results.ModelResult.Searched;
import forkcheck.results.ModelResult.Size;
import forkcheck.results.ModelResult.Threshold;
import forkcheck.results.ModelResult.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lays results out as the tables that users get. Scripts rely on the column names. */
public final class Tables {
  private static final String MODEL = "protocol params limit force_consider canonize states ";

  private static final String RESULT =
      "alpha gamma objective horizon solver reward_per_progress surplus pto_value upper_bound status ";

  private static final String LATER =
      "caveat search budget value_at_quarter_budget at_limit goal depth prize value honest_value";

  /** The columns of results.csv that version 1 lacks. */
  public static final List<String> LATER_COLUMNS = List.of(LATER.split(" "));

  /** The columns of results.csv, which are also the keys of every command's JSON. */
  public static final List<String> RESULT_COLUMNS = List.of((MODEL + RESULT + LATER).split(" "));

  private Tables() {}

  /** One row a point, or one for a model that was only explored. It holds no timings. */
  public static Table results(Results results) {
    List<List<Object>> rows = new ArrayList<>();
    for (ModelResult model : results.models()) {
      if (model.rows().isEmpty()) {
        rows.add(
            padded(
                Table.row(
                    padded(cells(model, null), 9),
                    model.status(),
                    caveat(model, null),
                    model.id().isSearched()),
                8));
      }
      model.rows().forEach(row -> rows.add(withLater(rowCells(model, row), model, row)));
    }
    return table(RESULT + LATER, rows);
  }

  /** For scripts: the cell is empty where no attack pays. */
  public static Table thresholds(Results results) {
    return thresholds(results, "");
  }

  /** For people, who get a word where no attack pays. */
  public static Table spokenThresholds(Results results) {
    return thresholds(results, "none");
  }

  private static Table thresholds(Results results, String none) {
    List<List<Object>> rows = new ArrayList<>();
    for (ModelResult model : results.models()) {
      for (Threshold found : model.thresholds()) {
        boolean safe = found.alpha() == null && found.status().equals(ModelResult.OK);
        Object alpha = safe ? none : found.alpha();
        Searched searched = found.searched();
        if (searched != null && !none.isEmpty() && found.status().equals(ModelResult.OK)) {
          alpha = safe ? "none found" : String.format(Locale.ROOT, "at most %.4f", found.alpha());
        }
        List<Object> start =
            Table.row(
                cells(model, searched), found.gamma(), Threshold.TOLERANCE, alpha, found.status());
        rows.add(
            withGoal(
                Table.row(
                    start,
                    caveat(model, searched, found.caveat()),
                    model.id().isSearched(),
                    budget(model, searched)),
                found.goal()));
      }
    }
    return table("gamma tolerance threshold status caveat search budget goal depth prize", rows);
  }

  public static Table crosschecks(Results results) {
    List<List<Object>> rows = new ArrayList<>();
    for (ModelResult model : results.models()) {
      for (Row row : model.rows()) {
        Query query = row.query();
        List<Object> point =
            Table.row(cells(model, row.searched()), query.alpha(), query.gamma(), query.horizon());
        row.checks()
            .forEach(
                check ->
                    rows.add(
                        Table.row(
                            withGoal(
                                Table.row(
                                    cells(point, check),
                                    caveat(model, row.searched()),
                                    model.id().isSearched(),
                                    budget(model, row.searched())),
                                query.goal()),
                            check.value(),
                            check.chainValue())));
      }
    }
    return table(
        "alpha gamma horizon solver version states_read pto_value reward_per_progress"
            + " chain_reward_per_progress seconds verdict caveat search budget goal depth prize value chain_value",
        rows);
  }

  /** Repeats go: the rows of a point share a crosscheck, and a budget may reach a listed limit. */
  private static Table table(String columns, List<List<Object>> rows) {
    return new Table(List.of((MODEL + columns).split(" ")), rows.stream().distinct().toList());
  }

  private static List<Object> withLater(List<Object> start, ModelResult model, Row row) {
    Searched searched = row.searched();
    Values values = row.values();
    List<Object> cells =
        Table.row(
            start,
            caveat(model, searched, values == null ? null : values.caveat()),
            model.id().isSearched(),
            budget(model, searched));
    cells =
        searched == null
            ? Table.row(cells, null, values == null ? null : values.atLimit())
            : Table.row(cells, searched.valueAtQuarterBudget(), searched.atLimit());
    cells = withGoal(cells, row.query().goal());
    return values == null
        ? padded(cells, 2)
        : Table.row(cells, values.figure(), values.honestValue());
  }

  private static List<Object> withGoal(List<Object> start, Goal goal) {
    return Table.row(
        start, goal.kind().label(), goal.depth().orElse(null), goal.prize().orElse(null));
  }

  private static @Nullable Integer budget(ModelResult model, @Nullable Searched searched) {
    return searched == null ? model.id().budget() : Integer.valueOf(searched.budget());
  }

  /** A searched model has no size but that of the part which each search grew. */
  private static @Nullable Integer states(ModelResult model, @Nullable Searched searched) {
    Size size = model.size();
    if (searched != null) {
      return searched.states();
    }
    return size == null || model.id().isSearched() ? null : size.states();
  }

  private static List<Object> cells(ModelResult model, @Nullable Searched searched) {
    ModelId id = model.id();
    return Table.row(
        List.of(),
        id.protocol(),
        id.params(),
        id.limit(),
        id.forceConsider(),
        id.canonize(),
        states(model, searched));
  }

  private static List<Object> rowCells(ModelResult model, Row row) {
    Query query = row.query();
    List<Object> asked =
        Table.row(
            cells(model, row.searched()),
            query.alpha(),
            query.gamma(),
            query.objective(),
            query.horizon(),
            query.solver());
    Values values = row.values();
    if (values == null) {
      return Table.row(padded(asked, 4), row.status());
    }
    return Table.row(
        asked,
        values.rewardPerProgress(),
        values.surplus(),
        values.ptoValue(),
        values.upperBound(),
        row.status());
  }

  private static List<Object> cells(List<Object> point, Check check) {
    return Table.row(
        point,
        check.solver(),
        check.version(),
        check.statesRead(),
        check.ptoValue(),
        check.rewardPerProgress(),
        check.chainRewardPerProgress(),
        check.seconds(),
        check.verdict());
  }

  private static String caveat(
      ModelResult model, @Nullable Searched searched, @Nullable String... more) {
    List<String> all = new ArrayList<>(model.caveats());
    all.addAll(searched == null ? List.of() : searched.caveats());
    Arrays.stream(more).filter(Objects::nonNull).forEach(all::add);
    return Caveats.joined(all);
  }

  private static List<Object> padded(List<Object> start, int emptyCells) {
    return Table.row(start, Collections.nCopies(emptyCells, "").toArray());
  }
}
