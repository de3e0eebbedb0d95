package forkcheck.check;

import forkcheck.dag.Dag;
import forkcheck.protocol.Miner;
import forkcheck.protocol.Protocol;
import java.util.Arrays;
import java.util.List;

/** What a protocol tells one miner in one state. Asking for it runs every read-only function. */
record Opinion(long mining, long relevant, List<Entry> history) {
  /** A block of the history after genesis. */
  record Entry(int block, double rewardOfOther, double progress) {}

  static Opinion of(Protocol protocol, Dag dag, Miner miner) {
    long mining = protocol.mining(dag, miner);
    long relevant = protocol.relevant(dag, miner);
    int[] blocks = new int[Dag.MAX_BLOCKS];
    int length = protocol.history(dag, miner, blocks);
    return new Opinion(
        mining,
        relevant,
        Arrays.stream(blocks, 1, length)
            .mapToObj(
                block ->
                    new Entry(
                        block,
                        protocol.rewardOfOther(dag, miner, block),
                        protocol.progress(dag, miner, block)))
            .toList());
  }

  int[] historyBlocks() {
    return history.stream().mapToInt(Entry::block).toArray();
  }
}
