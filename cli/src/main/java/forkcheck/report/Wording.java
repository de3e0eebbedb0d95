package forkcheck.report;

import forkcheck.analysis.GoalKind;
import forkcheck.method.Claim;
import java.util.List;
import java.util.Locale;

/**
 * What a plot says that its figures are. The figure of one attack is no optimum, so it has other
 * words.
 *
 * @param gist what the axes do not tell; it stays when the title is left out
 */
record Wording(String title, String foundTitle, String gist, String foundGist, GoalKind goal) {
  private static final String OPTIMAL = "optimal policy";
  private static final String FOUND = "best attack found";
  private static final String MEASURED = ", measured at 95% confidence";

  static final Wording STATES =
      new Wording("Size of the state space", "", "", "", GoalKind.REVENUE);

  static Wording ofAttack(String quantity, GoalKind goal) {
    String start = quantity + " of the ";
    return new Wording(start + OPTIMAL, start + FOUND, OPTIMAL, FOUND, goal);
  }

  static Wording ofThreshold(GoalKind goal) {
    return new Wording(
        "Smallest α at which an attack pays",
        "α from which an attack found pays (at most)",
        OPTIMAL,
        "upper bound from attacks found",
        goal);
  }

  /** Revenue goes without saying. */
  String titleOf(List<Sample> samples) {
    return (samples.stream().anyMatch(Sample::isFound) ? foundTitle : title)
        + (goal == GoalKind.REVENUE ? "" : ": " + goal.label());
  }

  String gistOf(List<Sample> samples) {
    String start = goal == GoalKind.REVENUE ? "" : goal.label() + ": ";
    if (samples.stream().noneMatch(Sample::isFound)) {
      return start + gist;
    }
    if (samples.stream().allMatch(sample -> sample.claim() == Claim.MEASURED)) {
      return start + foundGist + MEASURED;
    }
    return samples.stream().allMatch(Sample::isFound)
        ? start + foundGist
        : start + foundGist + " where marked, else " + gist + " at its size limit";
  }

  boolean isAboutAttacks() {
    return !equals(STATES);
  }

  static String capitalized(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
