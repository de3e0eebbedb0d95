package forkcheck.experiment;

import forkcheck.analysis.Objective;
import forkcheck.base.Numbers;
import forkcheck.checker.Solvers;
import forkcheck.experiment.Job.Task;
import forkcheck.experiment.Sweeps.Kind;
import forkcheck.format.Format;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** The values of the keys that stand at the top of an experiment and that an entry may override. */
final class Grid {
  static final List<String> KEYS =
      List.of(
          "limit",
          "state_budget",
          "force_consider",
          "canonize",
          "alpha",
          "gamma",
          "objective",
          "horizon",
          "solver",
          "threshold",
          "crosscheck",
          "export");

  private static final List<String> OBJECTIVES =
      Arrays.stream(Objective.values()).map(Objective::label).toList();

  final List<Integer> limits;
  final OptionalInt stateBudget;
  final List<Boolean> forceConsider;
  final List<Boolean> canonize;
  private final List<Double> alphas;
  private final List<Double> gammas;
  private final List<String> objectives;
  private final List<Double> horizons;
  private final List<String> solvers;
  private final boolean threshold;
  private final boolean crosscheck;
  private final List<String> exports;
  private final Map<String, YamlValue> own;
  private final Map<String, YamlValue> written;

  Grid(Map<String, YamlValue> inherited, Map<String, YamlValue> own) {
    this.own = own;
    written = new HashMap<>(inherited);
    written.putAll(own);
    limits = read("limit", List.of(), v -> Sweeps.numbers(v, Kind.WHOLE, Grid::limit));
    stateBudget = read("state_budget", OptionalInt.empty(), v -> v.parse(Grid::budget));
    forceConsider = read("force_consider", List.of(false), v -> Sweeps.of(v, YamlValue::flag));
    canonize = read("canonize", List.of(false), v -> Sweeps.of(v, YamlValue::flag));
    alphas = read("alpha", List.of(), v -> fractions(v, Point::checkAlpha));
    gammas = read("gamma", List.of(), v -> fractions(v, Point::checkGamma));
    objectives =
        read("objective", List.of(Objective.PTO.label()), v -> Sweeps.of(v, word(OBJECTIVES)));
    horizons =
        read(
            "horizon",
            List.of(Horizon.DEFAULT.value()),
            v ->
                Sweeps.numbers(v, Kind.WHOLE, number -> new Horizon(number.doubleValue()).value()));
    solvers = read("solver", List.of(Solvers.BUILTIN), v -> Sweeps.of(v, word(Solvers.names())));
    threshold = read("threshold", false, YamlValue::flag);
    crosscheck = read("crosscheck", false, YamlValue::flag);
    exports =
        read(
            "export", List.of(), v -> v.itemsOrNone().stream().map(word(Format.labels())).toList());
  }

  /** Refuses a bad value at the top level, even if every entry overrides it. */
  static void requireValid(Map<String, YamlValue> top) {
    var unused = new Grid(top, Map.of());
  }

  /** Whether the entry itself, and not the top level, sets this key. */
  boolean sets(String key) {
    return own.containsKey(key);
  }

  /** Where a key that is known to be set stands. */
  YamlValue place(String key) {
    return Objects.requireNonNull(written.get(key));
  }

  /** Refuses keys that are valid each, but not together. */
  void requireConsistent() {
    if (gammas.isEmpty() && (threshold || !alphas.isEmpty())) {
      String key = alphas.isEmpty() ? "threshold" : "alpha";
      throw place(key).error(key + " needs gamma; add for example 'gamma: 0.5'");
    }
    if (alphas.isEmpty() && (crosscheck || !exports.isEmpty())) {
      String key = crosscheck ? "crosscheck" : "export";
      throw place(key).error(key + " needs a point; add alpha and gamma");
    }
    if (objectives.contains(Objective.EXACT.label()) && !solvers.contains(Solvers.BUILTIN)) {
      throw place("solver")
          .error(
              "only the solver builtin has the objective exact; add it to 'solver', or use the objective pto");
    }
    if (crosscheck && !objectives.contains(Objective.PTO.label())) {
      throw place("crosscheck")
          .error("the checkers can only cross-check the objective pto; add it to 'objective'");
    }
  }

  /** The rows for each model, counted without making them. */
  long rows() {
    long objectiveRows =
        objectives.stream()
            .mapToLong(name -> isExact(name) ? 1 : (long) horizons.size() * solvers.size())
            .sum();
    long points = (long) alphas.size() * gammas.size();
    return Math.max(1, points * objectiveRows) + thresholdGammas().size();
  }

  List<Task> tasks() {
    List<Task> tasks = new ArrayList<>();
    for (double alpha : alphas) {
      for (double gamma : gammas) {
        for (String objective : objectives) {
          if (isExact(objective)) {
            tasks.add(new Task(new Query(alpha, gamma, null, Solvers.BUILTIN), exports, false));
            continue;
          }
          for (double horizon : horizons) {
            for (String solver : solvers) {
              tasks.add(new Task(new Query(alpha, gamma, horizon, solver), exports, crosscheck));
            }
          }
        }
      }
    }
    return tasks;
  }

  List<Double> thresholdGammas() {
    return threshold ? gammas : List.of();
  }

  /** The keys about points, defaults included, for the manifest. */
  Map<String, Object> pointSettings() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("alpha", alphas);
    settings.put("gamma", gammas);
    settings.put("objective", objectives);
    settings.put("horizon", horizons);
    settings.put("solver", solvers);
    settings.put("threshold", threshold);
    settings.put("crosscheck", crosscheck);
    settings.put("export", exports);
    return settings;
  }

  private <T> T read(String key, T fallback, Function<YamlValue, T> reader) {
    YamlValue value = written.get(key);
    return value == null ? fallback : reader.apply(value);
  }

  private static boolean isExact(String objective) {
    return objective.equals(Objective.EXACT.label());
  }

  private static Function<YamlValue, String> word(List<String> known) {
    return value -> value.oneOf(known);
  }

  private static int limit(BigDecimal number) {
    return Numbers.whole("limit", number.toString());
  }

  private static OptionalInt budget(String text) {
    return OptionalInt.of(Numbers.whole("state_budget", text, 1, Mdp.MAX_COUNT));
  }

  private static List<Double> fractions(YamlValue value, DoubleConsumer check) {
    return Sweeps.numbers(
        value,
        Kind.FRACTIONAL,
        number -> {
          check.accept(number.doubleValue());
          return number.doubleValue();
        });
  }
}
