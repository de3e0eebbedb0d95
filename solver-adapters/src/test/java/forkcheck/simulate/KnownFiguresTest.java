package forkcheck.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.arena.Network;
import forkcheck.arena.Shortcuts;
import forkcheck.base.Caveat;
import forkcheck.base.Workers;
import forkcheck.mdp.Point;
import forkcheck.model.Models;
import forkcheck.strategy.Plan;
import forkcheck.strategy.Setting;
import forkcheck.strategy.Strategy;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownFiguresTest {
  private static final Models MODELS = Simulated.models(2);
  private static final Simulation BITCOIN = Simulated.of(MODELS, "bitcoin");
  private static final SimulationSettings FINE = SimulationSettings.defaults().withEffort(200_000);

  @AfterAll
  static void close() {
    MODELS.close();
  }

  @ParameterizedTest
  @CsvSource({"0.35, 0", "0.3, 0.5", "0.2, 1", "0.15, 0.25"})
  void selfishGivesEyalAndSirersFormula(double alpha, double gamma) {
    Measurement measured =
        BITCOIN.evaluate(Strategy.named("selfish"), new Point(alpha, gamma), FINE);
    Simulated.assertMeasures(measured.value(), Simulated.selfish(alpha, gamma), 0.0025);
    assertThat(measured.honestValue().value()).isCloseTo(alpha, within(1e-9));
    assertThat(measured.finding())
        .isEqualTo(Simulated.selfish(alpha, gamma) > alpha ? Finding.ATTACK : Finding.NONE_FOUND);
  }

  /** The lead-stubborn state machine, on nothing but the lengths of the two forks. */
  private static double stubborn(double alpha, double gamma) {
    SplittableRandom random = new SplittableRandom(1);
    long own = 0;
    long rival = 0;
    double won = 0;
    double lost = 0;
    for (int step = 0; step < 20_000_000; step++) {
      if (random.nextDouble() < alpha) {
        own++;
        if (rival > 0 && own == rival + 1) {
          won += (double) own;
          own = 0;
          rival = 0;
        }
      } else {
        if (rival > 0 && random.nextDouble() < gamma) {
          won += (double) rival;
          own -= rival;
          rival = 0;
        }
        if (++rival > own) {
          lost += (double) rival;
          own = 0;
          rival = 0;
        }
      }
    }
    return won / (won + lost);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.8})
  void stubbornFollowsItsStateMachine(double gamma) {
    Simulated.assertMeasures(
        BITCOIN.evaluate(Strategy.named("stubborn"), new Point(0.35, gamma), FINE).value(),
        stubborn(0.35, gamma),
        0.003);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 11", "0.3, 3", "0.42, 70", "0.02, 150"})
  void deepReorganisationsHaveTheirExactRate(double alpha, int depth) {
    Measurement measured =
        BITCOIN
            .toward(Goal.reorg(depth))
            .evaluate(
                Simulated.deepRace(depth),
                new Point(alpha, 0),
                FINE.withEffort(800_000).withPrecision(0.2));
    double exact = Simulated.deepRaceRate(alpha, depth);
    Simulated.assertMeasures(measured.value(), exact, 0.6 * exact);
    assertThat(measured.finding()).isEqualTo(Finding.ATTACK);
  }

  @Test
  void aGoalThatIsNeverReachedIsNoPlainZero() {
    Measurement measured =
        BITCOIN
            .toward(Goal.reorg(5))
            .evaluate(Strategy.named("honest"), new Point(0.3, 0), Simulated.QUICK);
    assertThat(measured.finding()).isEqualTo(Finding.NOT_REACHED);
    assertThat(measured.value().high()).isBetween(3.0 / measured.solutions(), 1e-3);
    assertThat(measured.caveats())
        .extracting(Caveat::kind)
        .containsExactly(Caveat.Kind.DEPTH_NOT_REACHED);
  }

  @Test
  void aLargestForkThatBindsHasACaveat() {
    Strategy brief = new Strategy(Plan.SELFISH.with(Setting.LARGEST_FORK, 6));
    assertThat(BITCOIN.evaluate(brief, new Point(0.4, 0), Simulated.QUICK).caveats())
        .extracting(Caveat::kind)
        .contains(Caveat.Kind.LARGEST_FORK);
  }

  /**
   * The bounds are the figures of simple plans in a separate program whose protocols are Java, less
   * 0.02.
   */
  @ParameterizedTest
  @CsvSource({"kaspa k=18, 0, 0.597", "parallel_sound k=7, 0.5, 0.409"})
  void findsAttacksThatNoSmallModelHolds(String protocol, double gamma, double least) {
    assertThat(
            Simulated.of(MODELS, protocol)
                .attack(new Point(0.35, gamma), FINE.withEffort(800_000))
                .value()
                .low())
        .isGreaterThan(least);
  }

  /** An attacker who wins every race can wait until the honest fork is as deep as its own. */
  @Test
  void findsTheDoubleSpendThatWaitsForItsLastChance() {
    assertThat(
            BITCOIN
                .toward(Goal.doubleSpend(6, 3))
                .attack(new Point(0.3, 1), FINE.withEffort(800_000))
                .value()
                .low())
        .isGreaterThan(0.35);
  }

  /** To leave out the others' weak headers changes nothing but the progress. */
  @Test
  void anAttackThatOnlySlowsProgressIsNotTakenForHonestMining() {
    Measurement found =
        Simulated.of(MODELS, "strongchain r=7")
            .attack(new Point(0.35, 0), FINE.withEffort(800_000));
    assertThat(found.value().low()).isGreaterThan(0.376);
    assertThat(found.honestValue().value()).isCloseTo(0.35, within(1e-9));
  }

  @Test
  void learnsExceptionsThatGoByTheKindOfABlock() {
    Scene scene =
        new Scene(
            MODELS.protocol("bitcoin_hash_tie", Map.of("ranges", BigDecimal.valueOf(15))).program(),
            Goal.revenue(),
            new Point(0.3, 0.5),
            Network.PERFECT,
            Shortcuts.ALL);
    Budget budget = Budget.of(OptionalLong.of(1_500_000), scene, 1);
    Workers workers = new Workers(2);
    Strategy learned =
        new Learner(scene, Plan.SELFISH.with(Setting.OVERRIDE_WITH, "fewest"), 0.33, workers)
            .learn(
                budget,
                0.3,
                new Tournament(scene, budget, new SplittableRandom(1), workers),
                new SplittableRandom(2))
            .get(0);
    // No plan alone gets above 0.335.
    assertThat(
            Simulated.of(MODELS, "bitcoin_hash_tie ranges=15")
                .evaluate(learned, scene.point(), FINE)
                .value()
                .low())
        .isGreaterThan(0.338);
  }

  @Test
  void aThresholdIsNeverBelowTheTrueOne() {
    MeasuredThreshold threshold =
        BITCOIN.threshold(0.5, SimulationSettings.defaults().withEffort(100_000));
    assertThat(threshold.alpha().orElseThrow()).isBetween(0.25, 0.3);
    assertThat(threshold.attack().orElseThrow().surplus().low()).isPositive();
    assertThat(threshold.smallestSurplus()).isBetween(1e-5, 0.02);
  }

  @Test
  void aSeedGivesTheSameOnAnyNumberOfThreads() {
    List<Measurement> all = new ArrayList<>();
    for (int threads : List.of(1, 3)) {
      try (Models models = Simulated.models(threads)) {
        all.add(
            Simulated.of(models, "bitcoin_random_tie")
                .attack(new Point(0.4, 0), Simulated.QUICK.withEffort(100_000)));
      }
    }
    assertThat(all.get(0).value()).isEqualTo(all.get(1).value());
    assertThat(all.get(0).strategy()).isEqualTo(all.get(1).strategy());
  }

  /** Shallow enough for plain runs, which the raised odds of miners and kinds must agree with. */
  @Test
  void raisedOddsGiveTheRateOfPlainRunsWhereSharesCount() {
    Strategy race =
        new Strategy(
            Simulated.deepRace(3)
                .plan()
                .with(Setting.LAG, Setting.NEVER)
                .with(Setting.STALE, 4)
                .with(Setting.MARGIN_IN, "solutions")
                .with(Setting.MARGIN, 48));
    Scene scene =
        Pilot.withKindsOfHistory(
            new Scene(
                MODELS.protocol("strongchain", Map.of()).program(),
                Goal.reorg(3),
                new Point(0.33, 0),
                Network.PERFECT,
                Shortcuts.ALL));
    List<Estimate> rates = new ArrayList<>();
    for (boolean raised : List.of(false, true)) {
      Gauge gauge =
          new Gauge(scene.raisingOdds(raised), race, new SplittableRandom(1), new Workers(2));
      gauge.playUpTo(raised ? 150_000 : 400_000, () -> {});
      rates.add(gauge.gain(scene.goal()).orElseThrow());
    }
    Simulated.assertMeasures(rates.get(1).minus(rates.get(0)), 0, 0.2 * rates.get(0).value());
  }

  /** Honest mining earns 0.2, and short trials alone see no gain. */
  @Test
  void aSmallEffortFindsAHoardWhoseForksAreLongerThanItsTrials() {
    try (Models models = Simulated.models(2)) {
      assertThat(
              Simulated.of(models, "kaspa k=124")
                  .attack(new Point(0.2, 0), SimulationSettings.defaults().withEffort(50_000))
                  .value()
                  .low())
          .isGreaterThan(0.28);
    }
  }
}
