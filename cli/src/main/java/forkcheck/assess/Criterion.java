package forkcheck.assess;

import forkcheck.simulate.Estimate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One line of a comparison.
 *
 * @param readings one for each contender, in their order
 */
public record Criterion(Question question, List<Optional<Reading>> readings) {
  public Optional<Reading> subject() {
    return readings.get(0);
  }

  /** Against the contender at this place. */
  public Standing standing(int other) {
    return subject()
        .flatMap(own -> readings.get(other).map(theirs -> Standing.of(own, theirs)))
        .orElse(Standing.NOT_JUDGED);
  }

  /** For the same game, with the stronger of the two attacks on each contender. */
  Criterion joined(Criterion searched) {
    return new Criterion(
        question,
        IntStream.range(0, readings.size())
            .mapToObj(place -> stronger(searched.readings.get(place), readings.get(place)))
            .toList());
  }

  /** The measured attack must lie wholly beyond the exact one, so that luck does not crown it. */
  private Optional<Reading> stronger(Optional<Reading> exact, Optional<Reading> measured) {
    if (exact.isEmpty() || measured.isEmpty()) {
      return exact.or(() -> measured);
    }
    double known = exact.get().figure().value();
    Estimate rival = measured.get().figure();
    return (question.aspect() == Aspect.THRESHOLD ? rival.high() < known : rival.low() > known)
        ? measured
        : exact;
  }
}
