package forkcheck.explain;

import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import forkcheck.game.AttackState;
import forkcheck.game.Referee;
import forkcheck.memo.Miner;
import forkcheck.memo.Protocol;
import forkcheck.protocol.Puzzle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Asks the protocol what the miners would do if they saw more or less than they do. */
final class Trials {
  private final Referee referee;
  private final Protocol protocol;
  private final AttackState trial = new AttackState();
  private final int[] history = new int[Dag.MAX_BLOCKS];

  /** Of a trial block: the kind that settles a history, if the puzzle names one. */
  private final int kind;

  Trials(Referee referee) {
    this.referee = referee;
    protocol = referee.protocol();
    Puzzle puzzle = protocol.declarations().puzzle();
    kind = puzzle.names().isEmpty() ? 0 : Math.max(1, puzzle.atLimit());
  }

  /** Once it has considered these blocks too, with their past. */
  Outlook attacker(AttackState state, long considered) {
    return outlook(state, true, state.dag().withPast(considered) & state.ignored(), 0);
  }

  /** Once it has its own blocks and these of the attacker, whichever arrive first. */
  Outlook defender(AttackState state, long released) {
    long own = state.firstToArrive(false);
    Outlook ownFirst = defenderOwnFirst(state, released);
    return own == 0 || released == 0 ? ownFirst : ownFirst.or(outlook(state, false, released, own));
  }

  Outlook defenderOwnFirst(AttackState state, long released) {
    return outlook(state, false, state.firstToArrive(false), released);
  }

  /**
   * With all of the attacker's blocks, over the defender without those that have yet to reach it.
   */
  int lead(AttackState state) {
    return attacker(state, state.dag().attackerMined()).length() - defender(state, 0).length();
  }

  private Outlook outlook(AttackState state, boolean ofAttacker, long first, long second) {
    List<Outlook.Way> ways = new ArrayList<>();
    int level = protocol.draws.level();
    do {
      trial.copyFrom(state);
      Miner miner = ofAttacker ? trial.attacker : trial.defender;
      protocol.showAll(trial.dag(), miner, first);
      protocol.showAll(trial.dag(), miner, second);
      ways.add(mine(miner));
    } while (protocol.draws.advance(level));
    return new Outlook(ways);
  }

  private Outlook.Way mine(Miner miner) {
    int block = trial.dag().size();
    long past = 0;
    if (block < Dag.MAX_BLOCKS) {
      referee.mine(trial, miner.isAttacker, kind);
      protocol.showAll(trial.dag(), miner, Blocks.of(block) & ~miner.view);
      past = trial.dag().past(block);
    }
    int length = protocol.history(trial.dag(), miner, history);
    return new Outlook.Way(
        Arrays.stream(history, 0, length).filter(each -> each != block).boxed().toList(), past);
  }
}
