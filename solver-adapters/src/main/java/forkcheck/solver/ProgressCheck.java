package forkcheck.solver;

import forkcheck.base.BadInputException;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** The precondition of every solver: no policy can stay forever without progress. */
public final class ProgressCheck {
  private static final int MAX_DEPTH = 128;
  private static final byte ESCAPES = 1;

  /** For each MDP, a bit for each set of possible cases that has passed. Sweeps ask often. */
  private static final Map<Mdp, Integer> PASSED = Collections.synchronizedMap(new WeakHashMap<>());

  private final Mdp mdp;
  private final int cases;
  private final boolean[] progresses;

  /** ESCAPES, or the mark of the last sweep that tried the state in vain. */
  private final byte[] status;

  private byte sweepMark;
  private int escaping;

  private ProgressCheck(Mdp mdp, int cases) {
    this.mdp = mdp;
    this.cases = cases;
    status = new byte[mdp.states()];
    progresses = new boolean[mdp.effects().size()];
    for (int effect = 0; effect < progresses.length; effect++) {
      progresses[effect] = mdp.effects().get(effect).progress() > 0;
    }
  }

  public static void require(Mdp mdp, Point point) {
    int cases = Reachability.possibleCases(point);
    if ((PASSED.getOrDefault(mdp, 0) & 1 << cases) != 0) {
      return;
    }
    int trap = new ProgressCheck(mdp, cases).findTrap(point);
    if (trap >= 0) {
      throw new BadInputException(
          "a policy can stay forever without progress (from state "
              + trap
              + "), so the model has no finite PTO value and no best reward per progress; does"
              + " progress() return a positive number for the blocks of the history, and does relevant() keep each new block until it counts?");
    }
    PASSED.merge(mdp, 1 << cases, (a, b) -> a | b);
  }

  /** A state escapes when each of its choices may make progress or lead to one that escapes. */
  private int findTrap(Point point) {
    Reachability.unreachable(mdp, point).stream().forEach(this::markEscaping);
    for (int before = -1; before < escaping && escaping < status.length; ) {
      before = escaping;
      sweepMark = (byte) (sweepMark == -1 ? -2 : -1);
      for (int state = status.length - 1; state >= 0; state--) {
        escapes(state, MAX_DEPTH);
      }
    }
    for (int state = 0; state < status.length; state++) {
      if (status[state] != ESCAPES) {
        return state;
      }
    }
    return -1;
  }

  private boolean escapes(int state, int depth) {
    if (status[state] == ESCAPES || status[state] == sweepMark || depth == 0) {
      return status[state] == ESCAPES;
    }
    status[state] = sweepMark;
    for (int choice = mdp.firstChoice(state); choice < mdp.firstChoice(state + 1); choice++) {
      if (!mayEscapeBy(choice, depth)) {
        return false;
      }
    }
    markEscaping(state);
    return true;
  }

  private boolean mayEscapeBy(int choice, int depth) {
    for (int o = mdp.firstOutcome(choice); o < mdp.firstOutcome(choice + 1); o++) {
      if ((mdp.chance(o) & cases) != 0
          && (progresses[Mdp.effectIndexOf(mdp.label(o))] || escapes(mdp.target(o), depth - 1))) {
        return true;
      }
    }
    return false;
  }

  private void markEscaping(int state) {
    status[state] = ESCAPES;
    escaping++;
  }
}
