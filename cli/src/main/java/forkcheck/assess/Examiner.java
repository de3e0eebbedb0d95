package forkcheck.assess;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.AttackCaveats;
import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.analysis.Threshold;
import forkcheck.base.Caveat;
import forkcheck.base.ForkcheckException;
import forkcheck.base.StoppedException;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.search.Search;
import forkcheck.search.SearchResult;
import forkcheck.search.SearchSettings;
import forkcheck.simulate.Confirmations;
import forkcheck.simulate.Estimate;
import forkcheck.simulate.MeasuredThreshold;
import forkcheck.simulate.Measurement;
import forkcheck.simulate.Simulation;
import forkcheck.simulate.SimulationSettings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers questions about one contender, each just as the matching command would. */
final class Examiner {
  /** A wait grows with the logarithm of the chance, which therefore need not be known finely. */
  static final double PRECISION_OF_CHANCES = 0.15;

  /** With any of these, a search would be wrong or would say little. */
  private static final Set<Caveat.Kind> UNFIT_FOR_SEARCH =
      EnumSet.of(
          Caveat.Kind.PROTOCOL_FAULT,
          Caveat.Kind.STALE_BLOCK,
          Caveat.Kind.TRUNCATION,
          Caveat.Kind.LOST_PAYMENT,
          Caveat.Kind.IDLE_PARAMETER,
          Caveat.Kind.CROWDED_LIMIT,
          Caveat.Kind.STUCK_ATTACKER);

  private final Models models;
  private final Contender contender;
  private final long seed;
  private final Assessor.Teller teller;
  private final Simulation revenue;
  private @Nullable Search search;
  private double solutionsPerBlock;

  Examiner(Models models, Contender contender, long seed, Assessor.Teller teller) {
    this.models = models;
    this.contender = contender;
    this.seed = seed;
    this.teller = teller;
    ModelSpec spec = contender.model().spec();
    revenue = Simulation.of(models, spec.protocol(), spec.params()).on(contender.network());
  }

  Contender contender() {
    return contender;
  }

  double solutionsPerBlock() {
    solutionsPerBlock = solutionsPerBlock > 0 ? solutionsPerBlock : revenue.solutionsPerBlock();
    return solutionsPerBlock;
  }

  Reading attack(Question question, Goal goal, long effort) {
    Measurement measured =
        (goal.isRevenue() ? revenue : revenue.toward(goal))
            .attack(question.point(), settings(effort));
    Measurement.Figures figures =
        new Measurement.Figures(measured.value(), measured.honestValue(), measured.surplus());
    return new Reading(
        contender,
        question,
        measured.finding(),
        goal.isRevenue() ? gain(figures) : measured.value(),
        effort,
        measured.strategy().inWords(),
        new Reading.OfGoal(goal, figures, solutionsPerBlock()),
        lasting(measured.caveats()));
  }

  Reading threshold(Question question, long effort) {
    MeasuredThreshold found = revenue.threshold(question.point().gamma(), settings(effort));
    boolean isCut =
        found.caveats().stream().anyMatch(doubt -> doubt.kind() == Caveat.Kind.STOPPED_EARLY);
    if (isCut && found.alpha().isEmpty()) {
      throw new StoppedException();
    }
    return threshold(
        question,
        found.alpha(),
        found.smallestSurplus(),
        effort,
        found.attack().map(one -> one.strategy().inWords()).orElse(""),
        lasting(found.caveats()));
  }

  private Reading threshold(
      Question question,
      OptionalDouble alpha,
      double smallestSurplus,
      long effort,
      String attack,
      List<Caveat> caveats) {
    return new Reading(
        contender,
        question,
        alpha.isPresent() ? Finding.ATTACK : Finding.NONE_FOUND,
        exactly(alpha.orElse(1)),
        effort,
        attack,
        new Reading.OfThreshold(smallestSurplus),
        caveats);
  }

  /** {@code unit} is what a solution takes, in the unit of the wait. */
  Reading waiting(Question question, long effort, double unit) {
    Confirmations found =
        revenue.confirmationsFor(
            question.point(), 0, Aspect.RISK, settings(effort).withPrecision(PRECISION_OF_CHANCES));
    Reading.OfWait rows = new Reading.OfWait(found.rows());
    Optional<Confirmations.Row> enough = rows.enough();

    Optional<Confirmations.Row> perhapsEnough =
        found.rows().stream().filter(row -> row.chance().low() < Aspect.RISK).findFirst();
    double least = unit * perhapsEnough.orElse(rows.last()).solutionsWaited();
    double shown = enough.map(row -> unit * row.solutionsWaited()).orElse(Double.POSITIVE_INFINITY);
    return new Reading(
        contender,
        question,
        Finding.ATTACK,
        new Estimate(enough.isPresent() ? shown : least, least, shown),
        effort,
        "Mine in private from the block before the payment, never give up, and release everything once that undoes the payment.",
        rows,
        lasting(found.caveats()));
  }

  /** Throws if a search does not fit the protocol. */
  Reading searched(Question question, SearchSettings settings) {
    Search ready = search();
    boolean isThreshold = question.aspect() == Aspect.THRESHOLD;
    SearchResult found =
        isThreshold
            ? ready.findThreshold(
                question.point().gamma(), Analysis.DEFAULT_SURPLUS_TOLERANCE, settings)
            : ready.find(question.point(), settings);
    Analysis analysis = new Analysis(found.model(), Goal.revenue(), false, models.workers());
    String attack = teller.tell(analysis, found.point(), found.attack());
    List<Caveat> caveats = new ArrayList<>(ready.modelCaveats());
    caveats.addAll(found.caveats());
    if (isThreshold) {
      Threshold threshold = found.threshold().orElseThrow();
      AttackCaveats.fading(threshold).ifPresent(caveats::add);
      return threshold(
          question,
          threshold.alpha(),
          threshold.leastSurplus(),
          found.effort().budget(),
          attack,
          caveats);
    }
    double value = analysis.value(found.point(), found.attack());
    double surplus = found.attack().surplus();
    Measurement.Figures figures =
        new Measurement.Figures(
            exactly(value), exactly(analysis.honest(found.point())), exactly(surplus));
    return new Reading(
        contender,
        question,
        Finding.of(Goal.revenue(), value, surplus, false),
        gain(figures),
        found.effort().budget(),
        attack,
        new Reading.OfGoal(Goal.revenue(), figures, solutionsPerBlock()),
        caveats);
  }

  private Search search() {
    if (search == null) {
      if (revenue.protocol().readsClock()) {
        throw new ForkcheckException("it reads the clock");
      }
      Search made = Search.of(models, contender.model().spec());
      for (Caveat doubt : made.modelCaveats()) {
        if (UNFIT_FOR_SEARCH.contains(doubt.kind())) {
          throw new ForkcheckException(doubt.text());
        }
      }
      search = made;
    }
    return search;
  }

  private SimulationSettings settings(long effort) {
    return SimulationSettings.defaults().withSeed(seed).withEffort(effort);
  }

  private static Estimate gain(Measurement.Figures figures) {
    Estimate honest = figures.honest();
    if (honest.low() <= 0) {
      throw new ForkcheckException(
          "honest mining was not shown to earn the attacker anything, so a gain has no scale");
    }
    Estimate surplus = figures.surplus();
    return new Estimate(
        surplus.value() / honest.value(),
        Math.min(surplus.low() / honest.low(), surplus.low() / honest.high()),
        Math.max(surplus.high() / honest.low(), surplus.high() / honest.high()));
  }

  private static Estimate exactly(double value) {
    return new Estimate(value, value, value);
  }

  /** The user has asked for no precision, and sees each interval. */
  private static List<Caveat> lasting(List<Caveat> caveats) {
    return caveats.stream().filter(doubt -> doubt.kind() != Caveat.Kind.WIDE_INTERVAL).toList();
  }
}
