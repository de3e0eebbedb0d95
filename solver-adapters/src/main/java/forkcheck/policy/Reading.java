package forkcheck.policy;

import forkcheck.mdp.Policy;

/**
 * One way to understand a policy file.
 *
 * @param numbering what its state numbers were taken for, in words
 * @param confirmed whether the file identifies its states, or fits too closely for it to be chance
 */
public record Reading(Policy policy, String numbering, boolean confirmed) {
  Reading withPolicy(Policy changed) {
    return new Reading(changed, numbering, confirmed);
  }
}
