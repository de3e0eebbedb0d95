package forkcheck.analysis;

import forkcheck.base.Stable;
import forkcheck.mdp.Policy;
import java.util.OptionalDouble;

/**
 * A policy of the source MDP and its figures at one point.
 *
 * @param surplus the value under the goal above that of the honest policy
 * @param ptoValue the total of the goal's numerator until termination
 * @param upperBound a proved bound on that value for every policy
 */
@Stable
public record Attack(
    Policy policy,
    double rewardPerProgress,
    double surplus,
    OptionalDouble ptoValue,
    OptionalDouble upperBound) {}
