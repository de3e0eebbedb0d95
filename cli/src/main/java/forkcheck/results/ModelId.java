package forkcheck.results;

import org.jspecify.annotations.Nullable;

/** The columns that tell one model of an experiment from the others. */
public record ModelId(
    String protocol,
    String params,
    @Nullable Integer limit,
    boolean forceConsider,
    boolean canonize) {

  /** "force consider", "canonized", both, or "". */
  public String options() {
    return (forceConsider ? "force consider" : "")
        + (forceConsider && canonize ? ", " : "")
        + (canonize ? "canonized" : "");
  }
}
