package forkcheck.report;

import forkcheck.analysis.GoalKind;
import forkcheck.results.Captions;
import forkcheck.results.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an experiment has found, for a terminal: a table for each goal, without the details that the
 * report has.
 */
public final class TextReport {
  private TextReport() {}

  public static String of(Results results) {
    List<String> tables = new ArrayList<>();
    Digest.withoutGoal(results, Topic.BUDGETS).ifPresent(digest -> tables.add(table(digest)));
    Map<GoalKind, Digest> points = Digest.byGoal(results, Topic.POINTS);
    Digest.byGoal(results, Topic.THRESHOLDS)
        .forEach(
            (goal, digest) -> tables.add("thresholds for " + goal.label() + "\n" + table(digest)));
    points.forEach(
        (goal, digest) ->
            tables.add(
                goal.label()
                    + ": "
                    + goal.meaning()
                    + (digest.sharedByKind().containsKey(FigureKind.MEASURED)
                        ? ", with 95% intervals in brackets"
                        : "")
                    + "\n"
                    + table(digest)));
    if (tables.isEmpty() || !points.isEmpty()) {
      Digest.withoutGoal(results, Topic.SIZES).ifPresent(digest -> tables.add(table(digest)));
    }
    return tables.isEmpty() ? "no rows\n" : String.join("\n", tables);
  }

  private static String table(Digest digest) {
    StringBuilder text =
        new StringBuilder(digest.shared().isEmpty() ? "" : words(digest.shared()) + "\n");
    digest
        .sharedByKind()
        .forEach(
            (kind, settings) -> {
              if (!settings.isEmpty()) {
                text.append(kind.label() + ": " + words(settings) + "\n");
              }
            });
    TextTable table = new TextTable(digest.size());
    for (Digest.Column name : digest.names()) {
      table.add(
          name.name(),
          false,
          row ->
              TextTable.shortened(name.texts().get(row))
                  + (name.name().equals("protocol") && !digest.text(row, "caveat").isEmpty()
                      ? Captions.CAVEAT_MARK
                      : ""));
    }
    Stream.of(
            digest.keys().stream(),
            digest.figures().stream(),
            digest.kind().stream(),
            digest.settings().stream())
        .flatMap(part -> part)
        .forEach(column -> table.add(column.name(), column.isNumeric(), row -> cell(column, row)));
    digest
        .status()
        .ifPresent(
            status ->
                table.add(
                    status.name(), false, row -> TextTable.shortened(status.texts().get(row))));
    digest
        .companions()
        .forEach(
            column ->
                table.addIfItFits(column.name(), column.isNumeric(), row -> cell(column, row)));
    return text + table.text();
  }

  private static String cell(Digest.Column column, int row) {
    // The words say enough of a surplus that was not shown, and the line is long.
    boolean inWords =
        column.name().equals("surplus")
            && column.texts().get(row).chars().noneMatch(Character::isDigit);
    String detail = inWords ? "" : column.details().get(row);
    return column.texts().get(row) + (detail.isEmpty() ? "" : " (" + detail + ")");
  }

  private static String words(List<Digest.Setting> settings) {
    return settings.stream()
        .map(setting -> setting.column().name() + " " + setting.value())
        .collect(Collectors.joining(", "));
  }
}
