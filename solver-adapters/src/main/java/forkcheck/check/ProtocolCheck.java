package forkcheck.check;

import forkcheck.base.Caveat;
import forkcheck.base.ForkcheckException;
import forkcheck.base.Numbers;
import forkcheck.base.Workers;
import forkcheck.check.TwinRun.Loss;
import forkcheck.explore.Explorer;
import forkcheck.explore.Progress;
import forkcheck.explore.TooManyStatesException;
import forkcheck.mdp.Point;
import forkcheck.memo.Protocol;
import forkcheck.protocol.Program;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ProtocolFunction;
import forkcheck.solver.ProgressCheck;
import forkcheck.space.AttackSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tries a protocol against the model's assumptions. */
public final class ProtocolCheck {
  private static final int HONEST_RUNS = 4;
  private static final int HONEST_LIMIT = 24;
  private static final int EXPLORED_LIMIT = 5;
  private static final int MAX_EXPLORED_STATES = 200_000;

  /** Short runs come first, so that a fault shows in a small DAG. */
  private static final List<Runs> THOROUGH =
      List.of(
          new Runs(2, 50, 1000),
          new Runs(3, 200, 2000),
          new Runs(4, 500, 3000),
          new Runs(5, 1000, 5000),
          new Runs(7, 2000, 8000),
          new Runs(9, 3000, 12_000),
          new Runs(12, 6000, 25_000),
          new Runs(16, 3000, 15_000));

  private static final List<Runs> QUICK =
      List.of(
          new Runs(3, 30, 500),
          new Runs(5, 100, 1500),
          new Runs(8, 200, 2500),
          new Runs(12, 200, 2500));

  private final Metered program;
  private final String staleRemedy;
  private final Supplier<Protocol> protocols;
  private final AttackSpace space;
  private final SplittableRandom random;
  private final TieBreaks ties;
  private int runs;

  /** Runs of so many blocks, until their count or their work in Python reaches a bound. */
  private record Runs(int blocks, int count, int work) {}

  /**
   * What a check without a fault has found.
   *
   * @param states how many of the smallest states it tried
   * @param maxBlocks the size of those
   * @param caveats what is allowed, but probably not meant
   */
  public record Report(int states, int maxBlocks, int runs, List<Caveat> caveats) {}

  private ProtocolCheck(Metered program, long seed, String staleRemedy) {
    this.program = program;
    this.staleRemedy = staleRemedy;
    space = program.space(AttackSpace.MAX_LIMIT);
    protocols = space.protocols();
    random = new SplittableRandom(seed);
    ties = new TieBreaks(space);
  }

  /**
   * The thorough check.
   *
   * @param log hears of each stage as it begins
   * @throws ProtocolFault the first that it finds
   */
  public static Report run(Program program, long seed, Consumer<String> log) {
    ProtocolCheck check = new ProtocolCheck(new Metered(program, true), seed, TwinRun.STALE_REMEDY);
    log.accept("calling every function in the smallest states");
    check.space.requireFinite();
    int states = SmallStates.visit(check.protocols);
    log.accept("comparing random runs with runs that drop nothing");
    refuse(check.twinRuns(THOROUGH));
    check.honestRuns(HONEST_RUNS);
    refuse(check.longRuns(20, 40));
    List<Caveat> caveats = new ArrayList<>();
    check.lostForks().ifPresent(caveats::add);
    log.accept("exploring small limits");
    check.explore().ifPresent(caveats::add);
    check.fairness().ifPresent(caveats::add);
    caveats.addAll(check.doubts());
    return new Report(states, SmallStates.MAX_BLOCKS, check.runs, caveats);
  }

  private static void refuse(Optional<Loss> loss) {
    if (loss.isPresent()) {
      // Only a model with a limit drops stale blocks.
      throw loss.get().kind() == Caveat.Kind.STALE_BLOCK
          ? loss.get().fault().ofSize()
          : loss.get().fault();
    }
  }

  /** A fraction of the work. A fault is one more caveat, as the figure is wanted all the same. */
  static List<Caveat> quick(Program program, String staleRemedy) {
    List<Caveat> caveats = new ArrayList<>();
    try {
      program.doubts(); // forgets the calls that came before, which depend on the cache
      ProtocolCheck check = new ProtocolCheck(new Metered(program, false), 1, staleRemedy);
      noting(caveats, () -> check.twinRuns(QUICK).map(ProtocolCheck::caveat));
      noting(caveats, () -> check.longRuns(30).map(ProtocolCheck::caveat));
      noting(caveats, check::fairness);
      caveats.addAll(check.doubts());
    } catch (ProtocolFault fault) {
      if (caveats.isEmpty()) {
        caveats.add(Caveat.Kind.PROTOCOL_FAULT.saying(fault.headline()));
      }
    }
    return caveats;
  }

  /** The first caveat of each kind is enough. */
  private static void noting(List<Caveat> caveats, Supplier<Optional<Caveat>> test) {
    Optional<Caveat> found;
    try {
      found = test.get();
    } catch (ProtocolFault fault) {
      found = Optional.of(caveat(new Loss(Caveat.Kind.PROTOCOL_FAULT, fault)));
    } catch (ForkcheckException failure) {
      found = Optional.of(Caveat.Kind.PROTOCOL_FAULT.saying(String.valueOf(failure.getMessage())));
    }
    found
        .filter(caveat -> caveats.stream().noneMatch(earlier -> earlier.kind() == caveat.kind()))
        .ifPresent(caveats::add);
  }

  private static Caveat caveat(Loss loss) {
    return loss.kind().saying(loss.fault().headline() + " (check shows the DAG)");
  }

  private Optional<Loss> twinRuns(List<Runs> plan) {
    TwinRun twins = new TwinRun(space, staleRemedy);
    Optional<Loss> loss = Optional.empty();
    for (Runs stage : plan) {
      long end = program.work() + stage.work();
      for (int run = 0;
          loss.isEmpty() && run < stage.count() && program.work() < end;
          run++, runs++) {
        loss = twins.check(ties.watching(RandomAttacker.withHabits(random)), stage.blocks());
      }
    }
    return loss;
  }

  /** Nearly honest, so that the history grows long and rules about absolute heights show. */
  private Optional<Loss> longRuns(int... lengths) {
    Optional<Loss> loss = Optional.empty();
    for (int i = 0; loss.isEmpty() && i < lengths.length; i++, runs++) {
      loss =
          new TwinRun(space, staleRemedy)
              .check(RandomAttacker.straying(random, 1.0 / lengths[i]), lengths[i]);
    }
    return loss;
  }

  private Optional<Caveat> lostForks() {
    Optional<LostForks.Stuck> stuck = LostForks.find(space);
    if (stuck.filter(LostForks.Stuck::forGood).isPresent()) {
      throw LostForks.fault(stuck.get(), protocols.get()).ofSize();
    }
    return stuck.map(fork -> LostForks.caveat(fork, protocols.get()));
  }

  private void honestRuns(int count) {
    for (int run = 0; run < count; run++, runs++) {
      // The limit leaves an honest attacker alone, but ends a long row of one kind.
      HonestRun.check(new AttackSpace(protocols, HONEST_LIMIT, false, false), random);
    }
  }

  private Optional<Caveat> fairness() {
    return Fairness.doubt(protocols, random);
  }

  private List<Caveat> doubts() {
    List<Caveat> doubts = new ArrayList<>(program.doubts());
    boolean toldOfHash = doubts.stream().anyMatch(doubt -> doubt.kind() == Caveat.Kind.BLOCK_ORDER);
    // A file refuses canonization when block numbers matter to it.
    if (!toldOfHash && (ties.found() || program.declarations().canonizationRefusal().isPresent())) {
      doubts.add(
          Caveat.Kind.BLOCK_ORDER.saying(
              protocols.get().fault(ProtocolFunction.HISTORY, TieBreaks.BY_ORDER).headline()));
    }
    return doubts;
  }

  /** Shows an attacker who can keep the DAG from shrinking, or the history from growing. */
  private Optional<Caveat> explore() {
    Explorer explorer = new Explorer(new Workers(1), MAX_EXPLORED_STATES, Progress.SILENT);
    // At limit 2 a puzzle's at_limit leaves one kind, which need not make progress alone.
    int smallest = program.declarations().puzzle().atLimit() > 0 ? 3 : 2;
    for (int limit = smallest; limit <= EXPLORED_LIMIT; limit++) {
      try {
        ProgressCheck.require(
            explorer.explore(new AttackSpace(protocols, limit, false, false)), new Point(0.5, 0.5));
      } catch (TooManyStatesException largeIsNoFault) {
        return limit > smallest + 1
            ? Optional.empty()
            : Optional.of(
                Caveat.Kind.CHECK_SKIPPED.saying(
                    "it was not checked whether an attacker can stall the protocol, as limit %s already has more than %s states"
                        .formatted(limit, Numbers.grouped(MAX_EXPLORED_STATES))));
      }
    }
    return Optional.empty();
  }
}
