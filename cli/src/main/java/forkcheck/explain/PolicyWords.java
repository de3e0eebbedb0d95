package forkcheck.explain;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.base.Numbers;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in a few sentences what a policy of an MDP does in the long run. */
public final class PolicyWords {
  /** Bounds the work. The busiest states come first. */
  private static final int MAX_STATES = 30_000;

  /** A range of values is widened until it holds this share of all cases. */
  private static final double TYPICAL = 0.8;

  /** Long forks decide many blocks in rare states, so fates need nearly all states. */
  private static final double COVER_FOR_FATES = 0.995;

  /** Kinds are told apart if one waits this many times as long as another. */
  private static final double WAITS_DIFFER = 1.5;

  private final Conduct conduct;
  private final boolean classic;

  private PolicyWords(Conduct conduct, boolean classic) {
    this.conduct = conduct;
    this.classic = classic;
  }

  /**
   * One paragraph of plain text, which may hold a user's names of kinds. The model's {@code Models}
   * must be open.
   */
  public static String of(Analysis analysis, Point point, Attack attack) {
    return of(analysis.model(), point, attack.policy(), MAX_STATES);
  }

  static String of(Model model, Point point, Policy policy, int maxStates) {
    boolean classic = model.whole().isEmpty();
    Conduct conduct =
        classic
            ? ClassicConduct.of(model, point, policy)
            : DagConduct.of(model, point, policy, maxStates);
    return new PolicyWords(conduct, classic).paragraph();
  }

  private String paragraph() {
    if (!conduct.departs && isWhole()) {
      return "The attacker mines honestly: it takes in every block and releases its own at once.";
    }
    return Stream.of(withholding(), mining(), releasing(), givingUp(), fates(), scope())
        .filter(sentence -> !sentence.isEmpty())
        .map(sentence -> sentence + ".")
        .collect(Collectors.joining(" "));
  }

  private String withholding() {
    double time = conduct.stock.share(blocks -> blocks > 0);
    if (time == 0) {
      return classic
          ? "The attacker keeps no lead secret"
          : "The attacker releases each of its blocks at once" + asFarAsSeen();
    }
    return classic
        ? "The attacker keeps a lead secret %s of the time".formatted(percent(time))
        : "The attacker withholds blocks %s of the time, and on average releases one %s blocks after finding it%s"
            .formatted(
                percent(time), mean(conduct.waiting.total() / conduct.found.total()), kinds());
  }

  private String kinds() {
    List<String> kinds =
        conduct.found.values().stream().sorted(Comparator.comparingDouble(this::waitOf)).toList();
    if (kinds.size() < 2) {
      return "";
    }
    String quickest = kinds.get(0);
    String slowest = kinds.get(kinds.size() - 1);
    if (waitOf(slowest) <= WAITS_DIFFER * waitOf(quickest)) {
      return "";
    }
    return " (kind %s after %s, kind %s %s)"
        .formatted(
            slowest,
            mean(waitOf(slowest)),
            quickest,
            waitOf(quickest) == 0 ? "at once" + asFarAsSeen() : "after " + mean(waitOf(quickest)));
  }

  /** Each block that is mined adds one to the wait of all that are withheld. */
  private double waitOf(String kind) {
    return conduct.waiting.weight(kind::equals) / conduct.found.weight(kind::equals);
  }

  private String mining() {
    List<String> parts = new ArrayList<>();
    if (conduct.stances.has(Conduct.Stance.UNDERCUTTING)) {
      parts.add(
          "ignores newer honest blocks to start a fork below them %s of the time"
              .formatted(percent(conduct.stances.shareOf(Conduct.Stance.UNDERCUTTING))));
    }
    if (conduct.branching.has(true)) {
      parts.add(
          "passes over blocks of its own to mine a further branch %s of the time"
              .formatted(percent(conduct.branching.shareOf(true))));
    }
    String forks = parts.isEmpty() ? "" : "It " + String.join(", and ", parts);
    if (conduct.uptake.isEmpty()) {
      return forks;
    }
    double all = conduct.uptake.shareOf(Conduct.Uptake.ALL);
    double none = conduct.uptake.shareOf(Conduct.Uptake.NONE);
    return (forks.isEmpty() ? "Where" : forks + "; where")
        + " the protocol would have it refer to honest blocks beside its history, it "
        + (all >= 0.5
            ? often(all, "refers to them all")
            : none >= 0.5
                ? often(none, "leaves them all out")
                : often(
                    conduct.uptake.share(uptake -> uptake != Conduct.Uptake.ALL),
                    "leaves some or all out"));
  }

  private String releasing() {
    Tally<Integer> ties = conduct.leadAtTie;
    Tally<Integer> overrides = conduct.leadAtOverride;
    if (overrides.isEmpty()) {
      return ties.isEmpty()
          ? "None of its releases undoes a block of the honest history" + asFarAsSeen()
          : "It " + tying() + "; no release is sure to win" + asFarAsSeen();
    }
    return "It overrides the honest history %s, %s%s, and %s%s"
        .formatted(
            rate(overrides),
            lead(overrides),
            overrides.values().get(0) <= 0 ? " (length alone does not decide here)" : "",
            amount(),
            ties.isEmpty() ? "" : "; it " + tying());
  }

  private String tying() {
    return "releases blocks that only tie%s %s, %s"
        .formatted(
            conduct.mayWinTies || !isWhole() ? "" : " (and at this γ never win)",
            rate(conduct.leadAtTie),
            lead(conduct.leadAtTie));
  }

  private String amount() {
    double least = conduct.overrideIsLeast.shareOf(true);
    double all = conduct.overrideIsAll.shareOf(true);
    if (Math.max(least, all) < 0.5) {
      return often(conduct.overrideIsLeast.shareOf(false), "by releasing more than it takes");
    }
    return all > least
        ? often(all, "by releasing all that it holds")
        : often(least, "by releasing just enough");
  }

  private String givingUp() {
    double stubborn = conduct.stances.shareOf(Conduct.Stance.LOSING_FORK);
    String staying =
        stubborn == 0
            ? (isWhole() ? "never mines" : "was not seen to mine")
                + " on a fork that the protocol would have it leave"
            : "mines on a fork that the protocol would have it leave %s of the time"
                .formatted(percent(stubborn));
    if (conduct.leadAtGivingUp.isEmpty()) {
      return "It gives up no fork for the honest history"
          + asFarAsSeen()
          + (stubborn == 0 ? "" : ", and " + staying);
    }
    return "It gives up a fork %s, %s, and %s"
        .formatted(rate(conduct.leadAtGivingUp), lead(conduct.leadAtGivingUp), staying);
  }

  private String fates() {
    if (conduct.covered < COVER_FOR_FATES
        || conduct.ownFates.isEmpty()
        || conduct.honestFates.isEmpty()) {
      return "";
    }
    boolean anyLost =
        conduct.ownFates.has(Conduct.Fate.LOST) || conduct.honestFates.has(Conduct.Fate.LOST);
    String lost =
        anyLost
            ? "In the end %s of its blocks and %s of the honest ones are lost"
                .formatted(
                    part(conduct.ownFates, Conduct.Fate.LOST),
                    part(conduct.honestFates, Conduct.Fate.LOST))
            : "In the end no block is lost" + asFarAsSeen();
    if (!conduct.ownFates.has(Conduct.Fate.REFERRED_TO)
        && !conduct.honestFates.has(Conduct.Fate.REFERRED_TO)) {
      return lost;
    }
    return lost
        + ", while %s of its blocks and %s of the honest ones settle beside the history, as uncles or votes do"
            .formatted(
                part(conduct.ownFates, Conduct.Fate.REFERRED_TO),
                part(conduct.honestFates, Conduct.Fate.REFERRED_TO));
  }

  private String scope() {
    double forced = conduct.forced.shareOf(true);
    boolean mayHaveVotes =
        conduct.found.values().size() > 1 || conduct.ownFates.has(Conduct.Fate.REFERRED_TO);
    return "This is only a summary of the policy"
        + (mayHaveVotes ? " (all that is mined counts as a block)" : "")
        + (isWhole()
            ? ""
            : ", from its busiest states, which hold %s of its steps"
                .formatted(percent(conduct.covered)))
        + (forced == 0
            ? ""
            : "; after %s of all blocks the size limit restricts its choice"
                .formatted(percent(forced)));
  }

  /** The narrowest range around the commonest lead that holds most cases. */
  private String lead(Tally<Integer> leads) {
    int low = Collections.max(leads.values(), Comparator.comparingDouble(leads::shareOf));
    int high = low;
    while (between(leads, low, high) < TYPICAL) {
      if (between(leads, Integer.MIN_VALUE, low - 1)
          > between(leads, high + 1, Integer.MAX_VALUE)) {
        low--;
      } else {
        high++;
      }
    }
    return often(between(leads, low, high), "with its own history " + span(low, high));
  }

  private static double between(Tally<Integer> leads, int low, int high) {
    return leads.share(lead -> low <= lead && lead <= high);
  }

  private static String span(int low, int high) {
    if (low == high) {
      return length(low);
    }
    if (low > 0) {
      return low + " to " + length(high);
    }
    return high < 0 ? -high + " to " + length(low) : "from " + length(low) + " to " + length(high);
  }

  private static String length(int lead) {
    return lead == 0
        ? "equally long"
        : Words.count(Math.abs(lead), "block") + (lead > 0 ? " longer" : " shorter");
  }

  private String rate(Tally<Integer> events) {
    double blocks = conduct.stock.total() / events.total();
    return blocks > 10_000
        ? "less than once in 10,000 blocks"
        : "about once in " + mean(blocks) + " blocks";
  }

  private String part(Tally<Conduct.Fate> fates, Conduct.Fate fate) {
    return fates.has(fate) || !isWhole() ? percent(fates.shareOf(fate)) : "none";
  }

  private String often(double share, String what) {
    return share == 1 && isWhole()
        ? "always " + what
        : what + " in " + percent(share) + " of these cases";
  }

  private boolean isWhole() {
    return conduct.covered == 1;
  }

  private String asFarAsSeen() {
    return isWhole() ? "" : ", as far as seen";
  }

  /** Rounding never turns rarely into never, or mostly into always. */
  private String percent(double share) {
    if (share < 0.01) {
      return "under 1%";
    }
    return share > 0.99 && !(share == 1 && isWhole()) ? "over 99%" : Math.round(100 * share) + "%";
  }

  private static String mean(double value) {
    return value < 0.01
        ? "under 0.01"
        : Numbers.text(BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue());
  }
}
