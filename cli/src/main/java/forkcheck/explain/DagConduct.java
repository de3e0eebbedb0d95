package forkcheck.explain;

import forkcheck.base.ForkcheckException;
import forkcheck.base.Work;
import forkcheck.chain.InducedChain;
import forkcheck.chain.SteadyState;
import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import forkcheck.encoding.EffectTable;
import forkcheck.encoding.StateCodec;
import forkcheck.encoding.Successors;
import forkcheck.game.Action;
import forkcheck.game.AttackState;
import forkcheck.game.Referee;
import forkcheck.game.Setup;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.memo.Protocol;
import forkcheck.model.Model;
import forkcheck.space.Transitions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;

/** Reads a policy's conduct off its states, the busiest first. */
final class DagConduct {
  private final Point point;
  private final Transitions transitions;
  private final Referee referee;
  private final Protocol protocol;
  private final Trials trials;
  private final Conduct conduct = new Conduct();
  private final AttackState state = new AttackState();
  private final AttackState acted = new AttackState();
  private final AttackState settled = AttackState.named();

  @SuppressWarnings("ArrayRecordComponent")
  private record Pending(int state, double share, long[] key) {}

  private DagConduct(Setup setup, Point point) {
    this.point = point;
    transitions = new Transitions(setup);
    referee = transitions.referee();
    protocol = referee.protocol();
    trials = new Trials(referee);
  }

  static Conduct of(Model model, Point point, Policy policy, int maxStates) {
    return new DagConduct(model.whole().orElseThrow().space(), point)
        .walk(model.mdp(), policy, maxStates);
  }

  private Conduct walk(Mdp mdp, Policy policy, int maxStates) {
    SteadyState steady = SteadyState.of(mdp, point, policy);
    InducedChain chain = steady.chain();
    StateCodec codec = new StateCodec();
    Successors successors = new Successors(new EffectTable());
    transitions.start(successors);
    Queue<Pending> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Pending::share).reversed().thenComparingInt(Pending::state));
    queue.add(new Pending(0, steady.share(0), successors.key(0)));
    BitSet seen = new BitSet();
    seen.set(0);
    double covered = 0;
    int read = 0;
    while (!queue.isEmpty() && read < maxStates) {
      Work.checkpoint();
      Pending current = queue.remove();
      int choice = mdp.firstChoice(current.state()) + policy.choice(current.state());
      codec.read(current.key(), 0, state);
      if (current.share() > 0) {
        add(mdp.action(choice), current.share());
        covered += current.share();
        read++;
      }
      successors.clear();
      transitions.take(state, mdp.action(choice), successors);
      int first = mdp.firstOutcome(choice);
      if (first + successors.outcomes() != mdp.firstOutcome(choice + 1)) {
        throw new ForkcheckException("the protocol no longer acts as it did; run check on it");
      }
      for (int outcome = 0; outcome < successors.outcomes(); outcome++) {
        int target = mdp.target(first + outcome);
        if (!seen.get(target) && chain.stateOf(target) >= 0) {
          seen.set(target);
          queue.add(
              new Pending(target, steady.share(chain.stateOf(target)), successors.key(outcome)));
        }
      }
    }
    conduct.covered = queue.isEmpty() ? 1 : Math.min(Math.nextDown(1.0), covered);
    return conduct;
  }

  private void add(int action, double share) {
    if (action == Action.CONTINUE) {
      conduct.departs |= (state.withheld() | state.ignored()) != 0;
      withholding(share);
      stance(share);
      release(share);
      mine(true, share * point.gamma());
      mine(false, share * (1 - point.gamma()));
    } else if (Action.isConsider(action)) {
      consider(Action.block(action), share);
    }
  }

  private long own() {
    return state.dag().attackerMined();
  }

  private long honest() {
    return state.dag().all() & ~own() & ~Blocks.GENESIS;
  }

  private String kindOf(AttackState in, int block) {
    return protocol.declarations().puzzle().name(in.dag().kind(block));
  }

  private void withholding(double share) {
    conduct.stock.add(Long.bitCount(state.withheld()), share);
    for (int block : Blocks.toArray(state.withheld())) {
      conduct.waiting.add(kindOf(state, block), share);
    }
  }

  /** Ignoring a block counts only where it changes what the attacker mines on. */
  private void stance(double share) {
    Outlook actual = trials.attacker(state, 0);
    Outlook informed =
        (state.ignored() & honest()) == 0 ? actual : trials.attacker(state, honest());
    if (informed.mayLose(honest(), actual)) {
      conduct.stances.add(
          actual.surelyLoses(own(), informed)
              ? Conduct.Stance.LOSING_FORK
              : Conduct.Stance.UNDERCUTTING,
          share);
    } else {
      conduct.stances.add(Conduct.Stance.BY_THE_RULES, share);
    }
    long offered = informed.referred(state.dag()) & honest();
    long taken = offered & actual.past();
    conduct.uptake.add(
        taken == offered
            ? Conduct.Uptake.ALL
            : taken == 0 ? Conduct.Uptake.NONE : Conduct.Uptake.SOME,
        offered == 0 ? 0 : share);
    conduct.branching.add(
        (state.ignored() & own()) != 0 && trials.attacker(state, own()).mayLose(own(), actual),
        share);
  }

  /** All that was released since the last block is still on its way. */
  private void release(double share) {
    long released = state.firstToArrive(true);
    if (released == 0) {
      return;
    }
    long all = state.dag().all();
    Outlook without = trials.defender(state, 0);
    Outlook with = trials.defender(state, released);
    if (without.surelyLoses(all, with)) {
      conduct.leadAtOverride.add(trials.lead(state), share);
      conduct.overrideIsAll.add(state.withheld() == 0, share);
      conduct.overrideIsLeast.add(
          Arrays.stream(Blocks.toArray(state.dag().tipsOf(released)))
              .noneMatch(
                  tip ->
                      without.surelyLoses(all, trials.defender(state, released & ~Blocks.of(tip)))),
          share);
    } else if (without.mayLose(all, with)) {
      conduct.leadAtTie.add(trials.lead(state), share);
      conduct.mayWinTies |=
          point.gamma() > 0 || without.mayLose(all, trials.defenderOwnFirst(state, released));
    }
  }

  private void consider(int block, double share) {
    boolean mayGiveUp = Blocks.contains(honest(), block) && (own() & ~state.ignored()) != 0;
    Optional<Outlook> before =
        mayGiveUp ? Optional.of(trials.attacker(state, 0)) : Optional.empty();
    double givenUp = 0;
    do {
      acted.copyFrom(state);
      referee.consider(acted, block);
      double weight = share * protocol.draws.weight();
      if (before.isPresent() && before.get().surelyLoses(own(), trials.attacker(acted, 0))) {
        givenUp += weight;
      }
      settle(weight);
    } while (protocol.draws.advance(0));
    if (givenUp > 0) {
      conduct.leadAtGivingUp.add(trials.lead(state), givenUp);
    }
  }

  private void mine(boolean attackerFirst, double share) {
    for (boolean byAttacker : List.of(true, false)) {
      double chance = share * (byAttacker ? point.alpha() : 1 - point.alpha());
      if (chance == 0) {
        continue;
      }
      do {
        acted.copyFrom(state);
        referee.deliver(acted, acted.defender, attackerFirst);
        int block = referee.mine(acted, byAttacker, protocol.drawKind(referee.isAtLimit(state)));
        double weight = chance * protocol.draws.weight();
        conduct.found.add(kindOf(acted, block), byAttacker ? weight : 0);
        settle(weight);
        conduct.forced.add(referee.isAtLimit(settled), weight);
      } while (protocol.draws.advance(0));
    }
  }

  /** Notes the fate of each block that leaves the DAG after the action. */
  private void settle(double weight) {
    settled.copyFrom(acted);
    Arrays.setAll(settled.names(), block -> block);
    referee.normalize(settled);
    long left = setOf(settled.names(), settled.dag().size());
    long kept = acted.dag().withPast(left);
    decide(Conduct.Fate.LOST, acted.dag().all() & ~kept, weight);
    long past = acted.dag().withPast(Blocks.of(settled.names()[0])) & ~Blocks.GENESIS;
    if (past != 0) {
      int[] blocks = new int[Dag.MAX_BLOCKS];
      long history = setOf(blocks, protocol.history(acted.dag(), acted.defender, blocks));
      decide(Conduct.Fate.IN_HISTORY, past & history, weight);
      decide(Conduct.Fate.REFERRED_TO, past & ~history, weight);
    }
  }

  private void decide(Conduct.Fate fate, long blocks, double weight) {
    long own = acted.dag().attackerMined();
    conduct.ownFates.add(fate, weight * Long.bitCount(blocks & own));
    conduct.honestFates.add(fate, weight * Long.bitCount(blocks & ~own));
  }

  private static long setOf(int[] blocks, int length) {
    return Arrays.stream(blocks, 0, length).mapToLong(Blocks::of).reduce(0, (a, b) -> a | b);
  }
}
