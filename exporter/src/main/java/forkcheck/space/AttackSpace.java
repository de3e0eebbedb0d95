package forkcheck.space;

import forkcheck.dag.Dag;
import forkcheck.protocol.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Every way to withhold and ignore blocks in a protocol.
 *
 * @param protocols gives each thread its own handle on the protocol
 */
public record AttackSpace(
    Supplier<Protocol> protocols, int limit, boolean forceConsider, boolean canonize)
    implements StateSpace {

  /** Leaves room for the DAG to outgrow the limit. */
  public static final int MAX_LIMIT = 48;

  /** A search can go further, as it avoids the moves that would outgrow a DAG. */
  public static final int MAX_SEARCH_LIMIT = 56;

  static final int CONTINUE = 0;
  static final int CONSIDER = 1;
  static final int RELEASE = CONSIDER + Dag.MAX_BLOCKS;

  @Override
  public List<String> actionNames() {
    List<String> names = new ArrayList<>(List.of("mine"));
    for (String verb : List.of("consider_", "release_")) {
      for (int block = 0; block < Dag.MAX_BLOCKS; block++) {
        names.add(verb + block);
      }
    }
    return names;
  }

  /** The same protocol with an attacker who has no choice. */
  public AttackSpace honest() {
    return new AttackSpace(protocols, 2, forceConsider, canonize);
  }

  @Override
  public AttackExpander newExpander() {
    return new AttackExpander(this);
  }
}
