package forkcheck.mdp;

import forkcheck.base.Stable;

/**
 * Symbolic probabilities. Each step of an MDP is one of four cases: the attacker or the defender
 * mines, and the attacker's blocks arrive first or last. A chance is a set of these cases as a bit
 * mask, so the sum of two disjoint chances is their union.
 */
@Stable
public final class Chance {
  /** The attacker mines and arrives first: αγ. */
  public static final int ATTACKER_FIRST = 1;

  /** The attacker mines and arrives last: α(1-γ). */
  public static final int ATTACKER_LAST = 2;

  /** The defender mines and the attacker arrives first: (1-α)γ. */
  public static final int DEFENDER_FIRST = 4;

  /** The defender mines and the attacker arrives last: (1-α)(1-γ). */
  public static final int DEFENDER_LAST = 8;

  public static final int ATTACKER = ATTACKER_FIRST | ATTACKER_LAST;
  public static final int DEFENDER = DEFENDER_FIRST | DEFENDER_LAST;
  public static final int CERTAIN = ATTACKER | DEFENDER;

  /** The number of cases, and so of bits in a chance. */
  public static final int CASES = 4;

  private Chance() {}
}
