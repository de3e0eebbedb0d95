package forkcheck.mdp;

import forkcheck.base.Stable;
import java.util.Arrays;

/** A choice for each state of one MDP, counted from 0 within the state. */
@Stable
public final class Policy {
  /** Marks a state in which the policy makes no choice. */
  public static final int OPEN = -1;

  private final byte[] choices;

  /** Takes over the array without copying it. */
  public Policy(byte[] choices) {
    this.choices = choices;
  }

  /** The honest policy of an explored MDP. It is not that of a quotient. */
  public static Policy honest(Mdp mdp) {
    return new Policy(new byte[mdp.states()]);
  }

  public int states() {
    return choices.length;
  }

  /** The index of the choice within the state, or {@link #OPEN}. */
  public int choice(int state) {
    return choices[state];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Policy policy && Arrays.equals(choices, policy.choices);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(choices);
  }
}
