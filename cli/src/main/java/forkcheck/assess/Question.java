package forkcheck.assess;

import forkcheck.base.Numbers;
import forkcheck.mdp.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One figure that is wanted of every contender.
 *
 * @param point its α means nothing for a threshold
 * @param isSearched whether a search answers it, which has no delay, and not a simulation
 * @param isMain whether it stands in the verdict's table, and does not just vary one that does
 */
public record Question(Aspect aspect, Point point, boolean isSearched, boolean isMain) {
  private static final List<Double> CURVE = List.of(0.1, 0.2, 0.3, 0.4, 0.45);
  private static final List<Double> GAMMAS = List.of(0.0, 1.0);

  /** The most telling first, as the time may run out. */
  static List<Question> at(Point point) {
    List<Question> all = new ArrayList<>();
    Stream.of(
            Aspect.REVENUE,
            Aspect.THRESHOLD,
            Aspect.CENSORSHIP,
            Aspect.REORGANISATIONS,
            Aspect.WAIT)
        .forEach(aspect -> all.add(new Question(aspect, point, false, true)));
    Stream.of(Aspect.THRESHOLD, Aspect.REVENUE)
        .forEach(aspect -> all.add(new Question(aspect, point, true, true)));
    Stream.concat(
            CURVE.stream().map(alpha -> new Point(alpha, point.gamma())),
            GAMMAS.stream().map(gamma -> new Point(point.alpha(), gamma)))
        .filter(other -> !other.equals(point))
        .forEach(other -> all.add(new Question(Aspect.REVENUE, other, false, false)));
    return List.copyOf(all);
  }

  /** Its part of the time, against those of the others. */
  double weight() {
    if (!isMain || isSearched) {
      return isSearched ? 2 : 1;
    }
    return switch (aspect) {
      case THRESHOLD -> 6;
      case REORGANISATIONS -> 5;
      case REVENUE, WAIT -> 3;
      case CENSORSHIP -> 2;
    };
  }

  /** About how many times as long it takes as an attack on revenue with the same effort. */
  double cost() {
    return switch (aspect) {
      case THRESHOLD -> 8;
      case REORGANISATIONS, WAIT -> 1.5;
      case REVENUE, CENSORSHIP -> 1;
    };
  }

  Question simulated() {
    return new Question(aspect, point, false, isMain);
  }

  /** Such as "censorship" or "revenue at α = 0.1, γ = 0.5". */
  public String title() {
    return isMain
        ? aspect.label() + (isSearched ? " by search" : "")
        : "%s at α = %s, γ = %s"
            .formatted(aspect.label(), Numbers.text(point.alpha()), Numbers.text(point.gamma()));
  }
}
