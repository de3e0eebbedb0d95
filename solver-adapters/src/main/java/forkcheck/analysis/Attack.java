package forkcheck.analysis;

import forkcheck.base.Stable;
import forkcheck.mdp.Policy;
import java.util.OptionalDouble;

/**
 * A policy of the source MDP and its figures at one point.
 *
 * @param surplus the reward per progress above that of the honest policy
 * @param upperBound a proved bound on the reward per progress of every policy
 */
@Stable
public record Attack(
    Policy policy,
    double rewardPerProgress,
    double surplus,
    OptionalDouble ptoValue,
    OptionalDouble upperBound) {}
