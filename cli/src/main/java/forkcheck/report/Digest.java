package forkcheck.report;

import forkcheck.analysis.GoalKind;
import forkcheck.base.Numbers;
import forkcheck.method.Claim;
import forkcheck.method.Interval;
import forkcheck.results.ModelResult;
import forkcheck.results.Results;
import forkcheck.results.Table;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of one topic and goal, arranged for people. First comes what tells the rows apart, then
 * the figures, and then the rest. What all rows share gets no column.
 */
final class Digest {
  /**
   * With more, those that no protocol varies stand below its name, as most cells would be empty.
   */
  private static final int MAX_PARAMETER_COLUMNS = 6;

  private static final List<String> OF_QUESTION =
      List.of("alpha", "gamma", "depth", "prize", "delay", "interval", "state_budget");

  /** These are often the same for all figures of a kind. */
  private static final List<String> OF_METHOD =
      List.of(
          "limit",
          "force_consider",
          "canonize",
          "objective",
          "horizon",
          "solver",
          "budget",
          "tolerance",
          "seed",
          "precision",
          "effort",
          "method");

  /** These are said in other cells, or in notes. */
  private static final List<String> SAID_ELSEWHERE =
      List.of(
          "label",
          "protocol",
          "params",
          "goal",
          "search",
          "status",
          "finding",
          "caveat",
          "caveat_kinds",
          "strategy",
          "value_low",
          "value_high",
          "surplus_low",
          "surplus_high");

  private final Table table;
  private final Topic topic;
  private final Map<String, Claim> claims = new HashMap<>();
  private final List<Column> keys = new ArrayList<>();
  private final List<Column> settings = new ArrayList<>();
  private final List<Setting> shared = new ArrayList<>();
  private final Map<FigureKind, List<Setting>> sharedByKind = new EnumMap<>(FigureKind.class);
  private final List<String> minorParameters = new ArrayList<>();

  /**
   * @param name that of the column in the CSV file, or that of a parameter
   * @param details in small print, such as intervals
   */
  record Column(
      String name,
      boolean isParameter,
      boolean isNumeric,
      List<String> texts,
      List<String> details) {
    private Column(String name, boolean isParameter, boolean isNumeric, List<String> texts) {
      this(name, isParameter, isNumeric, texts, Collections.nCopies(texts.size(), ""));
    }

    private boolean isBlank() {
      return texts.stream().allMatch(String::isEmpty);
    }
  }

  /** What some rows have in common. */
  record Setting(Column column, String value) {}

  private Digest(Results results, Topic topic, Table table) {
    this.table = table;
    this.topic = topic;
    results
        .models()
        .forEach(model -> claims.put(model.id().approach().method(), model.id().claim()));
    kinds().forEach(kind -> sharedByKind.put(kind, new ArrayList<>()));
    parameters()
        .forEach(
            parameter -> {
              if (!share(parameter)) {
                keys.add(parameter);
              }
            });
    // Rows are ordered by their model first.
    for (Column column :
        columns(
            Stream.of(List.of("limit"), OF_QUESTION, OF_METHOD).flatMap(List::stream).distinct())) {
      if (!share(column) && !(OF_METHOD.contains(column.name()) && shareByKind(column))) {
        (tellsApart(column) ? keys : settings).add(column);
      }
    }
  }

  /** One for each goal that has rows. */
  static Map<GoalKind, Digest> byGoal(Results results, Topic topic) {
    Table all = topic.table(results);
    Map<GoalKind, Digest> digests = new EnumMap<>(GoalKind.class);
    for (GoalKind goal : GoalKind.values()) {
      of(results, topic, all, goal.label()).ifPresent(digest -> digests.put(goal, digest));
    }
    return digests;
  }

  static Optional<Digest> withoutGoal(Results results, Topic topic) {
    return of(results, topic, topic.table(results), "");
  }

  private static Optional<Digest> of(Results results, Topic topic, Table all, String goal) {
    int column = all.columns().indexOf("goal");
    List<List<Object>> rows =
        all.rows().stream().filter(row -> goal.equals(column < 0 ? "" : row.get(column))).toList();
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(new Digest(results, topic, new Table(all.columns(), rows)));
  }

  int size() {
    return table.rows().size();
  }

  /** The cell of the CSV file's column as text, or "". */
  String text(int row, String column) {
    return cell(row, column).toString();
  }

  List<Setting> shared() {
    return shared;
  }

  /** The kinds of figure that occur, each with the settings that only its rows share. */
  Map<FigureKind, List<Setting>> sharedByKind() {
    return sharedByKind;
  }

  boolean isDelayed() {
    return rows().anyMatch(row -> cell(row, "delay") instanceof Double delay && delay > 0);
  }

  /** The labels if there are any, and the protocols. */
  List<Column> names() {
    List<Column> names = new ArrayList<>(columns(Stream.of("label")));
    names.add(
        new Column(
            "protocol",
            false,
            false,
            each(row -> text(row, "protocol")),
            each(
                row ->
                    parametersOf(row).entrySet().stream()
                        .filter(one -> minorParameters.contains(one.getKey()))
                        .map(one -> one.getKey() + " = " + one.getValue())
                        .collect(Collectors.joining(", ")))));
    return names;
  }

  /** The parameters, and the settings that tell the rows of one protocol apart. */
  List<Column> keys() {
    return keys;
  }

  List<Column> figures() {
    return columns(topic.figures().stream());
  }

  /** None where the rows are about no attack. */
  Optional<Column> kind() {
    return Optional.of(
            new Column(
                "kind", false, false, each(row -> kind(row).map(FigureKind::label).orElse(""))))
        .filter(column -> !column.isBlank());
  }

  /** None unless a row has failed. */
  Optional<Column> status() {
    return Optional.of(
            new Column(
                "status",
                false,
                false,
                each(row -> text(row, "status").equals(ModelResult.OK) ? "" : text(row, "status"))))
        .filter(column -> !column.isBlank());
  }

  /** The other settings that differ between rows. They follow from the columns before. */
  List<Column> settings() {
    return settings;
  }

  List<Column> companions() {
    return columns(topic.companions().stream());
  }

  List<Column> details() {
    List<String> taken =
        Stream.of(SAID_ELSEWHERE, OF_QUESTION, OF_METHOD, topic.figures(), topic.companions())
            .flatMap(List::stream)
            .toList();
    // Crosschecks from before goals have no value.
    boolean repeatsValue =
        text(0, "goal").equals(GoalKind.REVENUE.label()) && !columns(Stream.of("value")).isEmpty();
    return columns(
        table.columns().stream()
            .filter(
                name ->
                    !taken.contains(name)
                        && !(repeatsValue && name.endsWith("reward_per_progress"))));
  }

  private List<Column> parameters() {
    List<Map<String, String>> values = rows().mapToObj(this::parametersOf).toList();
    List<String> names = values.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      // A user's parameter may be called as one of our columns is.
      Column column =
          new Column(
              table.columns().contains(name) || name.equals("kind") ? "parameter " + name : name,
              true,
              true,
              each(row -> values.get(row).getOrDefault(name, "")));
      if (names.size() > MAX_PARAMETER_COLUMNS
          && followsFrom(column, row -> text(row, "protocol"))
          && !followsFrom(column, row -> "")) {
        minorParameters.add(name);
      } else {
        columns.add(column);
      }
    }
    return columns;
  }

  private Map<String, String> parametersOf(int row) {
    return Parameters.of(text(row, "params"));
  }

  private boolean share(Column column) {
    boolean same = followsFrom(column, row -> "");
    if (same) {
      shared.add(new Setting(column, column.texts().get(0)));
    }
    return same;
  }

  private boolean shareByKind(Column column) {
    boolean same = followsFrom(column, this::kind);
    if (same) {
      sharedByKind.forEach(
          (kind, own) ->
              rows()
                  .filter(row -> kind(row).equals(Optional.of(kind)))
                  .limit(1)
                  .mapToObj(column.texts()::get)
                  .filter(value -> !value.isEmpty())
                  .forEach(value -> own.add(new Setting(column, value))));
    }
    return same;
  }

  /** α and γ are what a reader looks for first, even where they follow from the protocol. */
  private boolean tellsApart(Column column) {
    return List.of("alpha", "gamma").contains(column.name())
        || !followsFrom(
            column,
            row ->
                List.of(
                    text(row, "protocol"),
                    kind(row),
                    keys.stream().map(key -> key.texts().get(row)).toList()));
  }

  private boolean followsFrom(Column column, IntFunction<Object> key) {
    Map<Object, String> seen = new HashMap<>();
    return rows()
        .allMatch(
            row ->
                seen.computeIfAbsent(key.apply(row), first -> column.texts().get(row))
                    .equals(column.texts().get(row)));
  }

  private Stream<FigureKind> kinds() {
    return rows().mapToObj(this::kind).flatMap(Optional::stream);
  }

  private Optional<FigureKind> kind(int row) {
    boolean ofAttack = topic == Topic.POINTS || topic == Topic.THRESHOLDS;
    return Optional.ofNullable(claims.get(text(row, "method")))
        .filter(claim -> ofAttack)
        .map(claim -> FigureKind.of(claim, !text(row, "horizon").isEmpty()));
  }

  /** Those that the table has, and that say something. */
  private List<Column> columns(Stream<String> names) {
    return names
        .filter(table.columns()::contains)
        .map(
            name ->
                new Column(
                    name,
                    false,
                    table.isNumeric(table.columns().indexOf(name)),
                    each(row -> shown(row, name)),
                    each(
                        row ->
                            interval(row, name)
                                .map(range -> Reading.ends(range, decimals(range)))
                                .orElse(""))))
        .filter(column -> !column.isBlank())
        .toList();
  }

  private String shown(int row, String column) {
    Object cell = cell(row, column);
    if (cell instanceof Boolean on) {
      return on ? "yes" : "";
    }
    String text = table.shown(row, table.columns().indexOf(column));
    if (!(cell instanceof Double number)) {
      return text;
    }
    if (column.equals("delay") || column.equals("interval")) {
      return text + " s";
    }
    // Digits beyond those of the interval would be noise.
    return interval(row, column.equals("honest_value") ? "value" : column)
        .map(range -> Interval.rounded(number, decimals(range), RoundingMode.HALF_EVEN))
        .orElse(text);
  }

  private static int decimals(Interval interval) {
    return interval.decimals().orElse(Numbers.decimalsFor(interval.high(), 6));
  }

  private Optional<Interval> interval(int row, String column) {
    return cell(row, column + "_low") instanceof Double low
            && cell(row, column + "_high") instanceof Double high
        ? Optional.of(new Interval(low, high))
        : Optional.empty();
  }

  private Object cell(int row, String column) {
    int index = table.columns().indexOf(column);
    return index < 0 ? "" : table.rows().get(row).get(index);
  }

  private List<String> each(IntFunction<String> text) {
    return rows().mapToObj(text).toList();
  }

  private IntStream rows() {
    return IntStream.range(0, size());
  }
}
