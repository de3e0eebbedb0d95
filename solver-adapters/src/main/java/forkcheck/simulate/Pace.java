package forkcheck.simulate;

import forkcheck.arena.Decision;
import forkcheck.mdp.Point;
import java.util.OptionalLong;

/**
 * How a protocol runs under honest mining. It is counted and not timed.
 *
 * @param solutionsPerBlock the work that one block of the history stands for
 * @param usualEffort about the solutions on which the default looks for an attack
 */
public record Pace(double solutionsPerBlock, long usualEffort) {
  /**
   * So many blocks give the figure to about 3%, even where chance decides which solution is a
   * block.
   */
  private static final int BLOCKS = 1000;

  private static final int LEAST_BLOCKS = 8;
  private static final long MOST_WORK = 20_000_000;

  static Pace of(Scene scene, double workPerSolution) {
    Run run = new Run(scene.at(new Point(0, 0)), 0);
    long blocks = 0;
    // The pilot has shown that the history grows.
    while (blocks < LEAST_BLOCKS || (blocks < BLOCKS && run.arena.work() < MOST_WORK)) {
      run.play(Decision.HONEST);
      blocks = run.arena.defendersHistory().length;
    }
    return new Pace(
        (double) run.solutions() / blocks,
        Budget.of(OptionalLong.empty(), scene, workPerSolution).worth(1));
  }
}
