package forkcheck.solver;

import forkcheck.base.Stable;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;

/** Optimizes an MDP under probabilistic termination. */
@Stable
public interface Solver {
  /** The name that users select it by: builtin, prism or storm. */
  String name();

  /** The version of the engine behind it, for people to read. */
  String version();

  /**
   * Maximizes the expected total reward before termination. The policy makes a choice in every
   * state that it reaches, and it attains the reported value.
   *
   * @throws forkcheck.base.ForkcheckException if there is no such result, whatever the cause
   */
  Solution solve(Mdp mdp, Point point, Horizon horizon);
}
