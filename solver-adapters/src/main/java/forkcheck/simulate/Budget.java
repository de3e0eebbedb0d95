package forkcheck.simulate;

import java.util.OptionalLong;

/**
 * The solutions that are left for finding a strategy. The default is also bounded by the protocol's
 * work, which is counted and not timed, so that a slow protocol gets fewer and any machine gets the
 * same.
 */
final class Budget {
  private static final long USUAL_SOLUTIONS = 8_000_000;
  private static final double USUAL_WORK = 6e8;

  /** GraalPy takes about so much longer for the same work. */
  private static final int COST_OF_GRAALPY = 150;

  /** Of an effort that the user gives, the rest is for measuring. */
  private static final double SHARE_FOR_FINDING = 0.8;

  private static final double DEAREST_TRIAL = 6;
  private static final double MOST_FOR_DELAY = 6;

  private final double solutions;
  private final double work;
  private long spent;
  private double workPerSolution;

  private Budget(double solutions, double work, double workPerSolution) {
    this.solutions = solutions;
    this.work = work;
    this.workPerSolution = workPerSolution;
  }

  /** A delay makes each solution dearer and good plans harder to hit, so it gets more work. */
  static double usualWork(Scene scene) {
    return USUAL_WORK
        * Math.min(MOST_FOR_DELAY, 1 + scene.network().solutionsUnderWay())
        / (scene.program().reference().isPresent() ? 1 : COST_OF_GRAALPY);
  }

  static Budget of(OptionalLong effort, Scene scene, double workPerSolution) {
    return effort.isPresent()
        ? new Budget(
            SHARE_FOR_FINDING * effort.getAsLong(), Double.POSITIVE_INFINITY, workPerSolution)
        : new Budget(USUAL_SOLUTIONS, usualWork(scene), workPerSolution);
  }

  /** A smaller one, for one of several searches. */
  Budget part(double share) {
    return new Budget(share * solutions, share * work, workPerSolution);
  }

  /** Whether most trials will be shorter than the forks of a hoard, however cheap a solution is. */
  boolean isSmall() {
    return solutions < USUAL_SOLUTIONS / 4.0;
  }

  /** How many solutions this share of the whole buys, at the latest cost of one. */
  long worth(double share) {
    return (long) (share * Math.min(solutions, work / workPerSolution));
  }

  /** The same, as far as solutions are left. */
  long buys(double share) {
    return Math.min((long) solutions - spent, worth(share));
  }

  /** The work after which a run of this length is far dearer than expected. */
  double workLimit(long length) {
    return DEAREST_TRIAL * length * workPerSolution;
  }

  void spend(long played, long workDone) {
    spent += played;
    workPerSolution = played == 0 ? workPerSolution : Math.max(1, (double) workDone / played);
  }

  long spent() {
    return spent;
  }
}
