package forkcheck.report;

import forkcheck.arena.Network;
import forkcheck.method.Claim;

/** What kind of figure a row of a table holds. */
enum FigureKind {
  OPTIMUM("exact optimum"),
  TERMINATED("PTO optimum"),
  EVALUATED("evaluated exactly"),
  MEASURED("measured");

  private static final String NO_BOUND =
      " A better one may exist. Where no attack was found, one may exist all the same.";

  private final String label;

  FigureKind(String label) {
    this.label = label;
  }

  static FigureKind of(Claim claim, boolean terminated) {
    return switch (claim) {
      case OPTIMUM -> terminated ? TERMINATED : OPTIMUM;
      case EVALUATED -> EVALUATED;
      case MEASURED -> MEASURED;
    };
  }

  String label() {
    return label;
  }

  /** {@code delayed} says whether some row has a network delay. */
  String meaning(boolean delayed) {
    return switch (this) {
      case OPTIMUM ->
          "the best of all policies of a small model. It proves nothing beyond the size limit.";
      case TERMINATED ->
          "the best policy of a small model under probabilistic termination, which can fall short of the exact optimum. It proves nothing beyond the size limit.";
      case EVALUATED -> "one attack that was found." + NO_BOUND;
      case MEASURED ->
          "one attack without a size limit, "
              + (delayed
                  ? Claim.asMeasured("the network delay that is given for its row")
                  : Claim.asMeasured(Network.PERFECT))
              + "."
              + NO_BOUND;
    };
  }
}
