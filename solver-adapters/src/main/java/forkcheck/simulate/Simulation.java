package forkcheck.simulate;

import forkcheck.analysis.Goal;
import forkcheck.arena.Network;
import forkcheck.arena.Shortcuts;
import forkcheck.base.BadInputException;
import forkcheck.base.Caveat;
import forkcheck.base.Numbers;
import forkcheck.base.Stable;
import forkcheck.base.Work;
import forkcheck.base.Workers;
import forkcheck.check.Caveats;
import forkcheck.mdp.Point;
import forkcheck.model.LoadedProtocol;
import forkcheck.model.Models;
import forkcheck.protocol.Program;
import forkcheck.strategy.Strategy;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds and measures attacks on one protocol by playing them, with no limit on their size. The same
 * settings give the same result on any number of threads. Use it before its {@link Models} are
 * closed.
 */
public final class Simulation {
  /** A threshold tries about ten points, each with this share of the budget. */
  private static final double SHARE_OF_A_PROBE = 0.2;

  private static final double SHARE_OF_THE_PILOT = 0.0005;

  private final LoadedProtocol protocol;
  private final Goal goal;
  private final Network network;
  private final Workers workers;

  /** Set once a spliced history has been wrong. */
  private Shortcuts shortcuts = Shortcuts.ALL;

  /** What the pilot runs have shown. They do not depend on the point or the seed. */
  private record Survey(Scene scene, double workPerSolution) {}

  private @Nullable Survey survey;

  private Simulation(LoadedProtocol protocol, Goal goal, Network network, Workers workers) {
    this.network = network;
    this.protocol = protocol;
    this.goal = goal;
    this.workers = workers;
  }

  /** For revenue. The protocol is the name of a bundled one, or a file. */
  @Stable
  public static Simulation of(Models models, String protocol, Map<String, BigDecimal> params) {
    return of(models.protocol(protocol, params), models.workers());
  }

  public static Simulation of(LoadedProtocol protocol, Workers workers) {
    return new Simulation(protocol, Goal.revenue(), Network.PERFECT, workers);
  }

  @Stable
  public Simulation toward(Goal other) {
    return new Simulation(protocol, other, network, workers);
  }

  /** With a clock, and perhaps a delay. */
  @Stable
  public Simulation on(Network other) {
    return new Simulation(protocol, goal, other, workers);
  }

  public Network network() {
    return network;
  }

  public LoadedProtocol protocol() {
    return protocol;
  }

  public Goal goal() {
    return goal;
  }

  /** The best attack that it finds, measured on random numbers that had no part in finding it. */
  @Stable
  public Measurement attack(Point point, SimulationSettings settings) {
    return measured(point, settings, inquiry -> inquiry.find(List.of()));
  }

  @Stable
  public Measurement evaluate(Strategy strategy, Point point, SimulationSettings settings) {
    return measured(point, settings, inquiry -> strategy);
  }

  private Measurement measured(
      Point point, SimulationSettings settings, Function<Inquiry, Strategy> choice) {
    List<Caveat> caveats = caveats();
    return guarded(
        () -> {
          Inquiry inquiry = inquiry(point, settings, 1, new SplittableRandom(settings.seed()));
          return inquiry.measure(choice.apply(inquiry)).withCaveatsFirst(caveats);
        });
  }

  /** The effort is that of each α that it tries. */
  @Stable
  public MeasuredThreshold threshold(double gamma, SimulationSettings settings) {
    Point.checkGamma(gamma);
    List<Caveat> caveats = caveats();
    return guarded(
        () -> {
          SplittableRandom seeds = new SplittableRandom(settings.seed());
          double share = settings.effort().isPresent() ? 1 : SHARE_OF_A_PROBE;
          return new ThresholdScan(
                  alpha -> inquiry(new Point(alpha, gamma), settings, share, seeds.split()),
                  caveats)
              .run();
        });
  }

  /** The work that one block of the history stands for under honest mining. */
  public double solutionsPerBlock() {
    return guarded(() -> Pilot.solutionsPerBlock(survey().scene()));
  }

  /** The start of one run, long enough to show several forks. */
  public Chronicle chronicle(Strategy strategy, Point point, long seed) {
    return guarded(() -> Chronicle.of(survey().scene().at(point), strategy, seed));
  }

  /**
   * The chance that one attack undoes a payment, at each depth up to this one. The precision is a
   * share of each chance.
   */
  @Stable
  public Confirmations confirmations(
      Point point, int headStart, int depth, SimulationSettings settings) {
    Numbers.whole("the depth", Integer.toString(depth), 1, Confirmations.MAX_DEPTH);
    return races(point, headStart, settings, races -> races.upTo(depth));
  }

  /** The same up to the smallest depth at which the chance is shown to be below the risk. */
  @Stable
  public Confirmations confirmationsFor(
      Point point, int headStart, double risk, SimulationSettings settings) {
    Confirmations.checkRisk(risk);
    return races(point, headStart, settings, races -> races.downTo(risk));
  }

  private Confirmations races(
      Point point,
      int headStart,
      SimulationSettings settings,
      Function<PaymentRaces, Confirmations> question) {
    Numbers.whole("the head start", Integer.toString(headStart), 0, Confirmations.MAX_HEAD_START);
    List<Caveat> caveats = caveats();
    return guarded(
        () ->
            question.apply(
                new PaymentRaces(
                    survey().scene().at(point), headStart, settings, caveats, workers)));
  }

  private Inquiry inquiry(
      Point point, SimulationSettings settings, double share, SplittableRandom seeds) {
    Survey known = survey();
    Budget budget =
        Budget.of(settings.effort(), known.scene(), known.workPerSolution()).part(share);
    return new Inquiry(
        known.scene().at(point),
        settings.precision(goal),
        settings.effort(),
        budget,
        seeds,
        workers);
  }

  /**
   * Those of the short check that hold without a limit too. Blocks are not dropped here, and runs
   * show a fault themselves.
   */
  public List<Caveat> caveats() {
    guarded(this::survey);
    if (protocol.readsClock()) {
      return protocol.program().doubts();
    }
    return Caveats.ofProtocol(protocol).stream()
        .filter(
            caveat ->
                !EnumSet.of(
                        Caveat.Kind.STALE_BLOCK, Caveat.Kind.TRUNCATION, Caveat.Kind.LOST_PAYMENT)
                    .contains(caveat.kind()))
        .toList();
  }

  private Survey survey() {
    if (survey == null) {
      if (!network.hasClock() && protocol.readsClock()) {
        throw new BadInputException(
            protocol.source().label()
                + " calls arrival(), so it needs the interval, the mean seconds between two solutions");
      }
      survey =
          Work.phase(
              "trying the protocol in long runs",
              () -> {
                Program program = protocol.parallelProgram();
                Scene scene = new Scene(program, goal, new Point(0, 0), network, shortcuts);
                scene = Pilot.withCheapestWindow(scene);
                double cost = Pilot.survey(scene);
                scene = Pilot.withKindsOfHistory(Pilot.withAffordableForks(scene, cost));
                long replayed =
                    Budget.of(OptionalLong.empty(), scene, cost).buys(SHARE_OF_THE_PILOT);
                return new Survey(Pilot.withWindow(Pilot.withOverrides(scene), replayed), cost);
              });
    }
    return survey;
  }

  /** Starts again without splicing if that has gone wrong. */
  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (Shortcuts.BadSplice bad) {
      shortcuts = shortcuts.withoutSplices();
      survey = null;
      return work.get();
    }
  }
}
