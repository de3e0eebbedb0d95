package forkcheck.explore;

import forkcheck.base.Workers;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import java.util.Collections;
import java.util.List;

/** The finished transitions of one chunk. */
final class Segment {
  private final byte[] choiceCounts;
  private final byte[] actions;
  private final int[] targets;
  private final int[] labels;

  Segment(byte[] choiceCounts, byte[] actions, int[] targets, int[] labels) {
    this.choiceCounts = choiceCounts;
    this.actions = actions;
    this.targets = targets;
    this.labels = labels;
  }

  /** Sorts the effects, as the order in which threads met them must not show. */
  static Mdp join(
      List<Segment> segments, List<Effect> effects, List<String> actionNames, Workers workers) {
    List<Effect> sorted = effects.stream().sorted().toList();
    int[] effectRank =
        effects.stream().mapToInt(e -> Collections.binarySearch(sorted, e)).toArray();
    int count = segments.size();
    int[] stateBase = new int[count + 1];
    int[] choiceBase = new int[count + 1];
    int[] outcomeBase = new int[count + 1];
    for (int i = 0; i < count; i++) {
      stateBase[i + 1] = stateBase[i] + segments.get(i).choiceCounts.length;
      choiceBase[i + 1] = choiceBase[i] + segments.get(i).actions.length;
      outcomeBase[i + 1] = outcomeBase[i] + segments.get(i).targets.length;
    }
    int[] firstChoice = new int[stateBase[count] + 1];
    int[] firstOutcome = new int[choiceBase[count] + 1];
    byte[] action = new byte[choiceBase[count]];
    int[] target = new int[outcomeBase[count]];
    int[] label = new int[outcomeBase[count]];
    workers.forEach(
        count,
        (worker, i) -> {
          Segment segment = segments.get(i);
          System.arraycopy(segment.actions, 0, action, choiceBase[i], segment.actions.length);
          System.arraycopy(segment.targets, 0, target, outcomeBase[i], segment.targets.length);
          segment.writeChoiceEnds(firstChoice, stateBase[i], choiceBase[i]);
          segment.writeOutcomeEnds(firstOutcome, choiceBase[i], outcomeBase[i]);
          segment.writeLabels(label, outcomeBase[i], effectRank);
        });
    return new Mdp(firstChoice, firstOutcome, action, target, label, sorted, actionNames);
  }

  private void writeChoiceEnds(int[] firstChoice, int stateBase, int choiceBase) {
    int end = choiceBase;
    for (int i = 0; i < choiceCounts.length; i++) {
      end += choiceCounts[i];
      firstChoice[stateBase + i + 1] = end;
    }
  }

  /** A choice ends where its chances have added up to certainty. */
  private void writeOutcomeEnds(int[] firstOutcome, int choiceBase, int outcomeBase) {
    int choice = choiceBase;
    int covered = 0;
    for (int i = 0; i < labels.length; i++) {
      covered |= Mdp.chanceOf(labels[i]);
      if (covered == Chance.CERTAIN) {
        firstOutcome[++choice] = outcomeBase + i + 1;
        covered = 0;
      }
    }
  }

  private void writeLabels(int[] label, int outcomeBase, int[] effectRank) {
    for (int i = 0; i < labels.length; i++) {
      label[outcomeBase + i] =
          Mdp.labelOf(Mdp.chanceOf(labels[i]), effectRank[Mdp.effectIndexOf(labels[i])]);
    }
  }
}
