package forkcheck.mdp;

import forkcheck.base.Memory;
import forkcheck.base.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * The strong bisimulation quotient of an MDP. States merge when they offer the same choices up to
 * names and order, so the quotient has the same values for every α, γ and horizon.
 */
public final class Quotient {
  private final Mdp source;
  private final Partition partition;
  private final Workers workers;
  private final Mdp mdp;

  /** The source choice behind each choice of the quotient. */
  private final IntArrayList origins = new IntArrayList();

  private Quotient(Mdp source, Workers workers) {
    this.source = source;
    this.workers = workers;
    partition = Partition.coarsest(source, workers);
    MdpBuilder builder = new MdpBuilder();
    for (int block = 0; block < partition.blocks(); block++) {
      builder.state();
      int state = partition.representative(block);
      int first = source.firstChoice(state);
      for (int choice = first; choice < source.firstChoice(state + 1); choice++) {
        if (first + partition.indexOfEqual(state, choice) == choice) {
          origins.add(choice);
          copy(choice, builder);
        }
      }
    }
    mdp = builder.build();
  }

  public static Quotient of(Mdp source, Workers workers) {
    Quotient quotient = new Quotient(source, workers);
    Memory.reclaimAfter(source.states());
    return quotient;
  }

  /** Its states are in the order of their lowest members, whose action names they carry. */
  public Mdp mdp() {
    return mdp;
  }

  public int blockOf(int sourceState) {
    return partition.blockOf(sourceState);
  }

  /** The policy of the source MDP that acts alike. Of equal choices it takes the first. */
  public Policy lift(Policy policy) {
    byte[] choices = new byte[source.states()];
    workers.forRanges(
        0,
        choices.length,
        (from, to) -> {
          for (int state = from; state < to; state++) {
            int block = blockOf(state);
            int choice = policy.choice(block);
            if (choice != Policy.OPEN && source.choiceCount(state) > 1) {
              choice =
                  partition.indexOfEqual(state, origins.getInt(mdp.firstChoice(block) + choice));
            }
            choices[state] = (byte) choice;
          }
        });
    return new Policy(choices);
  }

  private void copy(int choice, MdpBuilder builder) {
    builder.choice(source.actionName(choice));
    int end = source.firstOutcome(choice + 1);
    BitSet written = new BitSet();
    int first = source.firstOutcome(choice);
    for (int outcome = first; outcome < end; outcome++) {
      int chance = 0;
      for (int other = outcome;
          other < end && !(chance == 0 && written.get(outcome - first));
          other++) {
        if (!written.get(other - first)
            && (source.chance(other) & chance) == 0
            && partition.result(other) == partition.result(outcome)) {
          chance |= source.chance(other);
          written.set(other - first);
        }
      }
      if (chance != 0) {
        builder.outcome(chance, blockOf(source.target(outcome)), source.upshot(outcome));
      }
    }
  }
}
