package forkcheck.assess;

import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.base.Caveat;
import forkcheck.simulate.Confirmations;
import forkcheck.simulate.Estimate;
import forkcheck.simulate.Measurement;
import java.util.List;
import java.util.Optional;

/**
 * The strongest attack that was found on one protocol, for one question.
 *
 * @param figure in the terms of the {@link Aspect}. A threshold that was not found is 1, and a wait
 *     of which only a lower end is known has no upper one
 * @param effort that repeats it; of a search, the budget
 * @param attack in words
 * @param more what only some aspects have
 */
public record Reading(
    Contender contender,
    Question question,
    Finding finding,
    Estimate figure,
    long effort,
    String attack,
    More more,
    List<Caveat> caveats) {
  /** With less, looking for an attack often misses the one that more would find. */
  private static final long FAIR_EFFORT = 100_000;

  private static final long FAIR_AT_ANY_DEPTH = 2_000_000;
  private static final long FAIR_BUDGET = 1000;

  /** The figures behind that of an aspect. */
  public sealed interface More {}

  /** In the protocol's own units. */
  public record OfGoal(Goal goal, Measurement.Figures figures, double solutionsPerBlock)
      implements More {}

  /** A smaller surplus could have been missed. */
  public record OfThreshold(double smallestSurplus) implements More {}

  /** The last row is the first that was shown to be below the risk, if any was. */
  public record OfWait(List<Confirmations.Row> rows) implements More {
    public Confirmations.Row last() {
      return rows.get(rows.size() - 1);
    }

    public Optional<Confirmations.Row> enough() {
      return Optional.of(last()).filter(row -> row.chance().high() < Aspect.RISK);
    }
  }

  /** Why it cannot stand beside another protocol's figure at all. */
  Optional<String> unlikeOthers() {
    return more instanceof OfGoal of
            && of.goal()
                .depth()
                .filter(depth -> figure.low() * depth * of.solutionsPerBlock() > 1)
                .isPresent()
        ? Optional.of(
            "on %s these depths would hold more work than is mined, so they do not stand for equal work under attack"
                .formatted(contender.name()))
        : Optional.empty();
  }

  /** Why a weak attack would be no merit, or a wait has no upper end. */
  Optional<String> shortfall() {
    if (more instanceof OfWait wait && wait.enough().isEmpty()) {
      return Optional.of(
          "on %s no depth up to %s was shown to be enough"
              .formatted(contender.name(), wait.last().depth()));
    }
    return isRough()
        ? Optional.of("the effort was too small for a fair comparison")
        : Optional.empty();
  }

  /** Whether a weak attack may only mean that there was no time to find a strong one. */
  boolean isRough() {
    return question.aspect() != Aspect.WAIT
        && (effort < fairEffort()
            || caveats.stream().anyMatch(doubt -> doubt.kind() == Caveat.Kind.STOPPED_EARLY));
  }

  /** The deeper a reorganisation, the rarer it is in a trial. */
  private double fairEffort() {
    double work =
        more instanceof OfGoal of
            ? of.goal().depth().map(depth -> depth * of.solutionsPerBlock()).orElse(1.0)
            : 1;
    return question.isSearched() ? FAIR_BUDGET : Math.min(FAIR_EFFORT * work, FAIR_AT_ANY_DEPTH);
  }

  public String method() {
    return question.isSearched() ? "search" : "simulate";
  }
}
