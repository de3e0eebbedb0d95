package forkcheck.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.arena.Network;
import forkcheck.mdp.Point;
import forkcheck.model.ModelSpec;
import forkcheck.model.ResolvedSpec;
import forkcheck.protocol.ProtocolSource;
import forkcheck.simulate.Estimate;
import forkcheck.simulate.Measurement;
import forkcheck.simulate.SimulationSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static final Point POINT = new Point(0.35, 0.5);
  private static final Contender MINE = contender("mine", Network.PERFECT);
  private static final Contender OTHER = contender("other", Network.PERFECT);
  private static final long ENOUGH = 1_000_000;

  static Contender contender(String name, Network network) {
    return new Contender(
        name,
        new ResolvedSpec(
            new ModelSpec(name, Map.of(), OptionalInt.empty(), false, false),
            name,
            new TreeMap<>(),
            ""),
        ProtocolSource.bundled("bitcoin"),
        Optional.empty(),
        network);
  }

  private static Reading reading(
      Contender of, Question question, double value, double reach, long effort) {
    boolean isFound = question.aspect() == Aspect.THRESHOLD ? value < 1 : value > reach;
    return new Reading(
        of,
        question,
        isFound ? Finding.ATTACK : Finding.NONE_FOUND,
        new Estimate(value, value - reach, value + reach),
        effort,
        "",
        new Reading.OfThreshold(0),
        List.of());
  }

  private static Question simulated(Aspect aspect) {
    return new Question(aspect, POINT, false, true);
  }

  private static Assessment of(Reading... readings) {
    return new Assessment(
        Stream.of(readings).map(Reading::contender).distinct().toList(),
        POINT,
        1,
        List.of(readings),
        List.of(),
        List.of(),
        List.of());
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      THRESHOLD,       0.2,   0.25,  0,     WORSE
      THRESHOLD,       0.24,  0.25,  0,     NO_DIFFERENCE
      THRESHOLD,       1,     0.25,  0,     WEAKER_ATTACK
      THRESHOLD,       0.55,  1,     0,     NO_DIFFERENCE
      REVENUE,         0.3,   0.2,   0.01,  WORSE
      REVENUE,         0.3,   0.2,   0.05,  NO_DIFFERENCE
      REVENUE,         0,     -0.2,  0.01,  NO_DIFFERENCE
      CENSORSHIP,      0.2,   0.3,   0.01,  WEAKER_ATTACK
      REORGANISATIONS, 0.002, 0.001, 0,     WORSE
      WAIT,            110,   100,   0,     NO_DIFFERENCE
      WAIT,            50,    100,   0,     WEAKER_ATTACK
      """)
  void aDifferenceMustPassBothIntervalsAndAMargin(
      Aspect aspect, double own, double theirs, double reach, Standing expected) {
    assertThat(
            Standing.of(
                reading(MINE, simulated(aspect), own, reach, ENOUGH),
                reading(OTHER, simulated(aspect), theirs, reach, ENOUGH)))
        .isEqualTo(expected);
  }

  @Test
  void aWeakAttackWithLittleEffortIsNoMerit() {
    Question question = simulated(Aspect.CENSORSHIP);
    Assessment hasty =
        of(reading(MINE, question, 0.1, 0, 20_000), reading(OTHER, question, 0.3, 0, ENOUGH));
    assertThat(Verdict.of(hasty))
        .containsExactly(
            "The revenue of mine was not judged.",
            "The effort was small for censorship, so attacks are easily missed there; give it more time.");
    assertThat(hasty.notJudged())
        .containsExactly("censorship beside other: the effort was too small for a fair comparison");
    assertThat(
            Verdict.of(
                of(
                    reading(MINE, question, 0.5, 0, 20_000),
                    reading(OTHER, question, 0.3, 0, ENOUGH))))
        .contains("It is worse than other in censorship.");
  }

  @Test
  void reorganisationsOfMoreWorkThanIsMinedAreNotCompared() {
    Question question = simulated(Aspect.REORGANISATIONS);
    Estimate rate = new Estimate(0.1, 0.1, 0.1);
    Reading coarse =
        new Reading(
            MINE,
            question,
            Finding.ATTACK,
            rate,
            ENOUGH,
            "",
            new Reading.OfGoal(Goal.reorg(2), new Measurement.Figures(rate, rate, rate), 11),
            List.of());
    assertThat(of(coarse, reading(OTHER, question, 0.001, 0, ENOUGH)).notJudged())
        .singleElement()
        .asString()
        .contains("more work than is mined");
  }

  @Test
  void aSearchedThresholdDoesNotMeetASimulatedOne() {
    Question searched = new Question(Aspect.THRESHOLD, POINT, true, true);
    Assessment uneven =
        of(
            reading(MINE, searched.simulated(), 0.3, 0, ENOUGH),
            reading(OTHER, searched.simulated(), 0.3, 0, ENOUGH),
            reading(MINE, searched, 0.1, 0, ENOUGH));
    assertThat(Verdict.of(uneven))
        .containsExactly(
            "mine can be gamed: an attack pays a miner with 10% of the hash rate.",
            "No clear difference from other was shown in threshold.");
    assertThat(uneven.notJudged())
        .containsExactly("threshold by search beside other: it was not searched");
  }

  @Test
  void findingNoAttackIsNoAcquittal() {
    Question question = simulated(Aspect.THRESHOLD);
    assertThat(
            Verdict.of(
                of(
                    reading(MINE, question, 1, 0, ENOUGH),
                    reading(OTHER, question, 0.25, 0, ENOUGH))))
        .containsExactly(
            "No attack on the revenue of mine was found to pay a minority at γ = 0.5. That does not show that there is none.",
            "The attacks found are weaker than on other in threshold.");
  }

  @Test
  void aGainThatLuckCouldGiveAccusesNobody() {
    Question small = new Question(Aspect.REVENUE, new Point(0.1, 0.5), false, false);
    assertThat(Verdict.of(of(reading(MINE, small, 0.011, 0.01, ENOUGH))).get(0))
        .startsWith("No attack");
    assertThat(Verdict.of(of(reading(MINE, small, 0.05, 0.01, ENOUGH))).get(0))
        .startsWith("mine can be gamed: an attack pays a miner with 10% of");
  }

  @Test
  void anotherGammaThatTurnsTheComparisonIsNamed() {
    Question main = simulated(Aspect.REVENUE);
    Question lost = new Question(Aspect.REVENUE, new Point(0.35, 0), false, false);
    assertThat(
            Verdict.of(
                of(
                    reading(MINE, main, 0.1, 0, ENOUGH),
                    reading(OTHER, main, 0.2, 0, ENOUGH),
                    reading(MINE, lost, 0.1, 0, ENOUGH),
                    reading(OTHER, lost, 0.05, 0, ENOUGH))))
        .contains(
            "It is worse than other in revenue at γ = 0.",
            "The attacks found are weaker than on other in revenue.");
  }

  @Test
  void aSearchedAttackStandsInForASimulatedOneOnlyWithoutDelay() {
    Question searched = new Question(Aspect.THRESHOLD, POINT, true, true);
    for (double delay : List.of(0.0, 2.0)) {
      Contender mine = contender("mine", new Network(600, delay));
      Assessment assessment =
          of(
              reading(mine, searched.simulated(), 0.3, 0, ENOUGH),
              reading(mine, searched, 0.1, 0, ENOUGH));
      assertThat(
              assessment.mainCriteria().stream()
                  .flatMap(line -> line.subject().stream())
                  .map(one -> one.figure().value()))
          .isEqualTo(delay == 0 ? List.of(0.1) : List.of(0.3, 0.1));
      assertThat(Verdict.of(assessment).get(0).contains("30% of the hash rate (10% without delay)"))
          .isEqualTo(delay > 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 12",
    "1, 2.03, 12",
    "2.03, 2.03, 6",
    "1, 8, 16",
    "8, 8, 2",
    "1, 52, 104",
    "52, 52, 2"
  })
  void depthsStandForEqualWork(double own, double coarsest, int depth) {
    assertThat(Assessor.depthOfEqualWork(own, List.of(1.0, coarsest))).isEqualTo(depth);
  }

  @Test
  void theTimeGoesWhereItIsNeededAndWhatDoesNotFitIsLeftOut() {
    double[] now = {0};
    Timetable timetable = new Timetable(100, () -> now[0]);
    timetable.note(MINE, 10_000, 1);
    timetable.note(OTHER, 160_000, 1);
    Timetable.Step slow = new Timetable.Step(MINE, simulated(Aspect.REVENUE));
    Timetable.Step quick = new Timetable.Step(OTHER, simulated(Aspect.REVENUE));
    assertThat(timetable.secondsFor(List.of(slow, quick)))
        .isCloseTo(0.8 * timetable.left(), within(1e-9));
    assertThat(timetable.effortFor(slow, 12.34)).hasValue(120_000);
    assertThat(timetable.effortFor(slow, 0.1)).hasValue(SimulationSettings.LEAST_EFFORT);
    now[0] = 92;
    assertThat(timetable.effortFor(slow, 1)).isEmpty();
    assertThat(timetable.effortFor(quick, 1)).hasValue(160_000);
  }
}
