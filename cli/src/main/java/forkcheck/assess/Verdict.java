package forkcheck.assess;

import forkcheck.analysis.Finding;
import forkcheck.base.Numbers;
import forkcheck.mdp.Point;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says in a few sentences what an assessment shows, and no more than that. */
public final class Verdict {
  public static final String LIMITS =
      "Each figure is that of one attack that was found in our model, with one attacker and one honest defender. A stronger attack may exist, on either side.";

  private final Assessment assessment;
  private final Phrases phrases;

  private Verdict(Assessment assessment) {
    this.assessment = assessment;
    phrases = new Phrases(assessment.waitsInSeconds());
  }

  public static List<String> of(Assessment assessment) {
    Verdict verdict = new Verdict(assessment);
    List<String> lines = new ArrayList<>(List.of(verdict.onRevenue()));
    IntStream.range(1, assessment.contenders().size())
        .forEach(other -> lines.addAll(verdict.beside(other)));
    verdict.onEffort().ifPresent(lines::add);
    return lines;
  }

  private String onRevenue() {
    String name = assessment.subject().name();
    List<Reading> own =
        ofSubject()
            .filter(
                reading ->
                    Set.of(Aspect.THRESHOLD, Aspect.REVENUE).contains(reading.question().aspect()))
            .toList();
    Optional<Double> asAssessed =
        leastPaying(own.stream().filter(reading -> !lacksTheDelay(reading)));
    Optional<Double> withoutDelay =
        leastPaying(own.stream().filter(Verdict::lacksTheDelay))
            .filter(alpha -> alpha < asAssessed.orElse(1.0));
    if (asAssessed.isEmpty() && withoutDelay.isEmpty()) {
      return own.isEmpty()
          ? "The revenue of " + name + " was not judged."
          : "No attack on the revenue of %s was found to pay a minority at γ = %s. That does not show that there is none."
              .formatted(name, Numbers.text(assessment.point().gamma()));
    }
    List<Reading> gains =
        own.stream()
            .filter(
                reading ->
                    reading.question().isMain()
                        && reading.question().aspect() == Aspect.REVENUE
                        && reading.finding() == Finding.ATTACK)
            .sorted(Comparator.comparingDouble(reading -> -reading.figure().value()))
            .toList();
    String gain =
        gains.stream()
            .filter(reading -> !lacksTheDelay(reading))
            .findFirst()
            .map(
                reading ->
                    " With %s it earns %s more than by honest mining%s."
                        .formatted(
                            percent(assessment.point().alpha()),
                            gain(reading),
                            lacksTheDelay(gains.get(0))
                                ? " (" + gain(gains.get(0)) + " without delay)"
                                : ""))
            .orElse("");
    return "%s can be gamed: an attack pays a miner with %s of the hash rate%s.%s"
        .formatted(
            name,
            percent(asAssessed.or(() -> withoutDelay).orElseThrow()),
            withoutDelay
                .map(
                    alpha ->
                        asAssessed.isEmpty()
                            ? ", at least without delay"
                            : " (" + percent(alpha) + " without delay)")
                .orElse(""),
            gain);
  }

  private String gain(Reading reading) {
    return phrases.figure(reading).replace("+", "");
  }

  private Optional<String> onEffort() {
    List<String> rough =
        ofSubject()
            .filter(reading -> reading.question().isMain() && reading.isRough())
            .map(reading -> reading.question().title())
            .toList();
    return rough.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The effort was small for "
                + joined(rough)
                + ", so attacks are easily missed there; give it more time.");
  }

  private Stream<Reading> ofSubject() {
    return assessment.readings().stream()
        .filter(
            reading ->
                reading.contender().equals(assessment.subject()) && assessment.isShown(reading));
  }

  private Optional<Double> leastPaying(Stream<Reading> readings) {
    return readings
        .filter(
            reading ->
                reading.finding() == Finding.ATTACK
                    && reading.question().point().gamma() == assessment.point().gamma())
        .map(Verdict::payingAlpha)
        .filter(alpha -> alpha < 0.5)
        .min(Comparator.naturalOrder());
  }

  private static String percent(double alpha) {
    return Numbers.text(
            BigDecimal.valueOf(alpha)
                .movePointRight(2)
                .setScale(1, RoundingMode.CEILING)
                .doubleValue())
        + "%";
  }

  /**
   * A repeated measurement stands behind a threshold, but one in forty single ones finds a gain
   * that is not there.
   */
  private static double payingAlpha(Reading reading) {
    if (reading.question().aspect() == Aspect.THRESHOLD) {
      return reading.figure().value();
    }
    return reading.figure().low() > reading.figure().high() - reading.figure().low()
        ? reading.question().point().alpha()
        : 1;
  }

  private static boolean lacksTheDelay(Reading reading) {
    return reading.question().isSearched() && reading.contender().network().delay() > 0;
  }

  private List<String> beside(int other) {
    String name = assessment.contenders().get(other).name();
    List<String> lines = new ArrayList<>();
    where(other, Standing.WORSE)
        .ifPresent(list -> lines.add("It is worse than " + name + " in " + list + "."));
    where(other, Standing.WEAKER_ATTACK)
        .ifPresent(
            list ->
                lines.add("The attacks found are weaker than on " + name + " in " + list + "."));
    List<String> alike = titles(assessment.mainCriteria(), other, Standing.NO_DIFFERENCE);
    if (!alike.isEmpty()) {
      lines.add("No clear difference from " + name + " was shown in " + joined(alike) + ".");
    }
    return lines;
  }

  /** The other points are named only where they tell something else than the main one. */
  private Optional<String> where(int other, Standing wanted) {
    List<String> titles = new ArrayList<>(titles(assessment.mainCriteria(), other, wanted));
    List<String> points =
        assessment.otherPoints().stream()
            .filter(line -> line.standing(other) == wanted)
            .map(line -> changed(line.question().point()))
            .toList();
    if (!points.isEmpty() && !titles.contains(Aspect.REVENUE.label())) {
      titles.add("revenue at " + String.join(" or ", points));
    }
    return titles.isEmpty() ? Optional.empty() : Optional.of(joined(titles));
  }

  private String changed(Point point) {
    return point.gamma() == assessment.point().gamma()
        ? "α = " + Numbers.text(point.alpha())
        : "γ = " + Numbers.text(point.gamma());
  }

  /** A searched line is named only where it tells something else than the simulated one. */
  private List<String> titles(List<Criterion> lines, int other, Standing wanted) {
    return lines.stream()
        .filter(line -> line.standing(other) == wanted)
        .filter(
            line ->
                !line.question().isSearched()
                    || (wanted != Standing.NO_DIFFERENCE
                        && assessment.criterion(line.question().simulated()).standing(other)
                            != wanted))
        .map(
            line ->
                line.question().aspect() == Aspect.WAIT
                    ? "the wait for a payment"
                    : line.question().title())
        .toList();
  }

  private static String joined(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
