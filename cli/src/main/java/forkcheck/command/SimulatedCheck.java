package forkcheck.command;

import forkcheck.analysis.Goal;
import forkcheck.arena.Network;
import forkcheck.base.Caveat;
import forkcheck.base.Numbers;
import forkcheck.base.StoppedException;
import forkcheck.mdp.Point;
import forkcheck.method.Interval;
import forkcheck.method.NetworkWords;
import forkcheck.simulate.Measurement;
import forkcheck.simulate.Simulation;
import forkcheck.simulate.SimulationSettings;
import forkcheck.strategy.Strategy;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Checks a protocol that reads the clock. Only a simulation can run it, so it gets seeded runs of
 * known strategies.
 */
final class SimulatedCheck {
  private static final Caveat SKIPPED =
      Caveat.Kind.CHECK_SKIPPED.saying(
          "the protocol calls arrival(), so it was checked in simulated runs alone. These checks were skipped: the smallest states,"
              + " random attackers, dropped blocks and relevant(), stalling, miners who part for good, ties by block number, and the second interpreter");

  private static final List<String> STRATEGIES = List.of("honest", "selfish", "stubborn");
  private static final Point POINT = new Point(0.35, 0.5);
  private static final double PRECISION = 0.02;

  /** The delay is the interval over this, so that honest miners often fork. */
  private static final int DELAYS_PER_INTERVAL = 4;

  /** These doubt a figure, and a check gives none. */
  private static final Set<Caveat.Kind> OF_FIGURES =
      Set.of(Caveat.Kind.WIDE_INTERVAL, Caveat.Kind.LARGEST_FORK);

  private SimulatedCheck() {}

  /** Throws the first fault that it meets. */
  static CheckCommand.Verdict run(
      Simulation simulation, double interval, long seed, Consumer<String> log) {
    SimulationSettings settings =
        SimulationSettings.defaults()
            .withSeed(seed)
            .withEffort(SimulationSettings.LEAST_EFFORT)
            .withPrecision(PRECISION);
    Network delayed = new Network(interval, interval / DELAYS_PER_INTERVAL);
    Set<Caveat> caveats = new LinkedHashSet<>();
    long solutions = 0;
    for (Network network : List.of(new Network(interval, 0), delayed)) {
      log.accept("simulating with " + NetworkWords.assumption(network));
      Simulation played = simulation.on(network);
      for (String name : STRATEGIES) {
        Measurement measured = played.evaluate(Strategy.named(name), POINT, settings);
        // A simulation that is stopped still has a figure, but half a check has no verdict.
        if (measured.caveats().stream()
            .anyMatch(caveat -> caveat.kind() == Caveat.Kind.STOPPED_EARLY)) {
          throw new StoppedException();
        }
        solutions += measured.solutions();
        caveats.addAll(measured.caveats());
        if (network.delay() == 0 && name.equals("honest")) {
          unfairness(measured).ifPresent(caveats::add);
        }
      }
    }
    caveats.removeIf(caveat -> OF_FIGURES.contains(caveat.kind()));
    return new CheckCommand.Verdict(
        "%s simulated solutions of honest, selfish and stubborn mining, at an interval of %s s and delays of 0 and %s s"
            .formatted(
                Numbers.grouped(solutions), Numbers.text(interval), Numbers.text(delayed.delay())),
        List.copyOf(caveats),
        Optional.of(SKIPPED));
  }

  /** A 95% interval misses one time in twenty, so α must lie a whole width beyond it. */
  private static Optional<Caveat> unfairness(Measurement honest) {
    return Optional.ofNullable(honest.underGoalsOfPay().get(Goal.share()))
        .map(Measurement.Figures::value)
        .filter(
            share -> Math.abs(share.value() - POINT.alpha()) > 1.5 * (share.high() - share.low()))
        .map(
            share ->
                Caveat.Kind.UNFAIR_BASELINE.saying(
                    "honest mining does not pay the attacker its share: at alpha %s and without a delay it gets %s of all pay"
                        .formatted(Numbers.text(POINT.alpha()), Interval.inBrief(share))));
  }
}
