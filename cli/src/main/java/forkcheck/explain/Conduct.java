package forkcheck.explain;

/**
 * What a policy does in the long run, weighted by how often it does it. A lead is the length of the
 * attacker's history less that of the defender's, so it is negative if the attacker is behind.
 */
final class Conduct {
  /** Where the attacker mines, compared with where it would if it took in every honest block. */
  enum Stance {
    BY_THE_RULES,
    /** On blocks of its own that it would give up. */
    LOSING_FORK,
    /** Below honest blocks, with no fork of its own to lose. */
    UNDERCUTTING
  }

  /** How many it refers to, of the honest blocks beside its history that the protocol would. */
  enum Uptake {
    ALL,
    SOME,
    NONE
  }

  enum Fate {
    IN_HISTORY,
    REFERRED_TO,
    LOST
  }

  /** For each block mined, how many are withheld. A classic model only knows the secret lead. */
  final Tally<Integer> stock = new Tally<>();

  /** By kind, the attacker's blocks as they are mined, and once for each block that they wait. */
  final Tally<String> found = new Tally<>();

  final Tally<String> waiting = new Tally<>();

  final Tally<Stance> stances = new Tally<>();
  final Tally<Uptake> uptake = new Tally<>();

  /** For each block mined, whether the attacker mines beside a better branch of its own. */
  final Tally<Boolean> branching = new Tally<>();

  /** For each block mined, whether the size limit then takes the choice from the attacker. */
  final Tally<Boolean> forced = new Tally<>();

  final Tally<Integer> leadAtOverride = new Tally<>();
  final Tally<Boolean> overrideIsLeast = new Tally<>();
  final Tally<Boolean> overrideIsAll = new Tally<>();
  final Tally<Integer> leadAtTie = new Tally<>();
  final Tally<Integer> leadAtGivingUp = new Tally<>();
  final Tally<Fate> ownFates = new Tally<>();
  final Tally<Fate> honestFates = new Tally<>();

  /** Whether the defender can take the attacker's side in any of its ties, at this γ. */
  boolean mayWinTies;

  /** Whether a block is ever mined while the attacker holds back or ignores any. */
  boolean departs;

  /** The share of all steps that the tallies cover. It is 1 only if no state is left out. */
  double covered = 1;
}
