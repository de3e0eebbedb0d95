package forkcheck.experiment;

import static forkcheck.base.BadInputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import forkcheck.analysis.GoalKind;
import forkcheck.base.Build;
import forkcheck.base.Hashes;
import forkcheck.base.Numbers;
import forkcheck.base.Version;
import forkcheck.checker.CheckerSettings;
import forkcheck.checker.Solvers;
import forkcheck.method.Methods;
import forkcheck.method.Sampling;
import forkcheck.model.Models;
import forkcheck.model.ResolvedSpec;
import forkcheck.option.Key;
import forkcheck.option.Keys;
import forkcheck.results.Captions;
import forkcheck.results.Json;
import forkcheck.results.Results;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads and validates the file of an experiment. */
public final class ExperimentFile {
  private static final int VERSION = 1;
  private static final int MAX_ENTRIES = 100_000;
  private static final int MAX_MODELS = 100_000;
  private static final int MAX_ROWS = 500_000;
  private static final int MAX_NAME_BYTES = 120;
  private static final String PLOT_TITLES = "plot_titles";

  private ExperimentFile() {}

  private static List<String> keys(Methods methods) {
    return Stream.of(
            List.of("version", "name", "description", PLOT_TITLES, "protocols", PresetKey.NAME),
            Grid.names(methods),
            CheckerKeys.KEYS)
        .flatMap(List::stream)
        .toList();
  }

  static Experiment read(Path file, Models models, Methods methods, CheckerSettings given) {
    YamlValue root = YamlFile.read(file);
    // A newer format may have keys that this one lacks, so the version speaks first.
    root.peek("version").forEach(ExperimentFile::requireKnownVersion);
    Map<String, YamlValue> top = root.entries("key", keys(methods));
    String name = name(root, top);
    YamlValue description = top.get("description");
    boolean titles = Optional.ofNullable(top.get(PLOT_TITLES)).map(YamlValue::flag).orElse(true);
    CheckerSettings checkers = CheckerKeys.read(top, given);
    List<String> notices = new ArrayList<>();
    List<ProtocolEntry> entries = entries(root, top, models, methods, notices);

    Map<String, List<Job>> byModel = new LinkedHashMap<>();
    Map<String, String> sources = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Labels labels = new Labels();
    JsonArray entrySettings = new JsonArray();
    for (ProtocolEntry entry : entries) {
      for (Job job : entry.jobs()) {
        requireOwnName(entry, job.model(), sources);
        byModel.computeIfAbsent(job.key(), key -> new ArrayList<>()).add(job);
        labels.add(entry.label(), job);
      }
      entrySettings.add(Json.GSON.toJsonTree(entry.settings()));
    }
    List<Job> jobs = byModel.values().stream().map(ExperimentFile::joined).toList();
    JsonObject settings = Json.GSON.toJsonTree(CheckerKeys.settings(checkers)).getAsJsonObject();
    settings.add("protocols", entrySettings);
    settings.addProperty(PLOT_TITLES, titles);
    Results.Header header =
        new Results.Header(
            name,
            description == null || description.isEmpty() ? "" : description.text(),
            fingerprint(name, jobs, checkers),
            Version.NUMBER,
            sources,
            settings,
            new Captions(titles, labels.of(jobs)));
    return new Experiment(header, jobs, checkers, notices.stream().distinct().toList());
  }

  /** By halves: one by one would take quadratic time where each point has an entry. */
  private static Job joined(List<Job> jobs) {
    int half = jobs.size() / 2;
    return half == 0
        ? jobs.get(0)
        : joined(jobs.subList(0, half)).plus(joined(jobs.subList(half, jobs.size())));
  }

  /** Whether the name stays inside the folder that it is resolved against. */
  public static boolean isFolderName(String name) {
    return name.matches("[^./\\\\\\p{Cc}][^/\\\\\\p{Cc}]*")
        && name.getBytes(UTF_8).length <= MAX_NAME_BYTES;
  }

  private static void requireKnownVersion(YamlValue value) {
    int version = value.parse(text -> Numbers.whole("version", text, 1, Integer.MAX_VALUE));
    if (version > VERSION) {
      throw value.error(
          "this experiment has version %s, and Forkcheck %s reads version %s; update Forkcheck"
              .formatted(version, Version.NUMBER, VERSION));
    }
  }

  private static String name(YamlValue root, Map<String, YamlValue> top) {
    YamlValue written = top.get("name");
    YamlValue place = written == null ? root : written;
    String name =
        written == null
            ? String.valueOf(root.file().getFileName()).replaceFirst("\\.[^.]*$", "")
            : written.text();
    if (!isFolderName(name)) {
      throw place.error(
          ("the name %s cannot be a folder's; give 'name' at most %s bytes, with no slash,"
                  + " no control character and no point in front")
              .formatted(quote(name), MAX_NAME_BYTES));
    }
    try {
      return Path.of(name).toString();
    } catch (InvalidPathException e) {
      throw place.error(
          "this system cannot name a folder "
              + quote(name)
              + "; use ASCII letters, or a UTF-8 locale");
    }
  }

  /** Sizes are checked by counting, before anything of that size is made. */
  private static List<ProtocolEntry> entries(
      YamlValue root,
      Map<String, YamlValue> top,
      Models models,
      Methods methods,
      List<String> notices) {
    YamlValue protocols = top.get("protocols");
    if (protocols == null) {
      throw root.error("the key 'protocols' is missing; add for example 'protocols: [bitcoin]'");
    }
    Grid.requireValid(top, methods);
    requireAtMost(protocols, protocols.items().size(), MAX_ENTRIES, "entries");
    List<ProtocolEntry> entries = new ArrayList<>();
    double modelCount = 0;
    double rowCount = 0;
    for (YamlValue item : protocols.items()) {
      ProtocolEntry entry = new ProtocolEntry(item, top, models, methods, notices::add);
      modelCount += entry.models();
      rowCount += entry.rows();
      requireAtMost(item, modelCount, MAX_MODELS, "models");
      requireAtMost(item, rowCount, MAX_ROWS, "points");
      entries.add(entry);
    }
    requireUsed(top, Keys.DEPTH, GoalKind::takesDepth, entries);
    requireUsed(top, Keys.PRIZE, GoalKind::takesPrize, entries);
    Grid inherited = new Grid(top, Map.of(), methods);
    for (Key<?> key : Sampling.OF_NETWORK) {
      if (inherited.asksFor(key) && entries.stream().noneMatch(entry -> entry.takes(key))) {
        throw EntryMethods.foreign(key, inherited.place(key.name()), methods);
      }
    }
    return entries;
  }

  private static void requireUsed(
      Map<String, YamlValue> top,
      Key<?> key,
      Predicate<GoalKind> takes,
      List<ProtocolEntry> entries) {
    YamlValue written = top.get(key.name());
    if (written != null && entries.stream().noneMatch(entry -> entry.hasGoal(takes))) {
      throw Grid.unusedSetting(key, written);
    }
  }

  private static void requireAtMost(YamlValue place, double count, int max, String what) {
    if (count > max) {
      throw place.error(
          "the experiment has more %s than the limit of %s; sweep fewer values, or split the file"
              .formatted(what, Numbers.grouped(max)));
    }
  }

  private static void requireOwnName(
      ProtocolEntry entry, ResolvedSpec model, Map<String, String> sources) {
    String earlier = sources.putIfAbsent(model.name(), model.sourceHash());
    if (earlier != null && !earlier.equals(model.sourceHash())) {
      throw entry
          .place()
          .error(
              "two different protocols are named %s, so their rows would look alike; rename a file"
                  .formatted(quote(model.name())));
    }
  }

  /**
   * Comments, spelling, captions and the time-out do not count: a longer time-out resumes a run.
   */
  private static String fingerprint(String name, Collection<Job> jobs, CheckerSettings checkers) {
    List<String> parts =
        new ArrayList<>(List.of(Build.ID, Build.of(Solvers.class), Build.of(Job.class), name));
    parts.add(Json.GSON.toJson(CheckerKeys.options(checkers)));
    for (Job job : jobs) {
      parts.add(job.key());
      parts.add(Json.GSON.toJson(List.of(job.tasks(), job.thresholds())));
    }
    return Hashes.of(parts);
  }
}
