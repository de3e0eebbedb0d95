package forkcheck.space;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import forkcheck.mdp.Chance;
import forkcheck.protocol.Miner;
import forkcheck.protocol.Protocol;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ProtocolFunction;

/** Writes the outcomes of the attacker's actions: Consider, Release and Continue. */
final class Transitions {
  final Protocol protocol;

  private final AttackSpace space;
  private final Normalizer normalizer;
  private final Canonizer canonizer;
  private final AttackState next = new AttackState();
  private final Miner attackerFirst = new Miner(false);
  private final Miner attackerLast = new Miner(false);

  /** What earlier steps of a move have settled. It is added to every outcome. */
  double carriedReward;

  double carriedProgress;

  Transitions(AttackSpace space) {
    this.space = space;
    protocol = space.protocols().get();
    normalizer = new Normalizer(protocol);
    canonizer = new Canonizer(protocol.locals());
  }

  void start(Successors out) {
    AttackState start = new AttackState();
    protocol.init(start.dag(), start.attacker);
    protocol.init(start.dag(), start.defender);
    out.choice(AttackSpace.CONTINUE);
    StateCodec.write(start, out);
    out.outcome(Chance.CERTAIN, 0, 0);
  }

  /** The action that honest mining takes. */
  static int honestAction(AttackState state) {
    if (state.ignored() != 0) {
      return AttackSpace.CONSIDER + Blocks.lowest(state.ignored());
    }
    return state.withheld != 0
        ? AttackSpace.RELEASE + Blocks.lowest(state.withheld)
        : AttackSpace.CONTINUE;
  }

  /** Writes one choice. The action must be possible. */
  void take(AttackState state, int action, Successors out) {
    out.choice(action);
    if (action == AttackSpace.CONTINUE) {
      deliverAndMine(state, out);
      return;
    }
    next.copyFrom(state);
    if (action < AttackSpace.RELEASE) {
      protocol.show(state.dag(), next.attacker, action - AttackSpace.CONSIDER);
    } else {
      next.withheld &= ~Blocks.of(action - AttackSpace.RELEASE);
    }
    finish(Chance.CERTAIN, out);
  }

  /** Considers a block in place, and carries what that settles. It does not canonize. */
  void consider(AttackState state, int block) {
    protocol.show(state.dag(), state.attacker, block);
    normalizer.normalize(state);
    carriedReward += normalizer.reward;
    carriedProgress += normalizer.progress;
  }

  void canonize(AttackState state) {
    if (space.canonize()) {
      canonizer.canonize(state);
    }
  }

  /** Writes a choice that leads to the state as it is. */
  void stopAt(AttackState state, Successors out) {
    out.choice(AttackSpace.CONSIDER);
    StateCodec.write(state, out);
    out.outcome(Chance.CERTAIN, carriedReward, carriedProgress);
  }

  private void deliverAndMine(AttackState state, Successors out) {
    Dag dag = state.dag();
    if (dag.size() == Dag.MAX_BLOCKS) {
      throw neverShrinks(state);
    }
    long due = state.undelivered();
    state.deliver(protocol, attackerFirst, true);
    boolean orderMatters = (due & dag.attackerMined()) != 0 && (due & ~dag.attackerMined()) != 0;
    if (orderMatters) {
      state.deliver(protocol, attackerLast, false);
      orderMatters = !attackerLast.remembersTheSameAs(attackerFirst);
    }
    long attackerParents = protocol.mining(dag, state.attacker);
    int firstCases = Chance.ATTACKER_FIRST | Chance.DEFENDER_FIRST;
    mine(state, attackerFirst, attackerParents, orderMatters ? firstCases : Chance.CERTAIN, out);
    if (orderMatters) {
      mine(state, attackerLast, attackerParents, Chance.CERTAIN & ~firstCases, out);
    }
  }

  private void mine(
      AttackState state, Miner defender, long attackerParents, int cases, Successors out) {
    next.copyFrom(state);
    next.defender.copyFrom(defender);
    int block = next.mine(attackerParents, true);
    if (space.forceConsider()) {
      protocol.show(next.dag(), next.attacker, block);
    }
    finish(cases & Chance.ATTACKER, out);

    next.copyFrom(state);
    next.defender.copyFrom(defender);
    next.mine(protocol.mining(state.dag(), defender), false);
    finish(cases & Chance.DEFENDER, out);
  }

  private void finish(int chance, Successors out) {
    normalizer.normalize(next);
    canonize(next);
    StateCodec.write(next, out);
    out.outcome(chance, carriedReward + normalizer.reward, carriedProgress + normalizer.progress);
  }

  private ProtocolFault neverShrinks(AttackState state) {
    return protocol
        .fault(
            ProtocolFunction.HISTORY,
            "the DAG never shrinks: it reached %s blocks, the most there can be. It shrinks only"
                    .formatted(Dag.MAX_BLOCKS)
                + " when both miners' histories agree up to a block that all later blocks build on,"
                + " and state refers to no older block")
        .with("attacker's state: " + protocol.locals().readable(state.attacker))
        .with("defender's state: " + protocol.locals().readable(state.defender))
        .with("DAG: " + ProtocolFault.describe(state.dag(), Blocks.below(6)) + "; ...");
  }
}
