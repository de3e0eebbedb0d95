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

  /** Why the standing against that contender is not judged, although the subject has a figure. */
  Optional<String> obstacle(int other) {
    if (subject().isEmpty() || standing(other) != Standing.NOT_JUDGED) {
      return Optional.empty();
    }
    Reading own = subject().get();
    // A simulation that is missing is among the gaps.
    return readings
        .get(other)
        .map(
            theirs ->
                own.unlikeOthers()
                    .or(theirs::unlikeOthers)
                    .or(own::shortfall)
                    .or(theirs::shortfall))
        .orElse(Optional.of("it was not searched").filter(why -> question.isSearched()));
  }

  /** Whether every contender has a figure that had enough effort. */
  boolean isComplete() {
    return readings.stream()
        .allMatch(reading -> reading.filter(known -> !known.isRough()).isPresent());
  }

  /** For the same game, with the stronger of the two attacks on each contender. */
  Criterion joined(Criterion searched) {
    return new Criterion(
        question,
        IntStream.range(0, readings.size())
            .mapToObj(place -> stronger(searched.readings.get(place), readings.get(place)))
            .toList());
  }

  /**
   * Whether the search has beaten a simulation. One that fell far short of another would give a
   * false comparison.
   */
  boolean addsTo(Criterion simulated) {
    boolean hasBeaten = false;
    for (int place = 0; place < readings.size(); place++) {
      Optional<Reading> exact = readings.get(place);
      Optional<Reading> measured = simulated.readings.get(place);
      if (exact.isPresent()
          && measured.isPresent()
          && question.aspect().isClearlyWorse(measured.get().figure(), exact.get().figure())) {
        return false;
      }
      hasBeaten |=
          exact.isPresent()
              && (measured.isEmpty() || isBeyond(exact.get().figure(), measured.get().figure()));
    }
    return hasBeaten && subject().isPresent();
  }

  private boolean isBeyond(Estimate one, Estimate other) {
    return question.aspect() == Aspect.THRESHOLD
        ? one.high() < other.low()
        : one.low() > other.high();
  }

  /** The measured attack must lie wholly beyond the exact one, so that luck does not crown it. */
  private Optional<Reading> stronger(Optional<Reading> exact, Optional<Reading> measured) {
    if (exact.isEmpty() || measured.isEmpty()) {
      return exact.or(() -> measured);
    }
    return isBeyond(measured.get().figure(), exact.get().figure()) ? measured : exact;
  }
}
