package forkcheck.check;

import forkcheck.base.Workers;
import forkcheck.explore.Explorer;
import forkcheck.explore.Progress;
import forkcheck.explore.TooManyStatesException;
import forkcheck.mdp.Point;
import forkcheck.protocol.DecisionTrees;
import forkcheck.protocol.Program;
import forkcheck.protocol.Protocol;
import forkcheck.solver.ProgressCheck;
import forkcheck.space.AttackSpace;
import java.util.Random;
import java.util.function.Supplier;

/** Tries a protocol against the model's assumptions, and throws the first fault that it finds. */
public final class ProtocolCheck {
  private static final int SHORT_RUNS = 40;
  private static final int SHORT_RUN_BLOCKS = 9;
  private static final int[] LONG_RUN_BLOCKS = {12, 12, 12, 12, 20, 40};
  private static final int HONEST_RUNS = 4;
  private static final int EXPLORED_LIMIT = 5;
  private static final int MAX_EXPLORED_STATES = 200_000;

  /** How much was tried. */
  public record Coverage(int states, int maxBlocks, int runs) {}

  private ProtocolCheck() {}

  public static Coverage run(Program program, long seed) {
    DecisionTrees trees = new DecisionTrees();
    Supplier<Protocol> protocols = () -> new Protocol(new Repeated(program), trees);
    int states = SmallStates.visit(protocols);
    int runs = randomRuns(new AttackSpace(protocols, AttackSpace.MAX_LIMIT, false, false), seed);
    explore(protocols);
    return new Coverage(states, SmallStates.MAX_BLOCKS, runs);
  }

  /** Short runs come first, so that a fault shows in a small DAG. */
  private static int randomRuns(AttackSpace space, long seed) {
    Random random = new Random(seed);
    int runs = 0;
    for (int blocks = 2; blocks <= SHORT_RUN_BLOCKS; blocks++) {
      for (int run = 0; run < SHORT_RUNS; run++, runs++) {
        TwinRun.check(space, blocks, run % 4 / 4.0, random);
      }
    }
    for (int run = 0; run < HONEST_RUNS; run++, runs++) {
      HonestRun.check(space, random);
    }
    for (int blocks : LONG_RUN_BLOCKS) {
      TwinRun.check(space, blocks, 3.0 / blocks, random);
      runs++;
    }
    return runs;
  }

  /** Shows an attacker who can keep the DAG from shrinking, or the history from growing. */
  private static void explore(Supplier<Protocol> protocols) {
    Explorer explorer = new Explorer(new Workers(1), MAX_EXPLORED_STATES, Progress.SILENT);
    for (int limit = 2; limit <= EXPLORED_LIMIT; limit++) {
      try {
        ProgressCheck.require(
            explorer.explore(new AttackSpace(protocols, limit, false, false)), new Point(0.5, 0.5));
      } catch (TooManyStatesException largeIsNoFault) {
        return;
      }
    }
  }
}
