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

  private static final long FAIR_BUDGET = 1000;

  /** The figures behind that of an aspect. */
  public sealed interface More {}

  /** In the protocol's own units. */
  public record OfGoal(Goal goal, Measurement.Figures figures) implements More {}

  /** A smaller surplus could have been missed. */
  public record OfThreshold(double smallestSurplus) implements More {}

  /** The last row is the first that was shown to be below the risk, if any was. */
  public record OfWait(List<Confirmations.Row> rows) implements More {
    public Optional<Confirmations.Row> enough() {
      return Optional.of(rows.get(rows.size() - 1))
          .filter(row -> row.chance().high() < Aspect.RISK);
    }
  }

  /** Whether a weak attack may only mean that there was no time to find a strong one. */
  boolean isRough() {
    return question.aspect() != Aspect.WAIT
        && (effort < (question.isSearched() ? FAIR_BUDGET : FAIR_EFFORT)
            || caveats.stream().anyMatch(doubt -> doubt.kind() == Caveat.Kind.STOPPED_EARLY));
  }

  public String method() {
    return question.isSearched() ? "search" : "simulate";
  }
}
