package forkcheck.explain;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a miner would mine next, in each way that chance can fall. Its present history would not
 * tell: a miner that draws between two tied chains has only one. So it mines a block on trial.
 */
record Outlook(List<Way> ways) {
  /**
   * @param history the miner's after the trial block, without that block
   * @param past of the trial block
   */
  record Way(List<Integer> history, long past) {
    /** The blocks of this history from where the other parts from it. */
    long beyond(Way other) {
      int common = 0;
      while (common < Math.min(history.size(), other.history.size())
          && history.get(common).equals(other.history.get(common))) {
        common++;
      }
      long blocks = 0;
      for (int i = common; i < history.size(); i++) {
        blocks |= Blocks.of(history.get(i));
      }
      return blocks;
    }

    int tip() {
      return history.get(history.size() - 1);
    }
  }

  Outlook or(Outlook other) {
    return new Outlook(Stream.concat(ways.stream(), other.ways.stream()).toList());
  }

  /** Whether a history that is possible here loses one of the blocks in every way of the other. */
  boolean surelyLoses(long blocks, Outlook other) {
    return ways.stream()
        .anyMatch(way -> other.ways.stream().allMatch(then -> (way.beyond(then) & blocks) != 0));
  }

  /**
   * Whether in some way of the other, every history that is possible here loses one of the blocks.
   */
  boolean mayLose(long blocks, Outlook other) {
    return other.ways.stream()
        .anyMatch(then -> ways.stream().allMatch(way -> (way.beyond(then) & blocks) != 0));
  }

  int length() {
    return ways.stream().mapToInt(way -> way.history().size()).max().orElseThrow();
  }

  /** All that the next block may have in its past. */
  long past() {
    return ways.stream().mapToLong(Way::past).reduce(0, (a, b) -> a | b);
  }

  /** The part of that which only the next block brings in, from beside the history. */
  long referred(Dag dag) {
    return ways.stream()
        .mapToLong(way -> way.past() & ~dag.withPast(Blocks.of(way.tip())))
        .reduce(0, (a, b) -> a | b);
  }
}
