package forkcheck.experiment;

import static forkcheck.base.BadInputException.quote;
import static forkcheck.model.Models.MAX_FORK;

import forkcheck.analysis.Goal;
import forkcheck.analysis.GoalKind;
import forkcheck.experiment.Job.Task;
import forkcheck.experiment.Sweeps.Kind;
import forkcheck.method.Ability;
import forkcheck.method.Method;
import forkcheck.method.Methods;
import forkcheck.method.Sampling;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.model.ResolvedSpec;
import forkcheck.option.Key;
import forkcheck.option.Keys;
import forkcheck.option.OptionValues;
import forkcheck.plain.ClockUse;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One item of an experiment's {@code protocols}, with what it inherits from the top level. */
final class ProtocolEntry {

  /** The manifest only grows at its end, so these keep their places before any others. */
  private static final String FIRST_SETTINGS =
      "name params limit state_budget force_consider canonize alpha gamma objective horizon solver threshold"
          + " crosscheck export search budget time_limit goal depth prize label";

  private final Models models;
  private final YamlValue name;
  private final String protocol;
  private final String label;
  private final Optional<PresetKey> preset;
  private final Grid grid;
  private final SortedMap<String, List<BigDecimal>> params = new TreeMap<>();
  private final List<Integer> limits;
  private final OptionalInt stateBudget;
  private final List<Boolean> forceConsider;
  private final List<Boolean> canonize;
  private final EntryMethods methods;
  private final List<Goal> goals;

  ProtocolEntry(
      YamlValue item,
      Map<String, YamlValue> top,
      Models models,
      Methods known,
      Consumer<String> notices) {
    this.models = models;
    List<String> keys =
        Stream.concat(
                Stream.of("name", "params", Labels.KEY, PresetKey.NAME), Grid.names(known).stream())
            .toList();
    Map<String, YamlValue> own =
        item.isMapping() ? item.entries("key", keys) : Map.of("name", item);
    YamlValue named = own.get("name");
    if (named == null) {
      throw item.error("this entry lacks 'name', as in {name: bitcoin, limit: 6}");
    }
    name = new YamlValue(named.file(), "protocol", named.node());
    protocol = locate(name);
    label = Optional.ofNullable(own.get(Labels.KEY)).map(Labels::read).orElse("");
    preset = PresetKey.read(own, top, models, protocol);
    Grid written = new Grid(preset.map(one -> one.beneath(top)).orElse(top), own, known);
    methods = new EntryMethods(known, written, protocol);
    methods.all().forEach(method -> written.seenBy(List.of(method)).requireConsistent(method));
    methods.requireKeysFit(notices);
    grid = written.seenBy(methods.all());
    preset.map(PresetKey::params).ifPresent(this::readParams);
    Optional.ofNullable(own.get("params")).ifPresent(this::readParams);
    boolean limitless = Models.isClassic(protocol) && params.containsKey(MAX_FORK);
    requireSize(limitless);
    limits = limitless ? List.of() : grid.values(Keys.LIMIT);
    stateBudget =
        limitless
            ? OptionalInt.empty()
            : grid.values(Keys.STATE_BUDGET).stream().mapToInt(Integer::intValue).findFirst();
    forceConsider = option(Keys.FORCE_CONSIDER);
    canonize = canonizations(option(Keys.CANONIZE), notices);
    goals = goals(notices);
    requireClock();
  }

  private void requireClock() {
    if (takes(Sampling.INTERVAL)
        && !grid.isWritten(Sampling.INTERVAL)
        && name.checked(() -> ClockUse.isIn(models.source(protocol)))) {
      throw name.error(
          name.text()
              + " calls arrival(), so it needs interval, the mean seconds between two solutions; add for example 'interval: 600'");
    }
  }

  /** Counted without making them; a double, because the product can be of any size. */
  double models() {
    double sizes = (double) Math.max(1, limits.size()) * forceConsider.size() * canonize.size();
    double count =
        methods.all().stream()
            .mapToDouble(method -> grid.variants(method) * (method.can(Ability.MDP) ? sizes : 1))
            .sum();
    for (List<BigDecimal> values : params.values()) {
      count *= values.size();
    }
    return count;
  }

  double rows() {
    return models() * grid.rows(goals);
  }

  /** "" if it has none. */
  String label() {
    return label;
  }

  YamlValue place() {
    return name;
  }

  /**
   * In the order of the columns: parameters, limit, force consider, canonize; one method after the
   * other.
   */
  List<Job> jobs() {
    return methods.all().stream()
        .flatMap(method -> jobs(method).stream())
        .flatMap(Job::divided)
        .toList();
  }

  private List<Job> jobs(Method method) {
    Grid seen = grid.seenBy(List.of(method));
    List<Task> tasks = seen.tasks(method, goals);
    List<Job.ThresholdTask> thresholds = seen.thresholds(goals);
    Optional<Duration> timeLimit = seen.values(Keys.TIME_LIMIT).stream().findFirst();
    OptionalInt growth = method.can(Ability.WHOLE_MODEL) ? stateBudget : OptionalInt.empty();
    List<OptionValues> variants = seen.options(method);
    List<Job> jobs = new ArrayList<>();
    for (ModelSpec spec : specs(method)) {
      ResolvedSpec model = name.checked(() -> resolve(spec, method));
      variants.forEach(
          options ->
              jobs.add(new Job(model, growth, method, options, timeLimit, tasks, thresholds)));
    }
    return jobs;
  }

  private List<ModelSpec> specs(Method method) {
    // Loaded on its own first, so that a fault in the protocol gets the entry's line.
    defaults();
    List<ModelSpec> specs = List.of(bare());
    for (Map.Entry<String, List<BigDecimal>> param : params.entrySet()) {
      specs = product(specs, param.getValue(), (spec, v) -> spec.withParam(param.getKey(), v));
    }
    if (!method.can(Ability.MDP)) {
      return specs;
    }
    if (!limits.isEmpty()) {
      // On their own first, so that a limit which the protocol refuses gets its own line.
      limits.forEach(
          size -> grid.place("limit").checked(() -> resolve(bare().withLimit(size), method)));
      specs = product(specs, limits, ModelSpec::withLimit);
    }
    specs = product(specs, forceConsider, ModelSpec::withForceConsider);
    return product(specs, canonize, ModelSpec::withCanonize);
  }

  private ResolvedSpec resolve(ModelSpec spec, Method method) {
    OptionValues chosen =
        grid.isWritten(Keys.CANONIZE)
            ? OptionValues.NONE.with(Keys.CANONIZE, spec.canonize())
            : OptionValues.NONE;
    return method.resolve(models, spec, chosen);
  }

  /** Every key as it takes effect, for the manifest. */
  Map<String, Object> settings() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("name", name.text());
    settings.put("params", params);
    settings.putAll(grid.settings());
    // These may have been narrowed to what applies to the protocol.
    settings.put(Keys.LIMIT.name(), limits);
    settings.put(Keys.FORCE_CONSIDER.name(), forceConsider);
    settings.put(Keys.CANONIZE.name(), canonize);
    settings.putAll(methods.settings());
    settings.put(
        Keys.GOAL.name(), goals.stream().map(goal -> goal.kind().label()).distinct().toList());
    if (stateBudget.isEmpty()) {
      settings.remove(Keys.STATE_BUDGET.name());
    }
    if (!label.isEmpty()) {
      settings.put(Labels.KEY, label);
    }
    preset.ifPresent(one -> settings.put(PresetKey.NAME, one.preset().name()));
    Map<String, Object> ordered = new LinkedHashMap<>();
    for (String key : FIRST_SETTINGS.split(" ", -1)) {
      Optional.ofNullable(settings.get(key)).ifPresent(value -> ordered.put(key, value));
    }
    ordered.putAll(settings);
    return ordered;
  }

  private static String locate(YamlValue name) {
    String text = name.text();
    if (!text.toLowerCase(Locale.ROOT).endsWith(".py")) {
      List<String> known = new ArrayList<>(Models.names());
      known.add("FILE.py");
      return name.oneOf(known);
    }
    try {
      return name.file().resolveSibling(text.replace('\\', '/')).toString();
    } catch (InvalidPathException e) {
      throw name.error(quote(text) + " is not a path on this system: " + e.getReason());
    }
  }

  /** Can start Python, so the checks that need none come first. */
  private Map<String, BigDecimal> defaults() {
    return name.checked(() -> models.parameters(protocol));
  }

  private void readParams(YamlValue written) {
    Map<String, BigDecimal> defaults = defaults();
    List<String> known = new ArrayList<>(defaults.keySet());
    if (Models.isClassic(protocol)) {
      known.add(MAX_FORK);
    }
    written
        .entries("parameter", known)
        .forEach(
            (key, value) -> {
              boolean looksWhole = Sweeps.isWhole(defaults.getOrDefault(key, BigDecimal.ONE));
              Kind loose = looksWhole ? Kind.MOSTLY_WHOLE : Kind.FRACTIONAL;
              params.put(
                  key,
                  Sweeps.numbers(
                      value, models.isWhole(protocol, key) ? Kind.WHOLE : loose, v -> v));
            });
  }

  private void requireSize(boolean limitless) {
    if (limitless) {
      for (String key : List.of("limit", "state_budget")) {
        if (grid.sets(key)) {
          throw grid.place(key).error("max_fork takes the place of " + key + "; keep one of them");
        }
      }
    } else if (grid.values(Keys.LIMIT).isEmpty()
        && methods.all().stream().anyMatch(method -> method.can(Ability.WHOLE_MODEL))) {
      throw name.error(
          name.text()
              + " needs a limit; add for example 'limit: 6'"
              + (Models.isClassic(protocol) ? "" : ", or 'simulate: true'"));
    } else if (!grid.values(Keys.STATE_BUDGET).isEmpty() && grid.values(Keys.LIMIT).size() > 1) {
      throw grid.place("limit")
          .error("with state_budget, limit is where the growth starts; give a single value");
    }
  }

  private List<Boolean> option(Key<Boolean> flag) {
    String key = flag.name();
    List<Boolean> asked = grid.values(flag);
    if (!Models.isClassic(protocol)) {
      return asked;
    }
    if (grid.sets(key) && asked.contains(true)) {
      throw grid.place(key)
          .error(
              "%s is a classic model, which has no DAG for %s to act on; remove the key from it"
                  .formatted(protocol, key));
    }
    return List.of(false);
  }

  /** Whether one of its methods has this option. */
  boolean takes(Key<?> key) {
    return methods.all().stream().anyMatch(method -> method.keys().contains(key));
  }

  /** Whether one of its goals is of such a kind. */
  boolean hasGoal(Predicate<GoalKind> wanted) {
    return grid.kinds().anyMatch(wanted);
  }

  private List<Goal> goals(Consumer<String> notices) {
    List<Goal> asked = grid.goals();
    if (!Models.isClassic(protocol) || asked.stream().allMatch(Goal::isRevenue)) {
      return asked;
    }
    if (grid.sets("goal") || asked.stream().noneMatch(Goal::isRevenue)) {
      throw grid.place("goal")
          .error(
              "%s is a classic model, which has the goal revenue alone; write its entry as {name: %1$s, goal: revenue}"
                  .formatted(protocol));
    }
    notices.accept(protocol + " runs with the goal revenue only, as it is a classic model");
    return List.of(Goal.revenue());
  }

  private List<Boolean> canonizations(List<Boolean> asked, Consumer<String> notices) {
    if (!asked.contains(true)) {
      return asked;
    }
    Optional<String> refusal = name.checked(() -> models.canonizationRefusal(bare()));
    if (refusal.isEmpty()) {
      return asked;
    }
    if (!grid.sets("canonize") && asked.contains(false)) {
      notices.accept(name.text() + " runs with canonize false only: " + refusal.get());
      return List.of(false);
    }
    throw grid.place("canonize")
        .error(
            "%s cannot be canonized: %s; write its entry as {name: %1$s, canonize: false}"
                .formatted(name.text(), refusal.get()));
  }

  private ModelSpec bare() {
    return new ModelSpec(protocol, Map.of(), OptionalInt.empty(), false, false);
  }

  private static <T> List<ModelSpec> product(
      List<ModelSpec> specs, List<T> values, BiFunction<ModelSpec, T, ModelSpec> with) {
    return specs.stream().flatMap(spec -> values.stream().map(v -> with.apply(spec, v))).toList();
  }
}
