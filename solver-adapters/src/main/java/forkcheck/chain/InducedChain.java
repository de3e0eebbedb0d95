package forkcheck.chain;

import forkcheck.base.BadInputException;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The part of an MDP that a policy reaches at one point, numbered anew from the start. */
public final class InducedChain {
  private final IntArrayList sourceStates = IntArrayList.of(0);
  private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
  private final Mdp mdp;

  private InducedChain(Mdp source, Point point, Policy policy) {
    numbers.put(0, 0);
    MdpBuilder builder = new MdpBuilder();
    for (int i = 0; i < sourceStates.size(); i++) {
      int choice = choiceOf(source, policy, sourceStates.getInt(i));
      builder.state().choice(source.actionName(choice));
      int first = source.firstOutcome(choice);
      int end = source.firstOutcome(choice + 1);
      // Impossible cases join the first outcome, so that the chances still add up to certainty.
      int impossible = Chance.CERTAIN;
      for (int outcome = first; outcome < end; outcome++) {
        impossible &= point.probability(source.chance(outcome)) > 0 ? ~source.chance(outcome) : ~0;
      }
      for (int outcome = first; outcome < end; outcome++) {
        if (point.probability(source.chance(outcome)) > 0) {
          int target = numberOf(source.target(outcome));
          builder.outcome(source.chance(outcome) | impossible, target, source.upshot(outcome));
          impossible = 0;
        }
      }
    }
    mdp = builder.build();
  }

  /** Refuses a policy that makes no valid choice in a state that it reaches. */
  public static InducedChain of(Mdp mdp, Point point, Policy policy) {
    if (policy.states() != mdp.states()) {
      throw new BadInputException(
          "the policy is for a model of %s states, but this one has %s"
              .formatted(policy.states(), mdp.states()));
    }
    return new InducedChain(mdp, point, policy);
  }

  /** Has one choice in each state, and holds only at the point that it was made for. */
  public Mdp mdp() {
    return mdp;
  }

  public int sourceState(int state) {
    return sourceStates.getInt(state);
  }

  /** The chain's number for a state of the source, or -1 if the policy does not reach it. */
  public int stateOf(int sourceState) {
    return numbers.getOrDefault(sourceState, -1);
  }

  Chain weighted(Weights weights) {
    return new Chain(mdp, weights, new byte[mdp.states()]);
  }

  private int numberOf(int sourceState) {
    if (!numbers.containsKey(sourceState)) {
      numbers.put(sourceState, sourceStates.size());
      sourceStates.add(sourceState);
    }
    return numbers.get(sourceState);
  }

  private static int choiceOf(Mdp mdp, Policy policy, int state) {
    int choice = policy.choice(state);
    if (choice == Policy.OPEN) {
      throw new BadInputException(
          "the policy leaves state " + state + " open, although it reaches that state");
    }
    if (choice < 0 || choice >= mdp.choiceCount(state)) {
      throw new BadInputException(
          "the policy takes choice %s in state %s, which has only %s; is it for another model?"
              .formatted(choice, state, mdp.choiceCount(state)));
    }
    return mdp.firstChoice(state) + choice;
  }
}
