package forkcheck.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import forkcheck.base.BadInputException;
import forkcheck.base.Workers;
import forkcheck.chain.PtoValue;
import forkcheck.chain.SteadyState;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.mdp.Quotient;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltinSolversTest {
  private static final Workers ONE = new Workers(1);
  private static final Models MODELS = new Models(Models.Settings.defaults());
  private static final List<Point> POINTS =
      List.of(new Point(0.3, 0.6), new Point(0, 0.5), new Point(0.45, 0), new Point(0.9, 1));

  @Test
  void bothObjectivesEqualTheBestOfAllPolicies() {
    Random random = new Random(11);
    for (int i = 0; i < 1200; i++) {
      Mdp mdp = RandomMdps.of(random, 2 + random.nextInt(6), 3, i % 2 == 0);
      Point point = POINTS.get(random.nextInt(POINTS.size()));
      Horizon horizon = new Horizon(List.of(2, 100, 10_000_000).get(i % 3));
      double bestRatio = Double.NEGATIVE_INFINITY;
      double bestTotal = Double.NEGATIVE_INFINITY;
      for (Policy policy : RandomMdps.allPolicies(mdp)) {
        bestRatio = Math.max(bestRatio, SteadyState.of(mdp, point, policy).rewardPerProgress());
        bestTotal = Math.max(bestTotal, PtoValue.of(mdp, point, horizon, policy));
      }
      Quotient quotient = Quotient.of(mdp, ONE);
      ExactSolver exact = new ExactSolver(quotient.mdp(), point, ONE);
      assertThat(SteadyState.of(mdp, point, quotient.lift(exact.optimize())).rewardPerProgress())
          .as("MDP %d", i)
          .isCloseTo(bestRatio, within(1e-11));
      Certificate certificate = exact.certify();
      assertThat(certificate.holdsFor(mdp, quotient::blockOf, point, ONE)).isTrue();
      assertThat(certificate.upperBound() - bestRatio).as("MDP %d", i).isBetween(0.0, 1e-8);
      Solution solution = new BuiltinSolver(ONE).solve(mdp, point, horizon);
      double tolerance = 1e-12 * horizon.value();
      assertThat(solution.ptoValue()).as("MDP %d", i).isCloseTo(bestTotal, within(tolerance));
      assertThat(PtoValue.of(mdp, point, horizon, solution.policy()))
          .isCloseTo(bestTotal, within(tolerance));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 100, 1e4, 1e7})
  void honestBitcoinIsWorthAlphaTimesTheHorizonLessOne(double horizon) {
    Mdp mdp = MODELS.build(ModelSpec.of("bitcoin", 5)).mdp();
    Solution solution =
        new BuiltinSolver(ONE).solve(mdp, new Point(0.1, 0.2), new Horizon(horizon));
    assertThat(solution.ptoValue() / (horizon - 1)).isCloseTo(0.1, within(1e-14));
  }

  @Test
  void resultsAreTheSameBitsForAnyNumberOfThreads() {
    Mdp mdp = MODELS.build(ModelSpec.of("ethereum", 7)).mdp();
    Point point = new Point(0.35, 0.5);
    List<List<Object>> results = new ArrayList<>();
    for (int threads : new int[] {1, 2, 5}) {
      Solution pto = new BuiltinSolver(new Workers(threads)).solve(mdp, point, Horizon.DEFAULT);
      ExactSolver exact = new ExactSolver(mdp, point, new Workers(threads));
      results.add(
          List.of(pto.policy(), pto.ptoValue(), exact.optimize(), exact.certify().upperBound()));
    }
    assertThat(results).containsOnly(results.get(0));
  }

  @Test
  void aModelThatCanStallIsRefusedOnlyWhereItCan() {
    Mdp mdp =
        new MdpBuilder()
            .state()
            .choice("work")
            .outcome(Chance.CERTAIN, 0, new Effect(1, 1))
            .choice("idle")
            .outcome(Chance.DEFENDER, 1, Effect.NONE)
            .outcome(Chance.ATTACKER, 0, new Effect(0, 1))
            .state()
            .choice("back")
            .outcome(Chance.CERTAIN, 0, Effect.NONE)
            .build();
    BuiltinSolver solver = new BuiltinSolver(ONE);
    assertThat(solver.solve(mdp, new Point(0.3, 0), Horizon.DEFAULT).ptoValue())
        .isCloseTo(99, within(1e-12));
    assertThatThrownBy(() -> solver.solve(mdp, new Point(0, 0), Horizon.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("stay forever without progress");
  }
}
