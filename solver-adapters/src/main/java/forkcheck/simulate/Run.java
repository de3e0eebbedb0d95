package forkcheck.simulate;

import forkcheck.arena.Arena;
import forkcheck.arena.Attacker;
import forkcheck.arena.Counts;
import forkcheck.arena.Decision;
import forkcheck.arena.Pay;
import forkcheck.base.Work;
import forkcheck.mdp.Effect;
import forkcheck.strategy.Setting;
import forkcheck.strategy.Strategy;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One seeded run, with what the goal counts in it. */
final class Run {
  private static final int WORK_BETWEEN_CHECKPOINTS = 2000;

  /** By so many blocks a fork is lost, whatever the protocol says. */
  private static final int STRANDED = 32;

  final Arena arena;
  final Attacker attacker;
  final Odds odds;
  Counts counts = Counts.NONE;

  /** What the goal has counted for the latest solution, without its weight. */
  double event;

  /** How many deliveries it has counted, and how many solutions the most lasting fork took. */
  long events;

  int longestFork;

  /** Whether any delivery has undone a block. */
  boolean hasReorganised;

  /** How often a strategy's largest fork has ended one. */
  long cutForks;

  private final Scene scene;
  private final int depth;

  /** Luck in a rare kind of solution counts for more, so that all kinds count alike. */
  private final double[] worthOfKind;

  private long nextCheckpoint;
  private boolean hasFollowed;

  Run(Scene scene, long seed) {
    this.scene = scene;
    depth = scene.goal().depth().orElse(Integer.MAX_VALUE);
    List<Double> shares = scene.program().declarations().puzzle().shares();
    worthOfKind =
        IntStream.rangeClosed(0, shares.size())
            .mapToDouble(kind -> kind == 0 ? 1 : 1 / (shares.size() * shares.get(kind - 1)))
            .toArray();
    SplittableRandom random = new SplittableRandom(seed);
    odds = new Odds(scene, random.split());
    arena =
        new Arena(
            scene.program(),
            scene.point().gamma(),
            scene.network(),
            scene.shortcuts(),
            random.nextLong());
    attacker = new Attacker(arena, scene.triesEachBlock());
  }

  long solutions() {
    return arena.newest().time;
  }

  void play(Strategy strategy, long solutions) {
    for (long left = solutions; left > 0; left--) {
      play(decide(strategy));
    }
  }

  Decision decide(Strategy strategy) {
    int age = attacker.forkAge();
    longestFork = Math.max(longestFork, age);
    if (age <= strategy.plan().get(Setting.LARGEST_FORK)) {
      return unlessStranded(strategy.move(attacker));
    }
    cutForks++;
    return attacker.spare() >= 0 ? Decision.HONEST : Decision.ADOPT;
  }

  /**
   * A rule that is slow to switch can hold a follower on its lost fork, where each solution is
   * dearer than the last.
   */
  private Decision unlessStranded(Decision move) {
    boolean followsAgain = hasFollowed && move.consider() == Decision.Consider.FOLLOW;
    hasFollowed = move.consider() == Decision.Consider.FOLLOW;
    return followsAgain && attacker.rival() - attacker.own() > STRANDED ? Decision.ADOPT : move;
  }

  /** Makes the move, and has a solution mined. A stop comes before both. */
  void play(Decision move) {
    if (arena.work() >= nextCheckpoint) {
      Work.checkpoint();
      nextCheckpoint = arena.work() + WORK_BETWEEN_CHECKPOINTS;
    }
    boolean raised =
        scene.raisesOdds()
            && (Math.max(attacker.own(), attacker.rival()) < depth || attacker.spare() < 0);
    attacker.make(move);
    if (scene.raisesOdds() && attacker.startsAfresh()) {
      odds.startAfresh();
      raised = true;
    }
    double weightOfDelivery = odds.weight();
    boolean mines = odds.mine(attacker, arena, raised);
    event = arena.undone() < depth ? 0 : Scene.ofSolution(scene.goal(), arena.undone()).reward();
    events += event > 0 ? 1 : 0;
    hasReorganised |= arena.undone() > 0;
    counts =
        new Counts(
            counts.mined() + weightOfDelivery,
            counts.events() + weightOfDelivery * event,
            counts.luck()
                + odds.weight()
                    * worthOfKind[arena.newest().kind]
                    * ((mines ? 1 : 0) - scene.point().alpha()));
    arena.stamp(counts);
  }

  /** The goal's sums as if the defender's present history were final. */
  Effect gainSoFar() {
    return scene.gain(
        scene.countsEvents() ? Pay.NONE : arena.pay(arena.defendersHistory()), counts);
  }
}
