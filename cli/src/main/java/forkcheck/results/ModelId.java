package forkcheck.results;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that tell one model of an experiment from the others.
 *
 * @param budget that of each search; none if the model is explored
 */
public record ModelId(
    String protocol,
    String params,
    @Nullable Integer limit,
    boolean forceConsider,
    boolean canonize,
    @Nullable Integer budget) {
  public boolean isSearched() {
    return budget != null;
  }

  /** Such as "force consider, canonized", or "". */
  public String options() {
    return Stream.of(forceConsider ? "force consider" : "", canonize ? "canonized" : "")
        .filter(word -> !word.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
