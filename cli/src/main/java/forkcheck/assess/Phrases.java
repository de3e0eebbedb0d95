package forkcheck.assess;

import forkcheck.analysis.Finding;
import forkcheck.base.Numbers;
import forkcheck.simulate.Confirmations;
import forkcheck.simulate.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The figures of an assessment as people read them. */
public record Phrases(boolean waitsInSeconds) {
  private static final int PER_THOUSAND = 1000;

  /** What the figures of a line are. */
  public String heading(Question question) {
    if (!question.isMain()) {
      return "α = %s, γ = %s"
          .formatted(
              Numbers.text(question.point().alpha()), Numbers.text(question.point().gamma()));
    }
    return switch (question.aspect()) {
          case THRESHOLD -> "threshold: an attack pays from α";
          case REVENUE -> "revenue above honest mining";
          case CENSORSHIP -> "censorship: honest income lost";
          case REORGANISATIONS -> "reorganisations in 1,000 solutions";
          case WAIT -> "wait until a payment's risk is " + Numbers.text(Aspect.RISK);
        }
        + (question.isSearched() ? ", by search" : "");
  }

  public String figure(Reading reading) {
    double value = reading.figure().value();
    if (reading.finding() != Finding.ATTACK
        && reading.question().aspect() != Aspect.REORGANISATIONS) {
      return reading.finding().label();
    }
    return switch (reading.question().aspect()) {
      case THRESHOLD -> "at most " + BigDecimal.valueOf(value).setScale(3, RoundingMode.CEILING);
      case REVENUE -> "+" + percent(value);
      case CENSORSHIP -> percent(value);
      case REORGANISATIONS ->
          value == 0 ? Finding.NOT_REACHED.label() : Numbers.significant(PER_THOUSAND * value, 2);
      case WAIT -> (Double.isFinite(reading.figure().high()) ? "" : "at least ") + wait(value);
    };
  }

  /** How the figure is known: its interval, or that it is exact. */
  public String detail(Reading reading) {
    Estimate figure = reading.figure();
    if (reading.more() instanceof Reading.OfWait wait) {
      Confirmations.Row last = wait.last();
      return wait.enough().isPresent()
          ? "depth " + last.depth()
          : "the risk at depth %s is up to %s"
              .formatted(last.depth(), Numbers.roughlyAbove(last.chance().high()));
    }
    if (reading.more() instanceof Reading.OfThreshold) {
      return reading.question().isSearched() ? "searched" + withoutDelay(reading) : "simulated";
    }
    if (reading.question().isSearched()) {
      return "exact" + withoutDelay(reading);
    }
    if (reading.more() instanceof Reading.OfGoal of && of.goal().depth().isPresent()) {
      return "%s to %s, depth %s"
          .formatted(
              rate(figure.low(), RoundingMode.FLOOR),
              rate(figure.high(), RoundingMode.CEILING),
              of.goal().depth().get());
    }
    return points(figure.low(), RoundingMode.FLOOR)
        + " to "
        + points(figure.high(), RoundingMode.CEILING);
  }

  private static String withoutDelay(Reading reading) {
    return reading.contender().network().delay() > 0 ? ", no delay" : "";
  }

  /** A real gain must not look like none. */
  private static String percent(double share) {
    return (share < 0.001
            ? Numbers.significant(100 * share, 1)
            : points(share, RoundingMode.HALF_EVEN))
        + "%";
  }

  private static String points(double share, RoundingMode rounding) {
    return BigDecimal.valueOf(100 * share).setScale(1, rounding).toPlainString();
  }

  private static String rate(double perSolution, RoundingMode rounding) {
    return Numbers.text(
        BigDecimal.valueOf(PER_THOUSAND * perSolution)
            .round(new MathContext(2, rounding))
            .doubleValue());
  }

  private String wait(double length) {
    if (!waitsInSeconds) {
      return Numbers.significant(length, 2) + " solutions";
    }
    if (length < 120) {
      return Numbers.significant(length, 2) + " seconds";
    }
    return length < 7200
        ? Numbers.significant(length / 60, 2) + " minutes"
        : Numbers.significant(length / 3600, 2) + " hours";
  }
}
