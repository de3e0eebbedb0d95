package forkcheck.protocol;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import java.util.ArrayList;
import java.util.List;

/** One real call of a protocol function, written down as a path for the decision tree. */
final class Recording implements Program.View {
  private final Trail trail = new Trail();
  private final List<DecisionNode> path = new ArrayList<>();
  private final Dag dag;
  private final Miner miner;
  private final Draws draws;
  private boolean askedAboutUnknown;

  private Recording(Dag dag, Miner miner, Draws draws) {
    this.draws = draws;
    this.dag = dag;
    this.miner = miner;
  }

  static List<DecisionNode> of(
      Program program,
      LocalStates locals,
      ProtocolFunction function,
      Dag dag,
      Miner miner,
      int argument,
      Draws draws) {
    Recording recording = new Recording(dag, miner, draws);
    recording.trail.start(miner, argument);
    recording.finish(
        program,
        locals,
        function,
        program.call(function, argument, locals.textOf(miner), recording));
    return recording.path;
  }

  @Override
  public long answer(int question, int block) {
    if (!trail.knows(block)) {
      askedAboutUnknown = true;
      return 0;
    }
    path.add(DecisionNode.asking(trail.answer, trail.novelty, question, trail.name(block)));
    long reply = miner.answer(dag, question, block);
    trail.learn(question, reply);
    return reply;
  }

  @Override
  public int draw(double[] chances) {
    path.add(DecisionNode.drawing(trail.answer, trail.novelty, chances));
    int option =
        draws.level() < Protocol.MAX_OUTCOMES ? draws.next(chances) : Program.TOO_MANY_DRAWS;
    trail.learn(Question.DRAW, option);
    return option;
  }

  private void finish(
      Program program, LocalStates locals, ProtocolFunction function, Program.Reply reply) {
    boolean setsState = function == ProtocolFunction.INIT || function == ProtocolFunction.UPDATE;
    int[] blocks =
        setsState
            ? Blocks.toArray(LocalText.blocks(reply.localText()))
            : reply.blocks().stream().mapToInt(Integer::intValue).toArray();
    boolean usesUnknown = askedAboutUnknown;
    for (int block : blocks) {
      usesUnknown |= !trail.knows(block);
    }
    if (usesUnknown) {
      throw ProtocolFault.in(
          program.locate(function),
          function,
          "it uses a block that the miner was not shown in this call; blocks must come from the"
              + " argument, from state or from the DAG");
    }
    for (int i = 0; i < blocks.length; i++) {
      blocks[i] = trail.name(blocks[i]);
    }
    int template;
    try {
      template = setsState ? locals.templateOf(reply.localText()) : LocalStates.EMPTY;
    } catch (ProtocolFault tooMany) {
      throw ProtocolFault.in(
          program.locate(function), function, String.valueOf(tooMany.getMessage()));
    }
    path.add(
        new DecisionNode(
            trail.answer,
            trail.novelty,
            DecisionNode.RESULT,
            0,
            blocks,
            template,
            reply.amount(),
            reply.ownAmount()));
  }
}
