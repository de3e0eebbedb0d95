package forkcheck.space;

import forkcheck.base.BadInputException;
import forkcheck.game.Action;
import forkcheck.game.Game;
import forkcheck.game.Setup;
import forkcheck.mdp.Accounting;
import forkcheck.memo.Protocol;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.Puzzle;
import java.util.List;
import java.util.function.Supplier;

/** Every way to withhold and ignore blocks in a protocol. */
public record AttackSpace(
    Supplier<Protocol> protocols,
    int limit,
    boolean forceConsider,
    boolean canonize,
    Accounting accounting)
    implements StateSpace, Setup {

  /** The smallest limit, at which the attacker has no choice. */
  public static final int MIN_LIMIT = 2;

  /** Leaves room for the DAG to outgrow the limit. */
  public static final int MAX_LIMIT = 48;

  /** A search can go further, as it avoids the moves that would outgrow a DAG. */
  public static final int MAX_SEARCH_LIMIT = 56;

  public AttackSpace(
      Supplier<Protocol> protocols, int limit, boolean forceConsider, boolean canonize) {
    this(protocols, limit, forceConsider, canonize, Accounting.LEAN);
  }

  public AttackSpace with(Accounting changed) {
    return new AttackSpace(protocols, limit, forceConsider, canonize, changed);
  }

  public AttackSpace withLimit(int changed) {
    return new AttackSpace(protocols, changed, forceConsider, canonize, accounting);
  }

  public AttackSpace canonized() {
    return new AttackSpace(protocols, limit, forceConsider, true, accounting);
  }

  /**
   * Any kind can come any number of times in a row, unless the puzzle says otherwise at the limit.
   */
  @Override
  public void requireFinite() {
    Puzzle puzzle = protocols.get().declarations().puzzle();
    for (int kind = 1; kind <= puzzle.names().size(); kind++) {
      if ((puzzle.atLimit() == 0 || puzzle.atLimit() == kind) && Game.fillsTheDag(this, kind)) {
        throw new ProtocolFault(
                "%s: the DAG never shrinks while solutions of the kind %s follow each other; give puzzle() an at_limit, a kind that settles the history"
                    .formatted(puzzle.place(), BadInputException.quote(puzzle.name(kind))))
            .ofSize();
      }
    }
  }

  @Override
  public List<String> actionNames() {
    return Action.NAMES;
  }

  @Override
  public AttackExpander newExpander() {
    return new AttackExpander(this);
  }
}
