package forkcheck.explain;

import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.space.StatePicture;
import java.util.List;

/**
 * One state in which a policy spends time.
 *
 * @param state its number in the source MDP
 * @param share of all steps in the long run
 * @param honestAction the same as {@code action} unless the policy departs here
 * @param forced whether the size limit leaves no other action, or there is none anyway
 */
record Scene(
    int state,
    StatePicture picture,
    double share,
    String action,
    String honestAction,
    boolean forced,
    List<Step> steps) {

  /** One outcome of the action. */
  record Step(int chance, double probability, int target, Effect effect) {}

  boolean departs() {
    return !action.equals(honestAction);
  }

  /** Whether a block is mined, and not just considered or released. */
  boolean mines() {
    return steps.get(0).chance() != Chance.CERTAIN;
  }
}
