package forkcheck.format;

import forkcheck.mdp.Mdp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Action labels for the PRISM language. PRISM numbers a state's choices by one order of all labels,
 * so we find an order that agrees with every state's. Where states contradict each other, a choice
 * that goes back in the order starts a new round, whose labels carry its number: {@code wait__1}.
 */
final class ActionLabels {
  private final Mdp mdp;
  private final List<Integer> order = new ArrayList<>();
  private final int[] rank;

  ActionLabels(Mdp mdp) {
    this.mdp = mdp;
    rank = new int[mdp.actionNames().size()];
    boolean[][] precedes = new boolean[rank.length][rank.length];
    for (int state = 0; state < mdp.states(); state++) {
      for (int choice = mdp.firstChoice(state) + 1; choice < mdp.firstChoice(state + 1); choice++) {
        precedes[mdp.action(choice - 1)][mdp.action(choice)] = true;
      }
    }
    boolean[] seen = new boolean[rank.length];
    for (int action = 0; action < rank.length; action++) {
      addAfterItsFollowers(action, precedes, seen);
    }
    Collections.reverse(order);
    for (int place = 0; place < rank.length; place++) {
      rank[order.get(place)] = place;
    }
  }

  private void addAfterItsFollowers(int action, boolean[][] precedes, boolean[] seen) {
    if (!seen[action]) {
      seen[action] = true;
      for (int follower = 0; follower < seen.length; follower++) {
        if (precedes[action][follower]) {
          addAfterItsFollowers(follower, precedes, seen);
        }
      }
      order.add(action);
    }
  }

  /** The labels in use, in the order in which they must first appear. */
  List<String> all() {
    BitSet used = new BitSet();
    for (int state = 0; state < mdp.states(); state++) {
      for (int choice = mdp.firstChoice(state); choice < mdp.firstChoice(state + 1); choice++) {
        used.set(place(state, choice));
      }
    }
    return used.stream().mapToObj(this::label).toList();
  }

  String of(int state, int choice) {
    return label(place(state, choice));
  }

  private int place(int state, int choice) {
    int round = 0;
    for (int earlier = mdp.firstChoice(state); earlier < choice; earlier++) {
      if (rank[mdp.action(earlier + 1)] < rank[mdp.action(earlier)]) {
        round++;
      }
    }
    return round * rank.length + rank[mdp.action(choice)];
  }

  private String label(int place) {
    String name = mdp.actionNames().get(order.get(place % rank.length));
    return place < rank.length ? name : name + Exports.ROUND_MARK + place / rank.length;
  }
}
