package forkcheck.policy;

import static forkcheck.base.BadInputException.quote;

import forkcheck.base.Numbers;
import forkcheck.format.Exports;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/**
 * Collects the choices that a checker lists. Its file does not say which model it is for, so every
 * number and name in it is held against the MDP.
 */
final class Listing {
  /** Between them, these make every pattern of zero probabilities that α and γ can. */
  private static final List<Point> ZERO_PATTERNS =
      List.of(
          new Point(0.5, 0.5),
          new Point(0.5, 0),
          new Point(0.5, 1),
          new Point(0, 0.5),
          new Point(0, 0),
          new Point(0, 1));

  private final PolicyText text;
  private final Mdp mdp;
  private final byte[] choices;
  private final BitSet listed = new BitSet();

  Listing(PolicyText text, Mdp mdp) {
    this.text = text;
    this.mdp = mdp;
    choices = new byte[mdp.states()];
    Arrays.fill(choices, (byte) Policy.OPEN);
  }

  static String noSuchChoice(Mdp mdp, int state, String choice) {
    List<String> offered = new ArrayList<>();
    for (int index = 0; index < mdp.choiceCount(state); index++) {
      offered.add(index + " " + mdp.actionName(mdp.firstChoice(state) + index));
    }
    return "state %s has no choice %s, only %s"
        .formatted(state, choice, String.join(", ", offered));
  }

  void open(int state) {
    if (state > done()) {
      throw misfit("it lists state %s, but the last is %s".formatted(state, done()));
    }
    if (listed.get(state)) {
      throw text.atLine("state " + state + " is listed twice; keep one");
    }
    listed.set(state);
  }

  /** A choice counted within its state; the name is empty if the file gives none. */
  void byIndex(int state, long index, String name) {
    open(state);
    if (state == done()) {
      if (index != 0 || !(name.isEmpty() || plain(name).equals(Exports.DONE_ACTION))) {
        throw misfit("it makes a choice in state " + state + ", which is done");
      }
    } else if (index < 0 || index >= mdp.choiceCount(state)) {
      throw misfit(noSuchChoice(mdp, state, Long.toString(index)));
    } else if (!name.isEmpty() && index != indexOf(state, name)) {
      throw misfit(noSuchChoice(mdp, state, index + " " + quote(name)));
    } else {
      choices[state] = (byte) index;
    }
  }

  /** A choice counted through the whole model. */
  void byGlobalIndex(int state, long index, String name) {
    byIndex(state, index - mdp.firstChoice(Math.min(state, done())), name);
  }

  /** In a model that it builds itself, Storm gives the loop of {@code done} no name. */
  void byName(int state, String name) {
    if (name.isEmpty() && state < done()) {
      throw text.atLine("state valuations need action names; run Storm with --buildchoicelab");
    }
    int index = state < done() ? indexOf(state, name) : 0;
    if (index < 0) {
      throw misfit(noSuchChoice(mdp, state, quote(name)));
    }
    byIndex(state, index, name);
  }

  private int indexOf(int state, String name) {
    String wanted = plain(name);
    for (int index = 0; index < mdp.choiceCount(state); index++) {
      if (mdp.actionName(mdp.firstChoice(state) + index).equals(wanted)) {
        return index;
      }
    }
    return -1;
  }

  private static String plain(String name) {
    String word = PolicyText.unquoted(name).toLowerCase(Locale.ROOT);
    int mark = word.indexOf(Exports.ROUND_MARK);
    return mark < 0 ? word : word.substring(0, mark);
  }

  /** Ends a list in the checker's own numbers, which are ours only if it had all our states. */
  Policy numbered(boolean listsDone) {
    int expected = listsDone ? done() + 1 : done();
    if (listed.length() != expected) {
      throw wrongCount(expected);
    }
    return new Policy(choices);
  }

  /**
   * Ends a list by the values of the state variable. A checker that builds a model from a language
   * has only the states that it can reach, and leaving out exactly the others is in order.
   */
  Policy valued() {
    listed.clear(done());
    if (listed.length() != done()
        && ZERO_PATTERNS.stream().noneMatch(point -> reachable(point).equals(listed))) {
      throw wrongCount(done());
    }
    return new Policy(choices);
  }

  private BitSet reachable(Point point) {
    BitSet reached = new BitSet();
    int[] queue = new int[mdp.states()];
    int end = 1;
    reached.set(0);
    for (int head = 0; head < end; head++) {
      int from = mdp.firstOutcome(mdp.firstChoice(queue[head]));
      int to = mdp.firstOutcome(mdp.firstChoice(queue[head] + 1));
      for (int outcome = from; outcome < to; outcome++) {
        if (point.probability(mdp.chance(outcome)) > 0 && !reached.get(mdp.target(outcome))) {
          reached.set(mdp.target(outcome));
          queue[end++] = mdp.target(outcome);
        }
      }
    }
    return reached;
  }

  private int done() {
    return mdp.states();
  }

  private MisfitException wrongCount(int expected) {
    return misfit(
        "it covers %s states where %s are expected%s"
            .formatted(
                Numbers.grouped(listed.length()),
                Numbers.grouped(expected),
                listed.length() < expected ? " (or it was cut off, leaving the rest open)" : ""));
  }

  private MisfitException misfit(String reason) {
    return new MisfitException(text.place() + ": the policy is for another model: " + reason);
  }
}
