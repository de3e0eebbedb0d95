package forkcheck.method;

/** Compares what different methods have found. */
public final class Strength {
  private Strength() {}

  /**
   * Whether the challenger takes the holder's place. Surpluses are compared, as each method has its
   * own honest value. Noise decides nothing: where two are too close to tell apart, an exact figure
   * comes before a measured one.
   */
  public static boolean beats(Figure challenger, Figure holder) {
    int byFinding = Integer.compare(rank(challenger), rank(holder));
    if (byFinding != 0) {
      return byFinding > 0;
    }
    return areClose(challenger, holder)
        ? challenger.surplusInterval().isEmpty() && holder.surplusInterval().isPresent()
        : surplus(challenger).low() > surplus(holder).high();
  }

  /** Any threshold beats none, and a lower one a higher. */
  public static boolean beats(ThresholdAnswer challenger, ThresholdAnswer holder) {
    return challenger.alpha().orElse(Double.POSITIVE_INFINITY)
        < holder.alpha().orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether neither surplus lies wholly above the other. */
  public static boolean areClose(Figure one, Figure other) {
    return surplus(one).low() <= surplus(other).high()
        && surplus(other).low() <= surplus(one).high();
  }

  private static Interval surplus(Figure figure) {
    double surplus = figure.worth().surplus();
    return figure.surplusInterval().orElseGet(() -> new Interval(surplus, surplus));
  }

  /** A goal that was met has a figure, even if no gain was shown. */
  private static int rank(Figure figure) {
    return switch (figure.worth().finding()) {
      case NOT_REACHED -> 0;
      case NONE_FOUND, NONE_WITHIN_LIMIT -> 1;
      case ATTACK -> 2;
    };
  }
}
