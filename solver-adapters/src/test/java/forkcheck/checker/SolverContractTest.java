package forkcheck.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import forkcheck.base.ForkcheckException;
import forkcheck.chain.PtoValue;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Point;
import forkcheck.solver.Solution;
import forkcheck.solver.Solver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every solver promises, tried on the real ones. */
@ParameterizedClass
@EnumSource
class SolverContractTest {
  /** Mining earns α a step. A detour through state 1 earns 2αγ, so it pays above γ = 1/2. */
  static final Mdp DETOUR =
      new MdpBuilder()
          .state()
          .choice("mine")
          .outcome(Chance.ATTACKER, 0, new Effect(1, 1))
          .outcome(Chance.DEFENDER, 0, new Effect(0, 1))
          .choice("wait")
          .outcome(Chance.CERTAIN, 1, Effect.NONE)
          .state()
          .choice("mine")
          .outcome(Chance.ATTACKER_FIRST, 0, new Effect(2, 1))
          .outcome(Chance.ATTACKER_LAST | Chance.DEFENDER, 0, new Effect(0, 1))
          .build();

  private final Installed tool;
  private Solver solver;

  SolverContractTest(Installed tool) {
    this.tool = tool;
  }

  @BeforeEach
  void find() {
    solver = tool.solver();
  }

  @ParameterizedTest
  @CsvSource({"0.25, 2, 0, 0.3", "0.75, 10000, 1, 4499.55"})
  void findsTheKnownOptimum(double gamma, double horizon, int choice, double value) {
    Solution solution = solver.solve(DETOUR, new Point(0.3, gamma), new Horizon(horizon));
    assertThat(solution.ptoValue()).isCloseTo(value, within(1e-7 * horizon));
    assertThat(solution.policy().choice(0)).isEqualTo(choice);
    assertThat(solution.statesRead()).isEqualTo(3);
    assertThat(solution.solvingSeconds()).isNotNegative();
    assertThat(solver.version()).containsPattern("\\d+\\.\\d+");
  }

  @Test
  void rewardsThatAreAllZeroGiveZero() {
    Solution solution = solver.solve(DETOUR, new Point(0, 0.5), Horizon.DEFAULT);
    assertThat(solution.ptoValue()).isZero();
    assertThat(solution.policy().choice(0)).isNotNegative();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bitcoin", "ethereum", "byzantium", "ghostdag", "parallel"})
  void solvesEachProtocolAtLimitSix(String protocol) {
    assertOptimal(Installed.model(protocol, 6).mdp(), new Point(0.35, 0.66));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.5", "0.4, 0", "0.4, 1"})
  void zeroProbabilitiesKeepTheNumbering(double alpha, double gamma) {
    assertOptimal(Installed.model("bitcoin", 5).mdp(), new Point(alpha, gamma));
  }

  private void assertOptimal(Mdp mdp, Point point) {
    double optimum = Installed.BUILTIN.solver().solve(mdp, point, Horizon.DEFAULT).ptoValue();
    Solution solution = solver.solve(mdp, point, Horizon.DEFAULT);
    assertThat(solution.statesRead()).isEqualTo(mdp.states() + 1);
    assertThat(solution.ptoValue()).isCloseTo(optimum, within(1e-5));
    assertThat(PtoValue.of(mdp, point, Horizon.DEFAULT, solution.policy()))
        .isCloseTo(optimum, within(1e-5));
  }

  @Test
  void refusesAModelThatCanStallForever() {
    Mdp stalling =
        new MdpBuilder()
            .state()
            .choice("mine")
            .outcome(Chance.CERTAIN, 0, new Effect(1, 1))
            .choice("wait")
            .outcome(Chance.CERTAIN, 0, Effect.NONE)
            .build();
    assertThatThrownBy(() -> solver.solve(stalling, new Point(0.3, 0.5), Horizon.DEFAULT))
        .isInstanceOf(ForkcheckException.class)
        .hasMessageContaining("progress");
  }
}
