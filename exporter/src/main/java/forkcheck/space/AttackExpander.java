package forkcheck.space;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import forkcheck.mdp.Chance;
import forkcheck.protocol.Miner;
import forkcheck.protocol.Protocol;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ProtocolFunction;

/** The attacker's actions: Consider, Release and Continue. */
public final class AttackExpander implements StateSpace.Expander {
  private final AttackSpace space;
  private final Protocol protocol;
  private final Normalizer normalizer;
  private final Canonizer canonizer;
  private final StateCodec codec = new StateCodec();
  private final AttackState state = new AttackState();
  private final AttackState next = new AttackState();
  private final Miner attackerFirst = new Miner(false);
  private final Miner attackerLast = new Miner(false);

  AttackExpander(AttackSpace space) {
    this.space = space;
    protocol = space.protocols().get();
    normalizer = new Normalizer(protocol);
    canonizer = new Canonizer(protocol.locals());
  }

  @Override
  public void start(Successors out) {
    AttackState start = new AttackState();
    protocol.init(start.dag(), start.attacker);
    protocol.init(start.dag(), start.defender);
    out.choice(AttackSpace.CONTINUE);
    StateCodec.write(start, out);
    out.outcome(Chance.CERTAIN, 0, 0);
  }

  @Override
  public StatePicture.BlockDag picture(long[] words, int offset) {
    return unpack(words, offset).picture(protocol);
  }

  /** The state lasts until this expander is next used. */
  public AttackState unpack(long[] words, int offset) {
    codec.read(words, offset, state);
    return state;
  }

  @Override
  public void expand(long[] words, int offset, Successors out) {
    Dag dag = unpack(words, offset).dag();
    long considerable = dag.rootsOf(state.ignored());
    long releasable = dag.rootsOf(state.withheld);
    boolean mayContinue = true;
    if (dag.size() >= space.limit()) {
      mayContinue = (considerable | releasable) == 0;
      releasable = considerable == 0 ? Long.lowestOneBit(releasable) : 0;
      considerable = Long.lowestOneBit(considerable);
    }
    for (long rest = considerable; rest != 0; rest = Blocks.withoutLowest(rest)) {
      out.choice(AttackSpace.CONSIDER + Blocks.lowest(rest));
      next.copyFrom(state);
      protocol.show(dag, next.attacker, Blocks.lowest(rest));
      finish(Chance.CERTAIN, out);
    }
    for (long rest = releasable; rest != 0; rest = Blocks.withoutLowest(rest)) {
      out.choice(AttackSpace.RELEASE + Blocks.lowest(rest));
      next.copyFrom(state);
      next.withheld &= ~Long.lowestOneBit(rest);
      finish(Chance.CERTAIN, out);
    }
    if (mayContinue) {
      out.choice(AttackSpace.CONTINUE);
      deliverAndMine(out);
    }
  }

  private void deliverAndMine(Successors out) {
    Dag dag = state.dag();
    if (dag.size() == Dag.MAX_BLOCKS) {
      throw neverShrinks();
    }
    long attackers = state.undelivered() & dag.attackerMined();
    long defenders = state.undelivered() & ~dag.attackerMined();
    state.deliver(protocol, attackerFirst, true);
    boolean orderMatters = attackers != 0 && defenders != 0;
    if (orderMatters) {
      state.deliver(protocol, attackerLast, false);
      orderMatters = !attackerLast.remembersTheSameAs(attackerFirst);
    }
    long attackerParents = protocol.mining(dag, state.attacker);
    int firstCases = Chance.ATTACKER_FIRST | Chance.DEFENDER_FIRST;
    mine(attackerFirst, attackerParents, orderMatters ? firstCases : Chance.CERTAIN, out);
    if (orderMatters) {
      mine(attackerLast, attackerParents, Chance.CERTAIN & ~firstCases, out);
    }
  }

  private void mine(Miner defender, long attackerParents, int cases, Successors out) {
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
    if (space.canonize()) {
      canonizer.canonize(next);
    }
    StateCodec.write(next, out);
    out.outcome(chance, normalizer.reward, normalizer.progress);
  }

  private ProtocolFault neverShrinks() {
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
