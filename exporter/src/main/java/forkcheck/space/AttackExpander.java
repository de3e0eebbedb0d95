package forkcheck.space;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import java.util.Arrays;

/** Gives each state all the actions that the attacker may take in it. */
public final class AttackExpander implements StateSpace.Expander {
  private final AttackSpace space;
  private final Transitions transitions;
  private final StateCodec codec = new StateCodec();
  private final AttackState state = new AttackState();

  AttackExpander(AttackSpace space) {
    this.space = space;
    transitions = new Transitions(space);
  }

  @Override
  public void start(Successors out) {
    transitions.start(out);
  }

  @Override
  public StatePicture.BlockDag picture(long[] words, int offset) {
    return unpack(words, offset).picture(transitions.protocol);
  }

  /** The state lasts until this expander is next used. */
  public AttackState unpack(long[] words, int offset) {
    codec.read(words, offset, state);
    return state;
  }

  @Override
  public void expand(long[] words, int offset, Successors out) {
    Dag dag = unpack(words, offset).dag();
    if (dag.size() >= space.limit()) {
      take(Transitions.honestAction(state), out);
      return;
    }
    for (long rest = dag.rootsOf(state.ignored()); rest != 0; rest = Blocks.withoutLowest(rest)) {
      take(AttackSpace.CONSIDER + Blocks.lowest(rest), out);
    }
    for (long rest = dag.rootsOf(state.withheld); rest != 0; rest = Blocks.withoutLowest(rest)) {
      take(AttackSpace.RELEASE + Blocks.lowest(rest), out);
    }
    take(AttackSpace.CONTINUE, out);
  }

  /** Writes one choice of the state that was unpacked last. */
  void take(int action, Successors out) {
    transitions.take(state, action, out);
  }

  /** The key of that state, without the padding that it may have had. */
  StateKey key(long[] words, int offset) {
    return new StateKey(Arrays.copyOfRange(words, offset, offset + codec.lengthFrom(offset)));
  }
}
