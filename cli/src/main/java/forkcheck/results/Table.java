package forkcheck.results;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import forkcheck.base.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Rows of cells that keep their type: text, a flag, a number, a list of words, or "" where nothing
 * applies.
 */
public record Table(List<String> columns, List<List<Object>> rows) {
  private static final double VISIBLE_GAIN = 1e-10;
  private static final CSVFormat CSV = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private static final List<String> MEASURED =
      List.of(
          "reward_per_progress",
          "surplus",
          "pto_value",
          "upper_bound",
          "chain_",
          "value",
          "honest_value",
          "at_limit");

  /** Numbers keep full precision, and no text can be taken for a formula. */
  public String csv() {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, CSV)) {
      printer.printRecord(columns);
      for (List<Object> row : rows) {
        printer.printRecord(row.stream().map(Table::stored));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** An object for each row, with null where a cell does not apply. */
  public JsonArray json() {
    JsonArray objects = new JsonArray();
    for (List<Object> row : rows) {
      JsonObject object = new JsonObject();
      for (int column = 0; column < columns.size(); column++) {
        String name = columns.get(column);
        boolean absent = row.get(column).equals("") && !name.equals("params");
        object.add(name, Json.GSON.toJsonTree(absent ? null : row.get(column)));
      }
      objects.add(object);
    }
    return objects;
  }

  /** A cell for people to read: counts grouped, computed figures rounded. */
  public String shown(int row, int column) {
    Object cell = rows.get(row).get(column);
    String name = columns.get(column);
    if (cell instanceof Double number) {
      if (name.equals("threshold") || name.endsWith("progress_per_solution")) {
        return rounded(number, 4);
      }
      if (name.equals("smallest_surplus")) {
        return Numbers.roughlyAbove(number);
      }
      if (name.equals("seconds")) {
        return rounded(number, 2);
      }
      if (MEASURED.stream().noneMatch(name::startsWith)) {
        return Numbers.text(number);
      }
      String text = rounded(number, decimals(row));
      // A real gain must not look like none.
      return name.equals("surplus") && number > VISIBLE_GAIN && Double.parseDouble(text) == 0
          ? String.format(Locale.ROOT, "%.1e", number)
          : text;
    }

    return cell instanceof Number count && !name.equals("seed")
        ? Numbers.grouped(count.longValue())
        : cell.toString();
  }

  private int decimals(int row) {
    // A rate that was not reached has no size but that of its interval.
    int high = columns.indexOf("value_high");
    if (high >= 0 && rows.get(row).get(high) instanceof Double bound) {
      return Numbers.decimalsFor(bound, 6);
    }
    int column = columns.indexOf(columns.contains("value") ? "value" : "reward_per_progress");
    return column >= 0 && rows.get(row).get(column) instanceof Double size
        ? Numbers.decimalsFor(size, 6)
        : 6;
  }

  public boolean isNumeric(int column) {
    return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
  }

  /** Leaves out the columns that say nothing: all empty, or all false. */
  public Table compact() {
    return keep(
        column ->
            rows.stream()
                .map(row -> row.get(column))
                .anyMatch(cell -> !cell.equals("") && !cell.equals(false)));
  }

  public Table keep(IntPredicate column) {
    List<Integer> kept = IntStream.range(0, columns.size()).filter(column).boxed().toList();
    return new Table(
        kept.stream().map(columns::get).toList(),
        rows.stream().map(row -> kept.stream().map(row::get).toList()).toList());
  }

  private static String rounded(double number, int places) {
    String text = String.format(Locale.ROOT, "%." + places + "f", number);
    return text.matches("-[0.]+") ? text.substring(1) : text;
  }

  private static String stored(Object cell) {
    if (cell instanceof List<?> words) {
      return words.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }
    if (cell instanceof String text) {
      // A spreadsheet that splits at semicolons would start a cell after one, too.
      return text.replaceAll("\\p{Cc}", " ").replaceAll("(^|;)([\\s\"]*[-=+@])", "$1'$2");
    }
    return cell instanceof Double number ? Numbers.text(number) : cell.toString();
  }
}
