package forkcheck.check;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import forkcheck.mdp.Chance;
import forkcheck.protocol.Miner;
import forkcheck.protocol.Protocol;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ProtocolFunction;
import forkcheck.space.AttackSpace;
import forkcheck.space.AttackState;
import java.util.List;
import java.util.Random;

/**
 * Plays one random run twice, with and without truncation. The truncated DAG must always be the end
 * of the whole one, and the protocol must say the same about both.
 */
final class TwinRun {
  private static final int STEPS_PER_BLOCK = 6;
  private static final double ROUNDING = 1e-12;

  private final Protocol protocol;
  private final Walker whole;
  private final Walker truncated;

  /** The number in the whole DAG of the truncated one's genesis. */
  private int cut;

  /** The history up to the cut, with what each block paid when it was settled. */
  private List<Opinion.Entry> settled = List.of();

  private TwinRun(AttackSpace space) {
    protocol = space.protocols().get();
    whole = new Walker(space.newExpanderWithoutTruncation());
    truncated = new Walker(space.newExpander());
  }

  /** Runs until the DAG outgrows the size, choosing at random in a share of the steps. */
  static void check(AttackSpace space, int maxBlocks, double deviation, Random random) {
    TwinRun run = new TwinRun(space);
    for (int step = 0; step < STEPS_PER_BLOCK * maxBlocks; step++) {
      int choices = run.whole.expand();
      run.truncated.expand();
      int choice = random.nextDouble() < deviation ? random.nextInt(choices) : 0;
      int singleCase = 1 << random.nextInt(Chance.CASES);
      run.whole.step(choice, singleCase);
      run.truncated.step(choice, singleCase);
      if (run.whole.state().dag().size() > maxBlocks) {
        return;
      }
      run.compare();
    }
  }

  private void compare() {
    AttackState full = whole.state();
    AttackState rest = truncated.state();
    int newCut = full.dag().size() - rest.dag().size();
    if (newCut < cut || !isEndOf(full, rest, newCut)) {
      // The same action did something else, and all that it depends on was equal but for update.
      throw fault(ProtocolFunction.UPDATE, full.defender, "other blocks are kept or mined");
    }
    cut = newCut;
    if (cut > 0) {
      compare(full.defender, rest.defender);
      compare(full.attacker, rest.attacker);
      requireSettledUnchanged(full);
    }
  }

  /** A block is paid once, when it is settled, so later blocks must not change what it pays. */
  private void requireSettledUnchanged(AttackState full) {
    List<Opinion.Entry> now = Opinion.of(protocol, full.dag(), full.defender).history();
    for (int i = 0; i < settled.size(); i++) {
      if (i == now.size() || now.get(i).block() != settled.get(i).block()) {
        throw fault(
            ProtocolFunction.HISTORY,
            full.defender,
            "it drops the settled block #" + settled.get(i).block() + ", which it cannot");
      }
      requireSame(full.defender, now.get(i), settled.get(i));
    }
    settled = now.stream().takeWhile(entry -> entry.block() <= cut).toList();
  }

  private static boolean isEndOf(AttackState full, AttackState rest, int cut) {
    for (int block = 1; block < rest.dag().size(); block++) {
      if (full.dag().parents(cut + block) != rest.dag().parents(block) << cut) {
        return false;
      }
    }
    return full.attacker.view >>> cut == rest.attacker.view
        && full.defender.view >>> cut == rest.defender.view;
  }

  private void compare(Miner inWhole, Miner inTruncated) {
    requireSame(
        ProtocolFunction.UPDATE,
        inWhole,
        "state refers to",
        inWhole.remembered,
        inTruncated.remembered << cut);
    Opinion before = Opinion.of(protocol, whole.state().dag(), inWhole);
    Opinion after = Opinion.of(protocol, truncated.state().dag(), inTruncated);
    requireSame(
        ProtocolFunction.MINING, inWhole, "it returns", before.mining(), after.mining() << cut);
    // The blocks up to the cut are kept in any case.
    requireSame(
        ProtocolFunction.RELEVANT,
        inWhole,
        "it returns",
        before.relevant() & ~Blocks.below(cut + 1),
        (after.relevant() & ~Blocks.GENESIS) << cut);
    compareHistories(inWhole, before, after.history());
  }

  private void compareHistories(Miner miner, Opinion before, List<Opinion.Entry> after) {
    List<Integer> blocks = before.history().stream().map(Opinion.Entry::block).toList();
    int start = blocks.indexOf(cut) + 1;
    List<Integer> shifted = after.stream().map(entry -> entry.block() + cut).toList();
    if (start == 0 || !blocks.subList(start, blocks.size()).equals(shifted)) {
      throw fault(
          ProtocolFunction.HISTORY,
          miner,
          "it lists #0 %s, but #%s %s"
              .formatted(
                  ProtocolFault.list(before.historyBlocks()),
                  cut,
                  ProtocolFault.list(shifted.stream().mapToInt(Integer::intValue).toArray())));
    }
    for (int i = 0; i < after.size(); i++) {
      requireSame(miner, before.history().get(start + i), after.get(i));
    }
  }

  private void requireSame(Miner miner, Opinion.Entry inWhole, Opinion.Entry inTruncated) {
    String block = "block #" + inWhole.block();
    requireSame(
        ProtocolFunction.COINBASE,
        miner,
        block + " pays the other miner",
        inWhole.rewardOfOther(),
        inTruncated.rewardOfOther());
    requireSame(
        ProtocolFunction.PROGRESS,
        miner,
        block + " counts",
        inWhole.progress(),
        inTruncated.progress());
  }

  private void requireSame(ProtocolFunction function, Miner miner, String what, long a, long b) {
    if (a != b) {
      throw fault(
          function,
          miner,
          "%s {%s}, but {%s}"
              .formatted(
                  what,
                  ProtocolFault.list(Blocks.toArray(a)),
                  ProtocolFault.list(Blocks.toArray(b))));
    }
  }

  private void requireSame(
      ProtocolFunction function, Miner miner, String what, double a, double b) {
    if (Math.abs(a - b) > ROUNDING * Math.max(Math.abs(a), Math.abs(b))) {
      throw fault(function, miner, what + " " + a + ", but " + b);
    }
  }

  private ProtocolFault fault(ProtocolFunction function, Miner miner, String difference) {
    Dag dag = whole.state().dag();
    return protocol
        .fault(
            function,
            "its behaviour changes under truncation: %s once the past of #%s is cut off"
                .formatted(difference, cut))
        .with(
            "after a truncation, heights count from the new genesis, which has no parents and no"
                + " miner, and settled blocks have been paid for good; do not store heights, and let no reward depend on a later block")
        .with("asked of the " + (miner.isAttacker ? "attacker" : "defender"))
        .with("DAG: " + ProtocolFault.describe(dag, dag.all()));
  }
}
