package forkcheck.assess;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.analysis.Goal;
import forkcheck.assess.Timetable.Step;
import forkcheck.base.Caveat;
import forkcheck.base.ForkcheckException;
import forkcheck.base.StoppedException;
import forkcheck.base.Work;
import forkcheck.mdp.Point;
import forkcheck.method.Deadline;
import forkcheck.model.Models;
import forkcheck.protocol.ProtocolFault;
import forkcheck.results.Stopwatch;
import forkcheck.search.SearchSettings;
import forkcheck.simulate.SimulationSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Checks a protocol, and then puts each question to it and to the others, as far as the time goes.
 */
public final class Assessor {
  /**
   * The work of the reorganisations that count as deep, in solutions, unless two blocks of a
   * protocol hold more.
   */
  private static final int DEEP = 12;

  /**
   * Shares of the time: the most for the check, for one protocol's pilot runs, and for its last
   * trial of speed.
   */
  private static final double FOR_CHECK = 0.2;

  private static final double FOR_PILOT = 0.3;
  private static final double FOR_TRIAL = 0.005;
  private static final int TRIAL_GROWTH = 5;

  /** A search's budget stands for so many solutions of a fixed effort. */
  private static final int EFFORT_OF_A_STATE = 100;

  private static final String NO_TIME = "there was no time; raise --time-limit";

  /** Says what a searched policy does. */
  @FunctionalInterface
  public interface Teller {
    String tell(Analysis analysis, Point point, Attack attack);
  }

  /**
   * What the user asks for.
   *
   * @param effort of every figure; without it the efforts fill the time
   * @param time that is left
   */
  public record Brief(
      List<Contender> contenders, Point point, long seed, OptionalLong effort, Duration time) {}

  private final Brief brief;
  private final Consumer<String> log;
  private final Timetable timetable;
  private final Map<Contender, Examiner> examiners = new LinkedHashMap<>();
  private final Map<Contender, Double> solutionsPerBlock = new HashMap<>();
  private final Map<Step, Reading> readings = new LinkedHashMap<>();

  /** The titles of the questions that lack an answer, by the reason. */
  private final Map<String, List<String>> gaps = new LinkedHashMap<>();

  private final List<String> remarks = new ArrayList<>();
  private final Set<Contender> unsearchable = new HashSet<>();

  public Assessor(Models models, Brief brief, Teller teller, Consumer<String> log) {
    this.brief = brief;
    this.log = log;
    timetable = new Timetable(brief.time().toMillis() / 1e3, new Stopwatch()::seconds);
    brief
        .contenders()
        .forEach(one -> examiners.put(one, new Examiner(models, one, brief.seed(), teller)));
  }

  /**
   * A stop leaves the rest not judged. A protocol that cannot be simulated at all is refused at the
   * start.
   *
   * @param check of the protocol under assessment, which gives its caveats and throws its faults
   */
  public Assessment run(Supplier<List<Caveat>> check) {
    Contender subject = brief.contenders().get(0);
    List<Caveat> checked =
        within(Timetable.duration(FOR_CHECK * timetable.whole()), () -> checked(subject, check))
            .orElseGet(
                () -> {
                  gap(subject, "the whole check", "there was no time; run forkcheck check");
                  return List.of();
                });
    examiners.values().forEach(this::prepare);
    List<Step> steps = new ArrayList<>();
    Question.at(brief.point())
        .forEach(question -> brief.contenders().forEach(one -> steps.add(new Step(one, question))));
    for (int next = 0; next < steps.size(); next++) {
      if (isWanted(steps.get(next))) {
        log.accept(
            "[%s/%s] %s: %s"
                .formatted(
                    next + 1,
                    steps.size(),
                    steps.get(next).contender().name(),
                    steps.get(next).question().title()));
        take(steps.subList(next, steps.size()).stream().filter(step -> !isRuledOut(step)).toList());
      }
    }
    if (readings.isEmpty() && Work.current().reason().isPresent()) {
      throw new StoppedException();
    }
    return new Assessment(
        brief.contenders(),
        brief.point(),
        brief.seed(),
        List.copyOf(readings.values()),
        gaps.entrySet().stream()
            .map(gap -> String.join("; ", gap.getValue()) + " " + gap.getKey())
            .toList(),
        List.copyOf(remarks),
        checked);
  }

  /** A fault that only a size limit has rules out the search, and not the simulation. */
  private List<Caveat> checked(Contender subject, Supplier<List<Caveat>> check) {
    try {
      List<Caveat> caveats = check.get();
      remarks.add("The check found no fault in " + subject.name() + ".");
      return caveats;
    } catch (ProtocolFault fault) {
      if (!fault.isOfSize()) {
        throw fault;
      }
      unsearchable.add(subject);
      return List.of(
          Caveat.Kind.CHECK_SKIPPED.saying(
              "the check ended at a fault that only a model with a size limit has, so the protocol was only simulated: "
                  + fault.headline()));
    }
  }

  /**
   * Learns what a block holds, and by ever longer attacks on revenue how fast the protocol runs.
   */
  private void prepare(Examiner examiner) {
    Contender contender = examiner.contender();
    Duration patience = timetable.patience(FOR_PILOT * timetable.whole() / 3);
    within(patience, examiner::solutionsPerBlock)
        .ifPresent(known -> solutionsPerBlock.put(contender, known));
    Step step = new Step(contender, Question.at(brief.point()).get(0));
    boolean goesOn = brief.effort().isEmpty() && solutionsPerBlock.containsKey(contender);
    for (long effort = SimulationSettings.LEAST_EFFORT; goesOn; effort *= TRIAL_GROWTH) {
      Stopwatch watch = new Stopwatch();
      goesOn =
          simulate(step, effort, patience).isEmpty()
              && watch.seconds() < FOR_TRIAL * timetable.whole();
    }
  }

  private boolean isRuledOut(Step step) {
    return step.question().isSearched()
        && (unsearchable.contains(step.contender())
            || unsearchable.contains(brief.contenders().get(0)));
  }

  /** The others are asked only what the subject has answered. */
  private boolean isWanted(Step step) {
    Contender subject = brief.contenders().get(0);
    return !isRuledOut(step)
        && (step.contender().equals(subject)
            || readings.containsKey(new Step(subject, step.question())));
  }

  /** Takes the first of the steps that are left. */
  private void take(List<Step> left) {
    Step step = left.get(0);
    double planned = timetable.secondsFor(left);
    if (step.question().isSearched()) {
      search(step, planned);
      return;
    }
    OptionalLong effort =
        brief.effort().isPresent() ? brief.effort() : timetable.effortFor(step, planned);
    Reading trial = readings.get(step);
    if (trial != null && effort.orElse(0) < 2 * trial.effort()) {
      return;
    }
    Optional<String> failure =
        effort.isEmpty() || !solutionsPerBlock.containsKey(step.contender())
            ? Optional.of(whyStopped())
            : simulate(
                step,
                effort.getAsLong(),
                timetable.patience(brief.effort().isPresent() ? timetable.whole() : planned));
    failure
        .filter(why -> trial == null)
        .ifPresent(why -> gap(step.contender(), step.question().title(), why));
  }

  /** Returns why there is no reading. */
  private Optional<String> simulate(Step step, long effort, Duration patience) {
    Stopwatch watch = new Stopwatch();
    Optional<Reading> reading;
    try {
      reading = within(patience, () -> simulated(step, effort));
    } catch (ForkcheckException noFigure) {
      return Optional.of(excuse(step.contender(), noFigure));
    } finally {
      if (step.question().aspect() == Aspect.REVENUE) {
        timetable.note(step.contender(), effort, watch.seconds());
      }
    }
    reading.ifPresent(known -> readings.put(step, known));
    return reading.isPresent() ? Optional.empty() : Optional.of(whyStopped());
  }

  private Reading simulated(Step step, long effort) {
    Examiner examiner = Objects.requireNonNull(examiners.get(step.contender()));
    Question question = step.question();
    return switch (question.aspect()) {
      case THRESHOLD -> examiner.threshold(question, effort);
      case REVENUE -> examiner.attack(question, Goal.revenue(), effort);
      case CENSORSHIP -> examiner.attack(question, Goal.censorship(), effort);
      case REORGANISATIONS ->
          examiner.attack(
              question,
              Goal.reorg(
                  depthOfEqualWork(
                      Objects.requireNonNull(solutionsPerBlock.get(step.contender())),
                      solutionsPerBlock.values())),
              effort);
      case WAIT ->
          examiner.waiting(
              question,
              effort,
              Assessment.waitsInSeconds(brief.contenders())
                  ? step.contender().network().interval()
                  : 1);
    };
  }

  /**
   * The work is that of whole blocks of the coarsest protocol. It takes two, as a rival of one
   * block can reuse its votes.
   */
  static int depthOfEqualWork(double solutionsPerBlock, Collection<Double> ofAll) {
    double coarsest = Collections.max(ofAll);
    return (int)
        Math.round(Math.max(2, Math.round(DEEP / coarsest)) * coarsest / solutionsPerBlock);
  }

  /** A search only adds to the simulations, so nothing is missing without it. */
  private void search(Step step, double planned) {
    SearchSettings settings =
        brief.effort().isPresent()
            ? SearchSettings.of(
                (int)
                    Math.min(
                        SearchSettings.DEFAULT_BUDGET,
                        brief.effort().getAsLong() / EFFORT_OF_A_STATE))
            : SearchSettings.of(SearchSettings.DEFAULT_BUDGET)
                .withTimeLimit(Timetable.duration(0.7 * planned));
    Examiner examiner = Objects.requireNonNull(examiners.get(step.contender()));
    try {
      readings.put(
          step,
          within(
                  timetable.patience(brief.effort().isPresent() ? timetable.whole() : planned),
                  () -> examiner.searched(step.question(), settings))
              .orElseThrow(() -> new ForkcheckException(whyStopped())));
    } catch (ForkcheckException unfit) {

      unsearchable.add(step.contender());
      remarks.add(
          "No search for the %s of %s: %s."
              .formatted(
                  step.question().aspect().label(),
                  step.contender().name(),
                  excuse(step.contender(), unfit)));
    }
  }

  /**
   * A fault of the protocol under assessment ends it. Any other failure costs only its own figure.
   */
  private String excuse(Contender contender, ForkcheckException failure) {
    if (failure instanceof ProtocolFault fault
        && !fault.isOfSize()
        && contender.equals(brief.contenders().get(0))) {
      throw fault;
    }
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  private void gap(Contender contender, String title, String why) {
    gaps.computeIfAbsent("of " + contender.name() + ": " + why, reason -> new ArrayList<>())
        .add(title);
  }

  private static String whyStopped() {
    return Work.current()
        .reason()
        .filter(why -> why != Work.Reason.TIME_LIMIT)
        .map(Work.Reason::clause)
        .orElse(NO_TIME);
  }

  /** Empty if the task's own time or a stop of the whole has left it without a result. */
  private static <T> Optional<T> within(Duration time, Supplier<T> task) {
    Work whole = Work.current();
    return time.isZero() || whole.reason().isPresent()
        ? Optional.empty()
        : Work.attempt(
                () -> whole.reason().isPresent(),
                () -> Work.apart(Optional.of(time), Deadline.FINISHING, task))
            .flatMap(result -> result);
  }
}
