package forkcheck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import forkcheck.base.BadInputException;
import forkcheck.base.Workers;
import forkcheck.chain.PtoValue;
import forkcheck.chain.SteadyState;
import forkcheck.chain.Turnover;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The built-in solvers on rewards that lie many powers of ten apart. */
class WideRangeTest {
  private static final Workers ONE = new Workers(1);
  private static final Point POINT = new Point(0.3, 0.6);
  private static final List<Point> POINTS = List.of(POINT, new Point(0.45, 0), new Point(0.9, 1));

  private static Mdp changed(Mdp mdp, UnaryOperator<Effect> change) {
    MdpBuilder builder = new MdpBuilder();
    for (int state = 0; state < mdp.states(); state++) {
      builder.state();
      for (int c = mdp.firstChoice(state); c < mdp.firstChoice(state + 1); c++) {
        builder.choice(mdp.actionName(c));
        for (int o = mdp.firstOutcome(c); o < mdp.firstOutcome(c + 1); o++) {
          builder.outcome(mdp.chance(o), mdp.target(o), change.apply(mdp.effect(o)));
        }
      }
    }
    return builder.build();
  }

  @Test
  void whateverTheUnitAndTheFineAnAnswerIsTheBestOfAllPolicies() {
    Random random = new Random(12);
    int proved = 0;
    for (int i = 0; i < 1000; i++) {
      double unit = Math.pow(10, random.nextDouble(-30, 30));
      double fine = Math.pow(10, random.nextDouble(3, 30));
      Mdp mdp =
          changed(
              RandomMdps.of(random, 2 + random.nextInt(6), 3, i % 2 == 0),
              e -> new Effect(unit * (random.nextInt(10) == 0 ? -fine : e.reward()), e.progress()));
      Point point = POINTS.get(random.nextInt(POINTS.size()));
      double bestRatio = Double.NEGATIVE_INFINITY;
      double bestTotal = Double.NEGATIVE_INFINITY;
      for (Policy policy : RandomMdps.allPolicies(mdp)) {
        bestRatio = Math.max(bestRatio, SteadyState.of(mdp, point, policy).rewardPerProgress());
        bestTotal = Math.max(bestTotal, PtoValue.of(mdp, point, Horizon.DEFAULT, policy));
      }
      try {
        ExactSolver exact = new ExactSolver(mdp, point, ONE);
        double size = unit + Math.abs(bestRatio);
        assertThat(SteadyState.of(mdp, point, exact.optimize()).rewardPerProgress())
            .as("MDP %d", i)
            .isCloseTo(bestRatio, within(1e-11 * size));
        double gap = exact.certify().upperBound() - bestRatio;
        assertThat(gap).as("MDP %d", i).isNotNegative();
        // Analysis refuses a wider gap.
        proved += gap < 1e-8 * size ? 1 : 0;
      } catch (BadInputException e) {
        // A cycle that puts off a certain fine forever has its gain buried under that fine.
        assertThat(e).hasMessageContaining("cannot resolve");
      }
      Solution solution = new BuiltinSolver(ONE).solve(mdp, point, Horizon.DEFAULT);
      double tolerance = 1e-12 * (100 * unit + Math.abs(bestTotal));
      assertThat(solution.ptoValue()).as("MDP %d", i).isCloseTo(bestTotal, within(tolerance));
      assertThat(PtoValue.of(mdp, point, Horizon.DEFAULT, solution.policy()))
          .as("MDP %d", i)
          .isCloseTo(bestTotal, within(tolerance));
    }
    assertThat(proved).isGreaterThan(950);
  }

  @Test
  void aGainThatDrownsInALoanIsRefused() {
    Mdp mdp =
        new MdpBuilder()
            .state()
            .choice("mine")
            .outcome(Chance.CERTAIN, 0, new Effect(1, 1))
            .choice("borrow")
            .outcome(Chance.CERTAIN, 1, new Effect(1e17, 0))
            .state()
            .choice("repay")
            .outcome(Chance.CERTAIN, 2, new Effect(-1e17, 0))
            .state()
            .choice("mine")
            .outcome(Chance.CERTAIN, 0, new Effect(2, 1))
            .build();
    assertThatThrownBy(() -> new ExactSolver(mdp, POINT, ONE).optimize())
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cannot resolve", "1E+17");
    assertThatThrownBy(() -> new BuiltinSolver(ONE).solve(mdp, POINT, Horizon.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot resolve");
  }

  @Test
  void aSurplusThatDrownsInABaseIncomeIsRefused() {
    Mdp mdp =
        changed(RandomMdps.of(new Random(1), 6, 3, false), e -> new Effect(1e13 + e.reward(), 1));
    Turnover turnover = SteadyState.of(mdp, POINT, Policy.honest(mdp)).turnover();
    Magnitudes magnitudes = new Magnitudes(mdp);
    assertThatThrownBy(() -> magnitudes.requireResolved(0, turnover))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("differences of 1 ");
    assertThatCode(() -> magnitudes.requireResolved(1e9, turnover)).doesNotThrowAnyException();
  }
}
