package forkcheck.method;

import forkcheck.analysis.Goal;
import forkcheck.arena.Network;
import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.option.Key;
import forkcheck.option.OptionValues;
import forkcheck.simulate.SimulationSettings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The options that repeat a measured figure. Journals and shards store it by the names of its
 * components.
 *
 * @param precision none for the goal's default
 * @param effort none for the default, which depends on the cost of the protocol
 * @param interval none without a clock, and likewise {@code delay}
 */
public record Sampling(
    long seed,
    @Nullable Double precision,
    @Nullable Long effort,
    @Nullable Double interval,
    @Nullable Double delay) {
  public static final Key<Long> SEED =
      Key.number(
              "seed",
              Key.Kind.WHOLE,
              "N",
              "for a simulation: the same seed and options give the same result",
              (what, text) -> Numbers.wholeLong(what, text, Long.MIN_VALUE))
          .withDefault(SimulationSettings.DEFAULT_SEED);
  static final Key<Double> PRECISION =
      Key.decimal(
          "precision",
          Key.Kind.FRACTIONAL,
          "P",
          "measure until the 95%% interval reaches no further from the value (default %s; for reorg a share of the value, default %s)"
              .formatted(
                  Numbers.text(SimulationSettings.DEFAULT_PRECISION),
                  Numbers.text(SimulationSettings.DEFAULT_RELATIVE_PRECISION)),
          precision -> {
            var unused = SimulationSettings.defaults().withPrecision(precision);
          });
  public static final Key<Long> EFFORT =
      Key.number(
          "effort",
          Key.Kind.WHOLE,
          "N",
          "the most solutions to simulate for finding an attack and measuring it (default: millions, and fewer for a slow protocol)",
          (what, text) -> Numbers.wholeLong(what, text, SimulationSettings.LEAST_EFFORT));

  public static final Key<Double> INTERVAL =
      Key.decimal(
          "interval",
          Key.Kind.FRACTIONAL,
          "SECONDS",
          "for a simulation: the mean time between two solutions of any kind; a delay needs it, and so does a protocol that calls arrival()",
          Sampling::checkInterval);
  public static final Key<Double> DELAY =
      Key.decimal(
              "delay",
              Key.Kind.FRACTIONAL,
              "SECONDS",
              "for a simulation: how long a published block takes to reach the honest miners",
              Sampling::checkDelay)
          .withDefault(0.0);

  /** Those that change the game, and not just how it is measured. */
  public static final List<Key<?>> OF_NETWORK = List.of(DELAY, INTERVAL);

  /** The options of a simulation. */
  public static final List<Key<?>> KEYS = List.of(SEED, PRECISION, EFFORT, INTERVAL, DELAY);

  /** A network takes 0 for no clock, which a user says by leaving the option out. */
  private static void checkInterval(double interval) {
    if (interval == 0) {
      throw new BadInputException("the interval must be more than 0 seconds");
    }
    var unused = new Network(interval, 0);
  }

  private static void checkDelay(double delay) {
    if (delay < 0) {
      throw new BadInputException(
          "the delay must be 0 seconds or more, not " + Numbers.text(delay));
    }
  }

  /** Empty for the options of a method that takes no seed. */
  public static Optional<Sampling> of(OptionValues options) {
    Network network = networkOf(options);
    return options
        .given(SEED)
        .map(
            seed ->
                new Sampling(
                    seed,
                    options.given(PRECISION).orElse(null),
                    options.given(EFFORT).orElse(null),
                    network.hasClock() ? network.interval() : null,
                    network.hasClock() ? network.delay() : null));
  }

  /** Refuses a delay without an interval, or one that is too long for it. */
  public static Network networkOf(OptionValues options) {
    if (options.value(DELAY) > 0 && options.given(INTERVAL).isEmpty()) {
      throw new BadInputException(
          "--delay needs --interval, the mean seconds between two solutions");
    }
    return new Network(options.given(INTERVAL).orElse(0.0), options.value(DELAY));
  }

  /** Whether the value asks for the game that every method plays, so that none refuses it. */
  public static boolean suitsAnyMethod(Key<?> key, Object value) {
    return key.equals(DELAY) && value.equals(0.0);
  }

  public Network network() {
    return interval == null || delay == null ? Network.PERFECT : new Network(interval, delay);
  }

  /** The one in force. */
  public double precisionFor(Goal goal) {
    return settings().precision(goal);
  }

  public SimulationSettings settings() {
    SimulationSettings settings = SimulationSettings.defaults().withSeed(seed);
    settings = precision == null ? settings : settings.withPrecision(precision);
    return effort == null ? settings : settings.withEffort(effort);
  }
}
