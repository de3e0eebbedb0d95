package forkcheck.model;

import forkcheck.base.BadInputException;
import forkcheck.base.Stable;
import forkcheck.base.Workers;
import forkcheck.explore.Progress;
import forkcheck.mdp.Accounting;
import forkcheck.mdp.Mdp;
import forkcheck.plain.Presets;
import forkcheck.protocol.Preset;
import forkcheck.protocol.Program;
import forkcheck.protocol.ProtocolSource;
import forkcheck.space.AttackSpace;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The way from a {@link ModelSpec} to a {@link Model}. An instance reads each protocol file once,
 * so all its models come from the same text. It is for one thread.
 */
public final class Models implements AutoCloseable {
  /** The parameter that a classic model takes in place of a limit. */
  public static final String MAX_FORK = "max_fork";

  private final Settings settings;
  private final ProtocolLoader loader;
  private final ModelBuilder builder;

  /** How models are built. None of it changes a model. */
  @Stable
  public record Settings(Workers workers, int maxStates, Optional<Path> cache, Progress progress) {
    /** All cores, no bound on states, the user's cache folder, no progress reports. */
    public static Settings defaults() {
      return new Settings(
          Workers.allCores(), Mdp.MAX_COUNT, Optional.of(defaultCache()), Progress.SILENT);
    }

    private static Path defaultCache() {
      return variable("FORKCHECK_CACHE")
          .orElseGet(
              () ->
                  variable("XDG_CACHE_HOME")
                      .or(() -> variable("LOCALAPPDATA"))
                      .or(() -> variable("HOME").map(home -> home.resolve(".cache")))
                      .orElse(Path.of(System.getProperty("user.home"), ".cache"))
                      .resolve("forkcheck"));
    }

    private static Optional<Path> variable(String name) {
      return Optional.ofNullable(System.getenv(name)).filter(v -> !v.isEmpty()).map(Path::of);
    }
  }

  @Stable
  public Models(Settings settings) {
    this.settings = settings;
    Cache cache = new Cache(settings.cache());
    loader = new ProtocolLoader(cache, settings.progress());
    builder = new ModelBuilder(settings, cache);
  }

  public Workers workers() {
    return settings.workers();
  }

  /** The protocols and classic models that come with Forkcheck. */
  public static List<String> names() {
    return ProtocolLoader.names();
  }

  public static boolean isClassic(String name) {
    return ClassicModels.named(name).isPresent();
  }

  /** The protocol's parameters with their defaults. */
  public SortedMap<String, BigDecimal> parameters(String protocol) {
    return isClassic(protocol)
        ? new TreeMap<>()
        : loader.load(protocol, Map.of()).declarations().params();
  }

  /** Whether the parameter takes nothing but whole numbers. */
  public boolean isWhole(String protocol, String parameter) {
    return isClassic(protocol)
        || loader.load(protocol, Map.of()).declarations().wholeParams().contains(parameter);
  }

  /** Why the protocol cannot be canonized, if it cannot. */
  public Optional<String> canonizationRefusal(ModelSpec spec) {
    return isClassic(spec.protocol())
        ? Optional.of(ClassicModels.NO_DAG)
        : loader.load(spec.protocol(), spec.params()).declarations().canonizationRefusal();
  }

  /** Validates the specification without exploring. */
  public ResolvedSpec resolve(ModelSpec spec) {
    return plan(spec).resolved();
  }

  @Stable
  public Model build(ModelSpec spec) {
    return build(spec, settings.maxStates());
  }

  /** Builds the model unless it has more states than this call or the settings allow. */
  @Stable
  public Model build(ModelSpec spec, int maxStates) {
    return build(spec, maxStates, Accounting.LEAN);
  }

  public Model build(ModelSpec spec, int maxStates, Accounting accounting) {
    return builder.build(plan(spec), maxStates, accounting);
  }

  /** Refuses a model that cannot be measured. */
  public static void requireMeasurable(String protocol) {
    ClassicModels.requireMeasurable(protocol);
  }

  /**
   * A bundled protocol or a file with these parameters set, apart from any limit. It refuses a
   * classic model.
   */
  public LoadedProtocol protocol(String protocol, Map<String, BigDecimal> params) {
    return loader.load(protocol, params);
  }

  /** The code of a Python protocol with its parameters set. No cached answer stands before it. */
  public Program program(String protocol, Map<String, BigDecimal> params) {
    return loader.uncached(protocol, params);
  }

  /** Validates a model of which only parts will be explored, so its limit may be higher. */
  public Unexplored unexplored(ModelSpec spec) {
    if (isClassic(spec.protocol())) {
      throw new BadInputException(
          spec.protocol()
              + " cannot be searched, as "
              + ClassicModels.NO_DAG
              + "; explore it, which is quick at any size");
    }
    return Plan.of(spec, AttackSpace.MAX_SEARCH_LIMIT, loader)
        .unexplored(settings.workers())
        .orElseThrow();
  }

  /** Whether any protocol has needed Python, which a warm cache spares. */
  public boolean startedPython() {
    return loader.startedPython();
  }

  /** Stops Python. The MDPs stay usable, but their states can no longer be described. */
  @Override
  @Stable
  public void close() {
    loader.close();
  }

  /** Refuses a name that the protocol does not declare. */
  public Preset preset(String protocol, String name) {
    if (isClassic(protocol)) {
      throw new BadInputException(
          protocol + " is a classic model, which has no presets; use the protocol bitcoin");
    }
    return Presets.named(source(protocol), name);
  }

  /** The text of a bundled protocol or of a file. */
  public ProtocolSource source(String protocol) {
    return loader.source(protocol);
  }

  private Plan plan(ModelSpec spec) {
    return Plan.of(spec, AttackSpace.MAX_LIMIT, loader);
  }
}
