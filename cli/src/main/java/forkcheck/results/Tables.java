package forkcheck.results;

import forkcheck.check.Caveats;
import forkcheck.results.ModelResult.Check;
import forkcheck.results.ModelResult.Row;
import forkcheck.results.ModelResult.Size;
import forkcheck.results.ModelResult.Threshold;
import forkcheck.results.ModelResult.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays results out as the tables that users get. Scripts rely on the column names. */
public final class Tables {
  private static final String MODEL = "protocol params limit force_consider canonize states ";

  private static final String RESULT =
      "alpha gamma objective horizon solver reward_per_progress surplus pto_value upper_bound status caveat";

  /** The columns of results.csv, which are also the keys of every command's JSON. */
  public static final List<String> RESULT_COLUMNS = List.of((MODEL + RESULT).split(" "));

  private Tables() {}

  /** One row a point, or one for a model that was only explored. It holds no timings. */
  public static Table results(Results results) {
    List<List<Object>> rows = new ArrayList<>();
    for (ModelResult model : results.models()) {
      if (model.rows().isEmpty()) {
        rows.add(Table.row(padded(cells(model), 9), model.status(), caveat(model, null)));
      }
      model.rows().forEach(row -> rows.add(Table.row(cells(model, row), caveat(model, null))));
    }
    return table(RESULT, rows);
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
        rows.add(
            Table.row(
                cells(model),
                found.gamma(),
                Threshold.TOLERANCE,
                alpha,
                found.status(),
                caveat(model, found.caveat())));
      }
    }
    return table("gamma tolerance threshold status caveat", rows);
  }

  public static Table crosschecks(Results results) {
    List<List<Object>> rows = new ArrayList<>();
    for (ModelResult model : results.models()) {
      for (Row row : model.rows()) {
        Query query = row.query();
        List<Object> point = Table.row(cells(model), query.alpha(), query.gamma(), query.horizon());
        row.checks()
            .forEach(check -> rows.add(Table.row(cells(point, check), caveat(model, null))));
      }
    }
    return table(
        "alpha gamma horizon solver version states_read pto_value reward_per_progress"
            + " chain_reward_per_progress seconds verdict caveat",
        rows);
  }

  /** Repeats go: the rows of a point share a crosscheck, and a budget may reach a listed limit. */
  private static Table table(String columns, List<List<Object>> rows) {
    return new Table(List.of((MODEL + columns).split(" ")), rows.stream().distinct().toList());
  }

  private static List<Object> cells(ModelResult model) {
    ModelId id = model.id();
    Size size = model.size();
    return Table.row(
        List.of(),
        id.protocol(),
        id.params(),
        id.limit(),
        id.forceConsider(),
        id.canonize(),
        size == null ? null : size.states());
  }

  private static List<Object> cells(ModelResult model, Row row) {
    Query query = row.query();
    List<Object> asked =
        Table.row(
            cells(model),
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

  private static String caveat(ModelResult model, @Nullable String own) {
    return Caveats.joined(Stream.concat(model.caveats().stream(), Stream.ofNullable(own)).toList());
  }

  private static List<Object> padded(List<Object> start, int emptyCells) {
    return Table.row(start, Collections.nCopies(emptyCells, "").toArray());
  }
}
