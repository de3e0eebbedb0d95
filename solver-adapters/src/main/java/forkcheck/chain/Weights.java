package forkcheck.chain;

import forkcheck.mdp.Effect;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;

/** The numbers behind an MDP's labels at one point. Each table is indexed by label. */
public final class Weights {
  /** The probability of taking the outcome and going on. */
  final double[] onward;

  /** The probability of taking the outcome and terminating. */
  final double[] ending;

  /** Probability times reward. */
  final double[] reward;

  /** Probability times progress. */
  final double[] progress;

  private Weights(int labels) {
    onward = new double[labels];
    ending = new double[labels];
    reward = new double[labels];
    progress = new double[labels];
  }

  /** The source MDP, with a bonus added to the reward of every step. */
  public static Weights source(Mdp mdp, Point point, double bonus) {
    Weights weights = new Weights(mdp.labels());
    for (int label = 0; label < mdp.labels(); label++) {
      Effect effect = mdp.effects().get(Mdp.effectIndexOf(label));
      double probability = mdp.probabilityOfLabel(point, label);
      weights.onward[label] = probability;
      weights.reward[label] = probability * (effect.reward() + bonus);
      weights.progress[label] = probability * effect.progress();
    }
    return weights;
  }

  public static Weights terminating(Mdp mdp, Point point, Horizon horizon) {
    Weights weights = source(mdp, point, 0);
    for (int label = 0; label < mdp.labels(); label++) {
      double progress = mdp.effects().get(Mdp.effectIndexOf(label)).progress();
      weights.ending[label] = weights.onward[label] * horizon.termination(progress);
      weights.onward[label] *= horizon.survival(progress);
      weights.reward[label] *= horizon.survival(progress);
    }
    return weights;
  }

  /** A copy in which every reward is better by this share of its size. */
  public Weights flattered(double share) {
    Weights copy = new Weights(reward.length);
    for (int label = 0; label < reward.length; label++) {
      copy.onward[label] = onward[label];
      copy.ending[label] = ending[label];
      copy.reward[label] = reward[label] + share * Math.abs(reward[label]);
      copy.progress[label] = progress[label];
    }
    return copy;
  }

  /** The sum of a table over the outcomes of a choice. */
  static double sum(double[] table, Mdp mdp, int choice) {
    double sum = 0;
    for (int outcome = mdp.firstOutcome(choice);
        outcome < mdp.firstOutcome(choice + 1);
        outcome++) {
      sum += table[mdp.label(outcome)];
    }
    return sum;
  }
}
