package forkcheck.solver;

import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small MDPs, often periodic and with several closed classes, in which every cycle progresses. */
public final class RandomMdps {
  private static final int[][] SPLITS = {
    {Chance.CERTAIN}, {Chance.ATTACKER, Chance.DEFENDER}, {1, 2, 4, 8}, {3, 4, 8}
  };

  private RandomMdps() {}

  public static Mdp of(Random random, int states, int maxChoices, boolean oneWay) {
    MdpBuilder builder = new MdpBuilder();
    for (int state = 0; state < states; state++) {
      builder.state();
      // Never going below its own pair makes many closed classes.
      int lowest = oneWay ? state / 2 * 2 : 0;
      for (int choice = random.nextInt(maxChoices); choice >= 0; choice--) {
        builder.choice("action_" + choice);
        int end =
            oneWay && state > 1 && random.nextInt(4) > 0 ? Math.min(states, lowest + 2) : states;
        for (int chance : SPLITS[random.nextInt(SPLITS.length)]) {
          int target = random.nextInt(lowest, end);
          int progress = target <= state ? 1 + random.nextInt(3) : random.nextInt(2);
          builder.outcome(chance, target, new Effect(random.nextInt(4) - 1, progress));
        }
      }
    }
    return builder.build();
  }

  public static List<Policy> allPolicies(Mdp mdp) {
    List<Policy> policies = new ArrayList<>();
    byte[] choices = new byte[mdp.states()];
    for (int state = 0; state < choices.length; ) {
      policies.add(new Policy(choices.clone()));
      for (state = 0;
          state < choices.length && ++choices[state] == mdp.choiceCount(state);
          state++) {
        choices[state] = 0;
      }
    }
    return policies;
  }
}
