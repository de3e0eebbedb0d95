package forkcheck.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forkcheck.analysis.Goal;
import forkcheck.arena.Network;
import forkcheck.arena.Shortcuts;
import forkcheck.base.BadInputException;
import forkcheck.base.Caveat;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Point;
import forkcheck.model.Models;
import forkcheck.protocol.Program;
import forkcheck.strategy.Plan;
import forkcheck.strategy.Setting;
import forkcheck.strategy.Strategy;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Protocols for which a shortcut fails, or which cannot be simulated at all. */
class OddProtocolsTest {
  private static final Point POINT = new Point(0.35, 0.5);

  @TempDir Path folder;

  private Measurement selfishOn(String text) {
    try (Models models = Simulated.models(2)) {
      return Simulated.of(models, Simulated.bitcoinWith(folder, text))
          .evaluate(Strategy.named("selfish"), POINT, Simulated.QUICK.withPrecision(0.01));
    }
  }

  @Test
  void theWindowWidensForARuleThatLooksFarBack() {
    Measurement measured =
        selfishOn(
            """
        def coinbase(block):
            for step in range(40):
                block = min(parents(block), default=block)
            return [] if block == genesis else [(miner_of(block), 1)]
        """);
    Simulated.assertMeasures(measured.value(), Simulated.selfish(0.35, 0.5), 0.015);
    assertThat(measured.caveats()).extracting(Caveat::kind).doesNotContain(Caveat.Kind.TRUNCATION);
  }

  @Test
  void aRuleOnAbsoluteHeightsHasACaveat() {
    assertThat(
            selfishOn("def coinbase(block): return [(miner_of(block), 1 + height(block) % 7)]")
                .caveats())
        .extracting(Caveat::kind)
        .contains(Caveat.Kind.TRUNCATION);
  }

  @Test
  void aHistoryThatCannotBeSplicedIsWorkedOutInFull() {
    Simulated.assertMeasures(
        selfishOn(
                """
        def history():
            chain = [state.head]
            for step in range(height(state.head)):
                chain.append(min(parents(chain[-1])))
            return chain[::-1]
        """)
            .value(),
        Simulated.selfish(0.35, 0.5),
        0.015);
  }

  @Test
  void anOverrideIsFoundWhereTheProtocolMustHearOfEachBlock() {
    Simulated.assertMeasures(
        selfishOn(
                """
        def update(block):
            if height(block) == height(state.head) + 1:
                state.head = block
        """)
            .value(),
        Simulated.selfish(0.35, 0.5),
        0.015);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "def update(block):\\n  if miner_of(block) == me: state.head = block | honest miners never agree",
        "def update(block): pass | the history has stopped growing",
        "def init():\\n  state.head = state.first = genesis | state keeps referring to an old block",
        "def init():\\n  state.head = genesis; state.n = 0\\ndef update(block):\\n  bitcoin.update(block); state.n += 1\\n  for i in range(state.n): pass | the cost of a solution grows without end",
        "def progress(block): return 0 | made no progress"
      })
  void aProtocolThatCannotBeSimulatedIsRefused(String text, String cause) {
    assertThatThrownBy(() -> selfishOn(text.replace("\\n", "\n") + "\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  /**
   * The window moves several times, after which properties dozens of blocks deep are worked out
   * anew.
   */
  @Test
  void graalPyPlaysTheSameRun() {
    Strategy hoard =
        new Strategy(
            Plan.SELFISH
                .with(Setting.WATCH, "always")
                .with(Setting.MATCH, "no")
                .with(Setting.MARGIN_IN, "solutions")
                .with(Setting.WAIT_STOCK, 3));
    try (Models models = Simulated.models(1)) {
      Program plain = models.protocol("kaspa", Map.of("k", BigDecimal.valueOf(4))).program();
      List<Effect> sums = new ArrayList<>();
      for (Program program : List.of(plain, plain.reference().orElseThrow())) {
        Run run =
            new Run(
                new Scene(program, Goal.revenue(), POINT, Network.PERFECT, Shortcuts.ALL.wider()),
                1);
        run.play(hoard, 350);
        assertThat(run.arena.moves()).isPositive();
        assertThat(run.longestFork).isGreaterThan(10);
        sums.add(run.gainSoFar());
      }
      assertThat(sums.get(1)).isEqualTo(sums.get(0));
    }
  }

  /** The paper's GhostDAG colours the whole DAG in each call. */
  @Test
  void aProtocolThatLooksAtEverythingGetsASnugWindowAndShortForks() {
    try (Models models = Simulated.models(1)) {
      Scene scene =
          Pilot.withCheapestWindow(
              new Scene(
                  models.protocol("ghostdag", Map.of()).program(),
                  Goal.revenue(),
                  POINT,
                  Network.PERFECT,
                  Shortcuts.ALL));
      assertThat(scene.shortcuts().isSnug()).isTrue();
      assertThat(Pilot.withAffordableForks(scene, Pilot.survey(scene)).largestFork())
          .isBetween(32, 256);
      assertThat(
              Pilot.withCheapestWindow(
                      new Scene(
                          models.protocol("kaspa", Map.of()).program(),
                          Goal.revenue(),
                          POINT,
                          Network.PERFECT,
                          Shortcuts.ALL))
                  .shortcuts()
                  .isSnug())
          .isFalse();
    }
  }

  @Test
  void aFollowerThatAPenaltyHoldsOnItsLostForkAdopts() {
    Strategy follower =
        new Strategy(
            Plan.SELFISH
                .with(Setting.LAG, 12)
                .with(Setting.GIVE_UP, "follow")
                .with(Setting.LARGEST_FORK, 400));
    try (Models models = Simulated.models(2)) {
      assertThat(
              Simulated.of(models, "bitcoin_penalty")
                  .evaluate(follower, POINT, Simulated.QUICK)
                  .caveats())
          .extracting(Caveat::kind)
          .doesNotContain(Caveat.Kind.LARGEST_FORK);
    }
  }
}
