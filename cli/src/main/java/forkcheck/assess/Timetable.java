package forkcheck.assess;

import forkcheck.method.Deadline;
import forkcheck.simulate.SimulationSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.DoubleSupplier;

/**
 * Shares the time that is left among the questions that are left, and turns seconds into efforts.
 */
final class Timetable {
  /** The rest is for a last step that overruns, and for the page. */
  private static final double PLANNED = 0.93;

  /** A slower protocol gets more of the time, up to this factor. */
  private static final double MOST_FAVOURED = 5;

  /** More than this finds little more. It grows with the time, so that a user can still buy it. */
  private static final double MOST_EFFORT_A_SECOND = 50_000;

  private final double seconds;
  private final DoubleSupplier elapsed;
  private final Map<Contender, Double> speeds = new HashMap<>();

  record Step(Contender contender, Question question) {}

  Timetable(double seconds, DoubleSupplier elapsed) {
    this.seconds = seconds;
    this.elapsed = elapsed;
  }

  double whole() {
    return seconds;
  }

  double left() {
    return Math.max(0, PLANNED * seconds - elapsed.getAsDouble());
  }

  /**
   * When a step that should take so long is cut short. Its figure cannot be repeated then, so it
   * has much slack. It is zero once the time is up.
   */
  Duration patience(double planned) {
    double last =
        (1 + PLANNED) / 2 * seconds - Deadline.FINISHING.toMillis() / 1e3 - elapsed.getAsDouble();
    return duration(Math.min(last, 3 * planned + seconds / 20));
  }

  static Duration duration(double seconds) {
    return Duration.ofMillis(Math.max(0, (long) (1000 * seconds)));
  }

  /** Notes how long an attack on revenue has taken. */
  void note(Contender contender, long effort, double taken) {
    speeds.put(contender, effort / Math.max(1e-3, taken));
  }

  /** Of the first of these steps. */
  double secondsFor(List<Step> steps) {
    return left() * weight(steps.get(0)) / steps.stream().mapToDouble(this::weight).sum();
  }

  private double weight(Step step) {
    double fastest = speeds.values().stream().mapToDouble(Double::doubleValue).max().orElse(1);
    return step.question().weight()
        * Math.min(
            MOST_FAVOURED, Math.sqrt(fastest / speeds.getOrDefault(step.contender(), fastest)));
  }

  /**
   * A round number. It is empty if even the least effort would take too much from the other steps.
   */
  OptionalLong effortFor(Step step, double planned) {
    double speed = speeds.getOrDefault(step.contender(), 0.0) / step.question().cost();
    double affordable =
        speed * (step.question().isMain() ? Math.max(planned, left() / 2) : 2 * planned);
    double effort =
        Math.min(speed * planned, MOST_EFFORT_A_SECOND * seconds / step.question().cost());
    return affordable < SimulationSettings.LEAST_EFFORT
        ? OptionalLong.empty()
        : OptionalLong.of(
            Math.max(
                SimulationSettings.LEAST_EFFORT,
                BigDecimal.valueOf(effort).round(new MathContext(2)).longValue()));
  }
}
