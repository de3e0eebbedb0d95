package forkcheck.report;

import forkcheck.base.Numbers;
import forkcheck.results.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table cut down to what fits a terminal. */
public final class TextTable {
  private static final int MAX_ROWS = 40;
  private static final int ROWS_OF_EXCERPT = 10;
  private static final int MAX_CELL_LENGTH = 40;
  private static final int WIDTH = 100;
  private static final String GAP = "  ";

  private final int count;
  private final List<String> lines;

  TextTable(int count) {
    this.count = count;
    lines =
        new ArrayList<>(Collections.nCopies(1 + (count <= MAX_ROWS ? count : ROWS_OF_EXCERPT), ""));
  }

  public static String of(Table table) {
    TextTable text = new TextTable(table.rows().size());
    for (int i = 0; i < table.columns().size(); i++) {
      int column = i;
      text.add(
          table.columns().get(column), table.isNumeric(column), row -> table.shown(row, column));
    }
    return text.text();
  }

  void add(String head, boolean numeric, IntFunction<String> cell) {
    append(padded(head, numeric, cell));
  }

  /** For a column that the reader can do without. */
  void addIfItFits(String head, boolean numeric, IntFunction<String> cell) {
    List<String> cells = padded(head, numeric, cell);
    if (lines.get(0).length() + cells.get(0).length() <= WIDTH) {
      append(cells);
    }
  }

  String text() {
    int left = count - (lines.size() - 1);
    return lines.stream().map(line -> line.stripTrailing() + "\n").collect(Collectors.joining())
        + (left > 0 ? "... and " + Numbers.grouped(left) + " more rows\n" : "");
  }

  static String shortened(String text) {
    return text.length() <= MAX_CELL_LENGTH ? text : text.substring(0, MAX_CELL_LENGTH) + "...";
  }

  private List<String> padded(String head, boolean numeric, IntFunction<String> cell) {
    List<String> cells =
        Stream.concat(Stream.of(head), IntStream.range(0, lines.size() - 1).mapToObj(cell))
            .toList();
    String format =
        (numeric ? "%" : "%-") + cells.stream().mapToInt(String::length).max().orElseThrow() + "s";
    return cells.stream().map(text -> String.format(Locale.ROOT, format, text)).toList();
  }

  private void append(List<String> cells) {
    for (int line = 0; line < lines.size(); line++) {
      lines.set(line, lines.get(line) + cells.get(line) + GAP);
    }
  }
}
