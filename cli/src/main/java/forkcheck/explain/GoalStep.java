package forkcheck.explain;

import forkcheck.analysis.Goal;
import forkcheck.chain.SteadyState;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Policy;
import forkcheck.mdp.Upshot;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Picks the step of an attack that does most for a goal other than revenue. */
final class GoalStep {
  private GoalStep() {}

  static Scenes.Move of(Explanation explanation) {
    Goal goal = explanation.analysis.goal();
    Mdp mdp = explanation.model.mdp();
    double honest = SteadyState.of(mdp, explanation.point, Policy.honest(mdp)).ratio(goal::gain);
    return explanation.scenes.moves().stream()
        .max(Comparator.comparingDouble(move -> move.frequency() * gain(explanation, move, honest)))
        .orElseThrow();
  }

  private static double gain(Explanation explanation, Scenes.Move move, double honest) {
    Goal goal = explanation.analysis.goal();
    Upshot upshot = upshot(explanation, move);
    // Censoring pays nothing in any one step: it works where the defender gives blocks up.
    if (goal.minimizes()) {
      return upshot.detail().depth() + 1e-9 * goal.gain(upshot).reward();
    }
    Effect terms = goal.gain(upshot);
    // Honest mining has the same luck on a plain chain.
    double weight = Forks.of(move.from().picture()).isOneChain() ? 1e-9 : 1;
    return weight * (terms.reward() - honest * terms.progress());
  }

  /** A scene's steps are the outcomes that can happen, in their order. */
  private static Upshot upshot(Explanation explanation, Scenes.Move move) {
    Mdp mdp = explanation.model.mdp();
    int state = move.from().state();
    int choice = mdp.firstChoice(state) + explanation.attack.policy().choice(state);
    int[] possible =
        IntStream.range(mdp.firstOutcome(choice), mdp.firstOutcome(choice + 1))
            .filter(outcome -> mdp.probabilityOfLabel(explanation.point, mdp.label(outcome)) > 0)
            .toArray();
    return mdp.upshot(possible[move.from().steps().indexOf(move.step())]);
  }
}
