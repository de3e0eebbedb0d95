package forkcheck.policy;

import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a checker numbers the states and choices of an export. From a language it builds only the
 * states that it can reach: PRISM keeps their order, and Storm numbers them as it finds them.
 */
final class Numbering {
  static final int NONE = -1;

  /** Between them, these make every pattern of zero probabilities that α and γ can. */
  private static final List<Point> ZERO_PATTERNS =
      List.of(
          new Point(0.5, 0.5),
          new Point(0.5, 0),
          new Point(0.5, 1),
          new Point(0, 0.5),
          new Point(0, 0),
          new Point(0, 1));

  /** The ways from an export to a checker's numbers. */
  enum Route {
    EXPLICIT("the export's own numbers"),
    PRISM_LANGUAGE("PRISM's numbers for a prism-lang export"),
    STORM_LANGUAGE("Storm's numbers for a prism-lang export"),
    STORM_JANI("Storm's numbers for a jani export");

    final String description;

    Route(String description) {
      this.description = description;
    }
  }

  private final Mdp mdp;
  private final Route route;
  private final Point point;
  private final boolean terminating;

  /** For each action, the first choice that has it: JANI declares actions in that order. */
  private final int[] firstUse;

  // The search goes only as far as it is asked, because a wrong numbering soon stops fitting.
  private final BitSet reached = new BitSet();
  private int[] states = new int[16];
  private int[] firstChoices = new int[16];
  private int found;
  private int choices;
  private int expanded;

  private Numbering(Mdp mdp, Route route, Point point, boolean terminating) {
    this.mdp = mdp;
    this.route = route;
    this.point = point;
    this.terminating = terminating;
    firstUse = new int[mdp.actionNames().size()];
    if (route == Route.STORM_JANI) {
      for (int choice = mdp.choices() - 1; choice >= 0; choice--) {
        firstUse[mdp.action(choice)] = choice;
      }
    }
    reach(0);
    if (route == Route.PRISM_LANGUAGE) {
      int count = size();
      Arrays.sort(states, 0, count);
    }
  }

  static Numbering ours(Mdp mdp) {
    return new Numbering(mdp, Route.EXPLICIT, ZERO_PATTERNS.get(0), false);
  }

  /** Every numbering that the route can give, each made only on request. */
  static Stream<Supplier<Numbering>> all(Mdp mdp, Route route) {
    List<Boolean> endings = route == Route.PRISM_LANGUAGE ? List.of(false) : List.of(true, false);
    return ZERO_PATTERNS.stream()
        .flatMap(
            point ->
                endings.stream()
                    .<Supplier<Numbering>>map(
                        ends -> () -> new Numbering(mdp, route, point, ends)));
  }

  /** Whether some α and γ make exactly these states reachable. */
  static boolean isReachableSet(Mdp mdp, BitSet states) {
    return all(mdp, Route.PRISM_LANGUAGE).anyMatch(each -> each.get().reached.equals(states));
  }

  Route route() {
    return route;
  }

  /** The number of states that the checker has; only for a route through a language. */
  int size() {
    search(Integer.MAX_VALUE);
    return found;
  }

  /** Our number for the checker's state, or {@link #NONE}. */
  int state(int theirs) {
    if (route == Route.EXPLICIT) {
      return theirs;
    }
    search(theirs);
    return theirs < found ? states[theirs] : NONE;
  }

  /** How many choices the checker has before those of its state, which must exist. */
  int firstChoice(int theirs) {
    return route == Route.EXPLICIT
        ? mdp.firstChoice(Math.min(theirs, mdp.states()))
        : firstChoices[theirs];
  }

  /** Our index for the checker's, both counted within our state. */
  int choice(int state, int index) {
    if (route != Route.STORM_JANI) {
      return index;
    }
    int first = mdp.firstChoice(state);
    return IntStream.range(0, mdp.choiceCount(state))
        .mapToLong(ours -> (long) firstUse[mdp.action(first + ours)] << 32 | ours)
        .sorted()
        .mapToInt(ranked -> (int) ranked)
        .toArray()[index];
  }

  private void search(int wanted) {
    while (found <= wanted && expanded < found) {
      int state = states[expanded++];
      for (int index = 0; state < mdp.states() && index < mdp.choiceCount(state); index++) {
        successors(mdp.firstChoice(state) + choice(state, index)).forEach(this::reach);
      }
    }
  }

  /** In the order in which the export writes them. */
  private IntStream successors(int choice) {
    IntStream.Builder targets = IntStream.builder();
    for (int i = mdp.firstOutcome(choice); i < mdp.firstOutcome(choice + 1); i++) {
      if (point.probability(mdp.chance(i)) > 0) {
        targets.add(mdp.target(i));
        if (terminating && mdp.effect(i).progress() != 0) {
          targets.add(mdp.states());
        }
      }
    }
    return route == Route.STORM_JANI ? targets.build().sorted() : targets.build();
  }

  private void reach(int state) {
    if (reached.get(state)) {
      return;
    }
    if (found == states.length) {
      states = Arrays.copyOf(states, 2 * found);
      firstChoices = Arrays.copyOf(firstChoices, 2 * found);
    }
    reached.set(state);
    firstChoices[found] = choices;
    states[found++] = state;
    choices += state < mdp.states() ? mdp.choiceCount(state) : 1;
  }
}
