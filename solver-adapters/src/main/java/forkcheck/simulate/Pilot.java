package forkcheck.simulate;

import forkcheck.arena.Decision;
import forkcheck.arena.Pay;
import forkcheck.arena.Shortcuts;
import forkcheck.base.Numbers;
import forkcheck.mdp.Point;
import forkcheck.protocol.ProtocolFunction;
import forkcheck.strategy.Plan;
import forkcheck.strategy.Setting;
import forkcheck.strategy.Strategy;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Short runs that refuse a protocol which cannot be simulated, and find the shortcuts that it
 * allows.
 */
final class Pilot {
  private static final Strategy HONEST = new Strategy(Plan.HONEST);

  /** Both miners must find blocks, whatever the question is. */
  private static final Point BUSY = new Point(0.35, 0.5);

  private static final int FIRST_STRETCH = 125;
  private static final int LEAST_MOVES = 2;

  /**
   * Work that rises by this factor from one stretch to the next, which is twice as long, grows
   * without end.
   */
  private static final double GROWTH = 1.6;

  private static final int DEAR_SOLUTION = 1000;
  private static final int OVERRIDE_SAMPLES = 200;
  private static final int LONGEST_REPLAY = 50_000;
  private static final int WIDEST_REACH = 64;

  /**
   * A snug window must save this factor, and a long fork may cost so many times what honest mining
   * does.
   */
  private static final double WORTH_SNUGNESS = 1.5;

  private static final int DEAREST_FORK = 30;
  private static final int LONGEST_RACE = 500;
  private static final int SMALLEST_FORK = 32;

  /** The most work of a run that only takes a sample. */
  private static final long SAMPLE_WORK = 3_000_000;

  /**
   * So many blocks tell their work to about 3%, even where chance decides which solution is a
   * block.
   */
  private static final int ENOUGH_BLOCKS = 1000;

  private static final int LEAST_BLOCKS = 8;

  private Pilot() {}

  private static Strategy race(Scene scene) {
    return new Strategy(
        Plan.SELFISH
            .with(Setting.LAG, 1)
            .with(Setting.PUBLISH_LOST, "yes")
            .with(Setting.LARGEST_FORK, Math.min(LONGEST_RACE, scene.largestFork())));
  }

  /**
   * Makes the window snug if that saves work, as where {@code history()} colours the whole DAG
   * anew.
   */
  static Scene withCheapestWindow(Scene scene) {
    Scene snug = scene.with(scene.shortcuts().snug());
    return WORTH_SNUGNESS * cost(snug, HONEST, FIRST_STRETCH) < cost(scene, HONEST, FIRST_STRETCH)
        ? snug
        : scene;
  }

  /** Bounds the forks of a protocol whose cost rises with the window. */
  static Scene withAffordableForks(Scene scene, double honestCost) {
    for (int size = SMALLEST_FORK;
        scene.shortcuts().isSnug() && size < Plan.SELFISH.get(Setting.LARGEST_FORK);
        size *= 2) {
      Plan hoard =
          Plan.SELFISH
              .with(Setting.WATCH, "always")
              .with(Setting.LAG, Setting.NEVER)
              .with(Setting.WAIT_AGE, size);
      if (cost(scene, new Strategy(hoard), size) > DEAREST_FORK * honestCost) {
        return scene.withForksUpTo(size);
      }
    }
    return scene;
  }

  private static double cost(Scene scene, Strategy strategy, int solutions) {
    Run run = new Run(scene.at(BUSY), 0);
    run.play(strategy, solutions);
    return (double) run.arena.work() / solutions;
  }

  /** Mines honestly until the window has moved. Returns the work of a solution. */
  static double survey(Scene scene) {
    Run run = new Run(scene.at(BUSY), 0);
    double cost = Double.POSITIVE_INFINITY;
    int rises = 0;
    for (long length = FIRST_STRETCH;
        rises > 0 || run.arena.moves() < LEAST_MOVES || length <= 4 * FIRST_STRETCH;
        length *= 2) {
      long before = run.arena.work();
      for (long left = length; left > 0; left--) {
        run.play(run.decide(HONEST));
        if (run.cutForks > 0) {
          throw run.arena.fault(
              ProtocolFunction.UPDATE,
              "honest miners never agree: they see the same blocks, and their histories have been apart for "
                  + Numbers.grouped(run.longestFork)
                  + " solutions");
        }
      }
      double latest = (double) (run.arena.work() - before) / length;
      rises = latest > GROWTH * cost ? rises + 1 : 0;
      cost = latest;
      if (rises >= 3 && cost > DEAR_SOLUTION) {
        throw run.arena
            .fault(
                ProtocolFunction.UPDATE,
                "the cost of a solution grows without end: it is %s steps after %s honest solutions, and still doubles with the run. Keep no old block, counter or growing collection in state, and let the history grow"
                    .formatted(Numbers.grouped(Math.round(cost)), Numbers.grouped(run.solutions())))
            .ofSize();
      }
    }
    return cost;
  }

  /** Call it once {@link #survey} has shown that the history grows. */
  static double solutionsPerBlock(Scene scene) {
    Run run = new Run(scene.at(new Point(0, 0)), 0);
    long blocks = 0;
    while (blocks < LEAST_BLOCKS || (blocks < ENOUGH_BLOCKS && run.arena.work() < SAMPLE_WORK)) {
      run.play(Decision.HONEST);
      blocks = run.arena.defendersHistory().length;
    }
    return (double) run.solutions() / blocks;
  }

  /** Tells blocks from votes, shares and the like. */
  static Scene withKindsOfHistory(Scene scene) {
    Run run = new Run(scene.at(BUSY), 0);
    Set<Integer> kinds = new HashSet<>();
    while (run.arena.hasKinds()
        && run.solutions() < 16 * FIRST_STRETCH
        && run.arena.work() < SAMPLE_WORK) {
      run.play(Decision.HONEST);
      kinds.add(run.arena.defendersHistory().tip.kind);
    }
    return scene.withHistoryOf(Set.copyOf(kinds));
  }

  /** Has the scene look for overrides in the slow way, if the quick one misses more than a few. */
  static Scene withOverrides(Scene scene) {
    Run run = new Run(scene.at(BUSY), 0);
    int samples = 0;
    int wrong = 0;
    while (samples < OVERRIDE_SAMPLES
        && run.solutions() < 10 * OVERRIDE_SAMPLES
        && run.arena.work() < SAMPLE_WORK) {
      if (run.attacker.own() > 0 && run.attacker.rival() > 0) {
        samples++;
        wrong += run.attacker.overrideIsRight() ? 0 : 1;
      }
      run.play(run.decide(race(scene)));
    }
    return 20 * wrong > samples ? scene.tryingEachBlock() : scene;
  }

  /** The narrowest window that a plain race needs. */
  static Scene withWindow(Scene scene, long solutions) {
    return scene.with(window(scene.at(BUSY), race(scene), solutions).orElse(scene.shortcuts()));
  }

  /**
   * The narrowest window at which a replay with twice that gives the same run. Empty if none does.
   */
  static Optional<Shortcuts> window(Scene scene, Strategy strategy, long solutions) {
    for (Shortcuts narrow = scene.shortcuts();
        narrow.reach() <= WIDEST_REACH;
        narrow = narrow.wider()) {
      if (playAlike(
          new Run(scene.with(narrow), 1),
          new Run(scene.with(narrow.wider()), 1),
          strategy,
          solutions)) {
        return Optional.of(narrow);
      }
    }
    return Optional.empty();
  }

  private static boolean playAlike(Run narrow, Run wide, Strategy strategy, long solutions) {
    while (narrow.solutions() < solutions
        || (narrow.arena.moves() < LEAST_MOVES && narrow.solutions() < LONGEST_REPLAY)) {
      narrow.play(narrow.decide(strategy));
      wide.play(wide.decide(strategy));
      if (!narrow.arena.newest().isLike(wide.arena.newest())
          || narrow.arena.defendersHistory().tip.time != wide.arena.defendersHistory().tip.time) {
        return false;
      }
    }
    Pay one = narrow.arena.pay(narrow.arena.defendersHistory());
    return one.equals(wide.arena.pay(wide.arena.defendersHistory()));
  }
}
