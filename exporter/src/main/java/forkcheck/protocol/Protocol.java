package forkcheck.protocol;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import java.util.List;

/**
 * A protocol's functions for one thread. A call walks the shared decision trees, and runs the
 * program only where a branch is missing.
 */
public final class Protocol {
  private final Program program;
  private final Declarations declarations;
  private final DecisionTrees trees;
  private final Trail trail = new Trail();

  /** The declarations come apart from the program, as asking that would start Python. */
  public Protocol(Program program, Declarations declarations, DecisionTrees trees) {
    this.declarations = declarations;
    this.program = program;
    this.trees = trees;
  }

  public Declarations declarations() {
    return declarations;
  }

  public LocalStates locals() {
    return trees.locals();
  }

  public void init(Dag dag, Miner miner) {
    remember(miner, call(ProtocolFunction.INIT, dag, miner, Program.NO_BLOCK));
  }

  /** Adds the block to the miner's view and tells the protocol. */
  public void show(Dag dag, Miner miner, int block) {
    miner.view |= Blocks.of(block);
    remember(miner, call(ProtocolFunction.UPDATE, dag, miner, block));
  }

  /** Shows the blocks by number. */
  public void showAll(Dag dag, Miner miner, long blocks) {
    for (long rest = blocks; rest != 0; rest = Blocks.withoutLowest(rest)) {
      show(dag, miner, Blocks.lowest(rest));
    }
  }

  public long mining(Dag dag, Miner miner) {
    return setOf(call(ProtocolFunction.MINING, dag, miner, Program.NO_BLOCK));
  }

  public long relevant(Dag dag, Miner miner) {
    return setOf(call(ProtocolFunction.RELEVANT, dag, miner, Program.NO_BLOCK));
  }

  /** What must stay while someone may build on the block. */
  public long relevantTo(Dag dag, Miner miner, int block) {
    return setOf(call(ProtocolFunction.RELEVANT_TO, dag, miner, block));
  }

  /** Fills the array, genesis first, and returns the length. */
  public int history(Dag dag, Miner miner, int[] blocks) {
    int[] names = call(ProtocolFunction.HISTORY, dag, miner, Program.NO_BLOCK).blocks;
    for (int i = 0; i < names.length; i++) {
      blocks[i] = trail.block(names[i]);
    }
    return names.length;
  }

  /** What the block's coinbase pays the miner who is not asked. */
  public double rewardOfOther(Dag dag, Miner miner, int block) {
    return call(ProtocolFunction.COINBASE, dag, miner, block).amount;
  }

  /** What it pays the miner who is asked. */
  public double ownReward(Dag dag, Miner miner, int block) {
    return call(ProtocolFunction.COINBASE, dag, miner, block).ownAmount;
  }

  public double progress(Dag dag, Miner miner, int block) {
    return call(ProtocolFunction.PROGRESS, dag, miner, block).amount;
  }

  /** A fault that shows in the function's results, not in its running. */
  public ProtocolFault fault(ProtocolFunction function, String problem) {
    return ProtocolFault.in(program.locate(function), function, problem);
  }

  private void remember(Miner miner, DecisionNode result) {
    miner.template = result.template;
    miner.remembered = setOf(result);
  }

  private long setOf(DecisionNode result) {
    long set = 0;
    for (int name : result.blocks) {
      set |= Blocks.of(trail.block(name));
    }
    return set;
  }

  private DecisionNode call(ProtocolFunction function, Dag dag, Miner miner, int argument) {
    while (true) {
      trail.start(miner, argument);
      DecisionNode node = trees.root(function).branch(trail.answer, trail.novelty);
      while (node != null) {
        if (node.question == DecisionNode.RESULT) {
          return node;
        }
        trail.learn(node.question, miner.answer(dag, node.question, trail.block(node.subject)));
        node = node.branch(trail.answer, trail.novelty);
      }
      record(function, dag, miner, argument);
    }
  }

  private void record(ProtocolFunction function, Dag dag, Miner miner, int argument) {
    try {
      List<DecisionNode> path = Recording.of(program, locals(), function, dag, miner, argument);
      if (!trees.add(function, path)) {
        throw fault(function, ProtocolFault.NOT_REPEATABLE);
      }
    } catch (ProtocolFault fault) {
      String local = locals().readable(miner);
      throw fault
          .with(
              "asked of the "
                  + (miner.isAttacker ? "attacker" : "defender")
                  + (argument == Program.NO_BLOCK ? "" : " about block #" + argument)
                  + (local.isEmpty() ? "" : ", with state " + local))
          .with("DAG: " + ProtocolFault.describe(dag, miner.view));
    }
  }
}
