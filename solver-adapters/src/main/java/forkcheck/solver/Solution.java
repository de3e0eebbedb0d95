package forkcheck.solver;

import forkcheck.base.Stable;
import forkcheck.mdp.Policy;

/**
 * A solver's answer.
 *
 * @param ptoValue the expected total reward from the start, as the solver reported it
 * @param statesRead the states of the terminating MDP as the solver counted them, {@code done} too
 * @param solvingSeconds the time of the optimization alone, without start-up and reading
 */
@Stable
public record Solution(Policy policy, double ptoValue, int statesRead, double solvingSeconds) {}
