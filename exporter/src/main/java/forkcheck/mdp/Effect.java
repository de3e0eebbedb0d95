package forkcheck.mdp;

import forkcheck.base.Stable;

/** What an outcome pays the attacker, and the progress that it makes. */
@Stable
public record Effect(double reward, double progress) implements Comparable<Effect> {
  public static final Effect NONE = new Effect(0, 0);

  @Override
  public int compareTo(Effect other) {
    int byProgress = Double.compare(progress, other.progress);
    return byProgress != 0 ? byProgress : Double.compare(reward, other.reward);
  }
}
