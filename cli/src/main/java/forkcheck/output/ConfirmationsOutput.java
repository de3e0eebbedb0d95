package forkcheck.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import forkcheck.analysis.Finding;
import forkcheck.base.Numbers;
import forkcheck.report.WaitingReport;
import forkcheck.simulate.Confirmations;
import forkcheck.terminal.Console;
import java.util.List;
import java.util.Optional;

/** Adds the answer to a merchant's question to a result. */
public record ConfirmationsOutput(Result result, Confirmations found, WaitingReport report) {
  public void table(Console console) {
    print(console, Optional.empty(), found.rows());
  }

  public void lastRow(Console console) {
    Confirmations.Row row = found.rows().get(found.rows().size() - 1);
    print(console, Optional.of(row), List.of(row));
  }

  public void firstBelow(double risk, Console console) {
    Optional<Confirmations.Row> row = found.below(risk);
    if (row.isEmpty()) {
      Confirmations.Row last = found.rows().get(found.rows().size() - 1);
      result.line(
          "depth",
          "none up to %s was shown to bring the chance below %s%s"
              .formatted(
                  last.depth(),
                  Numbers.text(risk),
                  last.isReached()
                      ? ""
                      : "; no race was won there, but it takes more effort to rule out so small a chance"));
    }
    print(console, row, found.rows());
  }

  private void print(
      Console console, Optional<Confirmations.Row> answer, List<Confirmations.Row> listed) {
    result.append("wait_solutions", JsonNull.INSTANCE);
    result.append("wait_seconds", JsonNull.INSTANCE);
    answer.ifPresent(
        row -> {
          json(row)
              .asMap()
              .forEach(
                  (key, cell) -> {
                    if (result.json().has(key)) {
                      result.json().add(key, cell);
                    } else {
                      result.append(key, cell);
                    }
                  });
          result
              .line("depth", Integer.toString(row.depth()))
              .line("chance", WaitingReport.chance(row))
              .line("mean wait", report.waiting(row));
        });
    JsonArray rows = new JsonArray();
    listed.forEach(row -> rows.add(json(row)));
    result.append("rows", rows);
    result.append("races", new JsonPrimitive(found.races()));
    result.append("late_share", new JsonPrimitive(found.lateShare()));
    result
        .line("races", Numbers.grouped(found.races()))
        .count("solutions", found.solutions())
        .kind(WaitingReport.MEANING);
    found.caveats().forEach(result::caveat);
    result.print(console, listed.size() > 1 ? "\n" + report.text() : "");
  }

  private JsonObject json(Confirmations.Row row) {
    JsonObject json = new JsonObject();
    json.addProperty("depth", row.depth());
    json.addProperty("value", row.chance().value());
    json.addProperty("value_low", row.chance().low());
    json.addProperty("value_high", row.chance().high());
    json.addProperty("finding", row.isReached() ? null : Finding.NOT_REACHED.label());
    json.addProperty("wait_solutions", row.solutionsWaited());
    json.addProperty("wait_seconds", report.network().hasClock() ? report.seconds(row) : null);
    return json;
  }
}
