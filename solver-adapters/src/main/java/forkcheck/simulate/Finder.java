package forkcheck.simulate;

import forkcheck.base.Workers;
import forkcheck.strategy.Plan;
import forkcheck.strategy.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * Looks for a strong strategy: it climbs from several kinds of plan, and then learns exceptions to
 * the best.
 */
final class Finder {
  /** So many plans climb so many steps, each step for this share of the budget. */
  private record Stage(int plans, int steps, double share) {}

  private static final double SHARE_OF_A_START = 0.02;
  private static final List<Stage> STAGES =
      List.of(new Stage(4, 2, 0.02), new Stage(2, 2, 0.035), new Stage(1, 3, 0.05));
  private static final double SHARE_OF_A_SELECTION = 0.03;
  private static final double SHARE_OF_LEARNING = 0.21;
  private static final double SHARE_OF_FEW_HOARDS = 0.1;
  private static final double SHARE_OF_THE_FINAL = 0.1;
  private static final int PAIRS = 8;

  private final Scene scene;
  private final Budget budget;
  private final SplittableRandom random;
  private final Workers workers;
  private final Tournament tournament;
  private final Plans plans;
  private final DoubleConsumer onLeader;

  /** The best so far, should the work be stopped. */
  private Tournament.Standing leader;

  /** The listener hears the leader's ratio, which is rough and too high. */
  Finder(
      Scene scene,
      Budget budget,
      SplittableRandom random,
      Workers workers,
      DoubleConsumer onLeader) {
    this.scene = scene;
    this.budget = budget;
    this.random = random;
    this.workers = workers;
    this.onLeader = onLeader;
    tournament = new Tournament(scene, budget, random, workers);
    plans = new Plans(scene);
    leader = new Tournament.Standing(new Strategy(plans.selfish()), 0, 0);
  }

  Strategy leader() {
    return leader.strategy();
  }

  /** The hints are plans that did well nearby. */
  Strategy find(List<Plan> hints) {
    // Short trials would drop these, or climb away from them, so they also go straight to the
    // final.
    List<Strategy> seeded = new ArrayList<>();
    if (budget.isSmall()) {
      hints.forEach(hint -> seeded.add(new Strategy(hint)));
      tournament
          .best(1, plans.fewHoards().stream().map(Strategy::new).toList(), SHARE_OF_FEW_HOARDS)
          .forEach(best -> seeded.add(best.strategy()));
    }
    List<Strategy> climbers = new ArrayList<>(seeded);
    for (List<Plan> family : plans.families()) {
      climbers.add(winner(family, SHARE_OF_A_START, false));
    }
    hints.forEach(hint -> climbers.add(new Strategy(hint)));
    List<Strategy> field = climbers;
    for (Stage stage : STAGES) {
      field =
          tournament.best(stage.plans(), field, SHARE_OF_A_SELECTION).stream()
              .map(start -> climb(start.strategy(), stage))
              .toList();
    }
    List<Strategy> finalists = new ArrayList<>(List.of(new Strategy(Plan.HONEST), field.get(0)));
    finalists.addAll(seeded);
    if (Double.isFinite(leader.ratio())) {
      finalists.addAll(
          new Learner(scene, field.get(0).plan(), leader.ratio(), workers)
              .learn(
                  budget,
                  SHARE_OF_LEARNING - (budget.isSmall() ? SHARE_OF_FEW_HOARDS : 0),
                  tournament,
                  random));
    }
    return lead(tournament.best(1, finalists, SHARE_OF_THE_FINAL).get(0), true);
  }

  private Strategy climb(Strategy start, Stage stage) {
    Strategy best = start;
    for (int step = 0; step < stage.steps(); step++) {
      Strategy next =
          winner(plans.around(best.plan(), PAIRS, random), stage.share(), stage.plans() == 1);
      if (next.equals(best)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Strategy winner(List<Plan> field, double share, boolean isOnlyClimber) {
    return lead(
        tournament.best(1, field.stream().map(Strategy::new).toList(), share).get(0),
        isOnlyClimber);
  }

  private Strategy lead(Tournament.Standing standing, boolean hasBeatenAll) {

    if (hasBeatenAll || standing.ratio() > leader.ratio()) {
      leader = standing;
      if (Double.isFinite(standing.ratio())) {
        onLeader.accept(standing.ratio());
      }
    }
    return standing.strategy();
  }
}
