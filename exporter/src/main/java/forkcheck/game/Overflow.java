package forkcheck.game;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import forkcheck.memo.Protocol;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ProtocolFunction;
import java.util.Arrays;
import java.util.Optional;

/** Says why a DAG has grown to the most blocks that there can be, and which function to change. */
final class Overflow {
  /** A block this far below the top is held by a rule, and not by a race that is still on. */
  private static final int OLD = Dag.MAX_BLOCKS / 4;

  private Overflow() {}

  static ProtocolFault fault(Protocol protocol, AttackState state) {
    return partedMiners(protocol, state)
        .or(() -> oldMemory(protocol, state))
        .or(() -> keptOrphan(protocol, state))
        .orElseGet(
            () ->
                protocol.fault(
                    ProtocolFunction.HISTORY,
                    "the DAG never shrinks: it reached %s blocks, the most there can be. It shrinks only"
                            .formatted(Dag.MAX_BLOCKS)
                        + " when both miners' histories agree up to a block that all later blocks build on,"
                        + " and state refers to no older block"))
        .with("attacker's state: " + protocol.locals().readable(state.attacker))
        .with("defender's state: " + protocol.locals().readable(state.defender))
        .with("DAG: " + state.dag().describe(Blocks.below(6)) + "; ...")
        .ofSize();
  }

  private static Optional<ProtocolFault> partedMiners(Protocol protocol, AttackState state) {
    int[] attackers = new int[Dag.MAX_BLOCKS];
    int[] defenders = new int[Dag.MAX_BLOCKS];
    int own = protocol.history(state.dag(), state.attacker, attackers);
    int other = protocol.history(state.dag(), state.defender, defenders);
    int common = Arrays.mismatch(attackers, 0, own, defenders, 0, other);
    if (common < 0 || common == Math.min(own, other) || Math.max(own, other) - common < OLD) {
      return Optional.empty();
    }
    return Optional.of(
        protocol.fault(
            ProtocolFunction.UPDATE,
            ("the two miners can part for good, so the DAG never shrinks: they see the same blocks, and still follow"
                    + " forks of %s and %s blocks. No finite model holds that; let a long enough lead win")
                .formatted(own - common, other - common)));
  }

  private static Optional<ProtocolFault> oldMemory(Protocol protocol, AttackState state) {
    int oldest = Blocks.lowest(state.remembered());
    if (state.remembered() == 0 || !isOld(state.dag(), oldest)) {
      return Optional.empty();
    }
    return Optional.of(
        protocol.fault(
            ProtocolFunction.UPDATE,
            "the DAG never shrinks, as state keeps referring to the old block #%s; let go of a block once it is settled"
                .formatted(oldest)));
  }

  private static Optional<ProtocolFault> keptOrphan(Protocol protocol, AttackState state) {
    Dag dag = state.dag();
    int orphan = Blocks.lowest(dag.tips());
    if (!isOld(dag, orphan)) {
      return Optional.empty();
    }
    return Optional.of(
        protocol.fault(
            protocol.declarations().relevantTakesBlock()
                ? ProtocolFunction.RELEVANT_TO
                : ProtocolFunction.RELEVANT,
            ("the DAG never shrinks, as it keeps block #%s for ever although no block builds on it. History is settled only up to"
                    + " a block that all kept blocks build on. So keep a block beside the chain only while it can still change"
                    + " a decision, such as those above the point where the given block and state.head part, as ghost.py does")
                .formatted(orphan)));
  }

  private static boolean isOld(Dag dag, int block) {
    return dag.height(dag.size() - 1) - dag.height(block) >= OLD;
  }
}
