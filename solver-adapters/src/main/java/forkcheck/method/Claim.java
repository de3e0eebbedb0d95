package forkcheck.method;

import forkcheck.analysis.Finding;
import forkcheck.arena.Network;
import forkcheck.base.Numbers;
import forkcheck.mdp.Horizon;
import java.util.Optional;

/**
 * The kinds of {@link Figure}, for where there is no figure: a failed row, a threshold, a legend.
 */
public enum Claim {
  /** The best of all policies of a small model. */
  OPTIMUM,
  /** One attack, evaluated exactly. */
  EVALUATED,
  /** One attack, measured with an interval. */
  MEASURED;

  /**
   * It ends the wording of a search that has found nothing, and is idle where the other methods
   * have had their turn.
   */
  public static final String ADVICE = "; --simulate tries larger ones";

  /** How a measured figure came about, with the assumptions that matter most for a live chain. */
  public static String asMeasured(Network network) {
    return asMeasured(NetworkWords.assumption(network));
  }

  /** The same with other words for the delay, as where there are several. */
  public static String asMeasured(String delay) {
    return "measured with a 95% interval in our model (one honest defender, " + delay + ")";
  }

  /** Whether a better attack may exist in the same model, so that a threshold is an upper bound. */
  public boolean isOneAttack() {
    return this != OPTIMUM;
  }

  /** The word that sets its lines apart in a plot. An optimum has none. */
  public String mark() {
    return switch (this) {
      case OPTIMUM -> "";
      case EVALUATED -> "found";
      case MEASURED -> "measured";
    };
  }

  /** What a threshold amounts to. {@code exact} says that it was not found under termination. */
  public Finding ofThreshold(boolean pays, boolean exact) {
    return pays ? Finding.ATTACK : Finding.none(exact && !isOneAttack());
  }

  /** What is known where no threshold was found. */
  public String noThreshold(double leastSurplus) {
    return this == MEASURED
        ? "no gain was shown at any alpha tried, and one below "
            + Numbers.roughlyAbove(leastSurplus)
            + " could have been missed"
        : "none gains more than " + Numbers.text(leastSurplus) + " at any alpha tried, up to 0.99";
  }

  /** What the figure is, as users must never be left to guess. */
  public String wording(Finding finding, Optional<Horizon> termination, Network network) {
    return switch (this) {
      case OPTIMUM ->
          termination
              .map(
                  horizon ->
                      "optimized under probabilistic termination with horizon "
                          + Numbers.text(horizon.value())
                          + ", in this small model")
              .orElse("the exact optimum of this small model");
      case EVALUATED ->
          finding == Finding.ATTACK
              ? "an attack that was found; a better one may exist"
              : finding.label()
                  + "; that proves nothing, as the search can miss an attack"
                  + ADVICE;
      case MEASURED ->
          finding == Finding.ATTACK
              ? "an attack, "
                  + asMeasured(network)
                  + "; it is no bound on other attacks, and a better one may exist"
              : finding.label()
                  + "; that proves nothing, as only some strategies were tried, and the best was "
                  + asMeasured(network);
    };
  }
}
