package forkcheck.model;

import forkcheck.base.Stable;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * A model as the user asks for it.
 *
 * @param protocol a bundled name such as {@code bitcoin} or {@code fc16}, or the path of a file
 * @param params the parameters that differ from their defaults
 * @param limit the size limit; only a classic model with {@code max_fork} has none
 */
@Stable
public record ModelSpec(
    String protocol,
    Map<String, BigDecimal> params,
    OptionalInt limit,
    boolean forceConsider,
    boolean canonize) {

  public ModelSpec {
    params = Collections.unmodifiableMap(new TreeMap<>(params));
  }

  /** A protocol with its default parameters and no options. */
  public static ModelSpec of(String protocol, int limit) {
    return new ModelSpec(protocol, Map.of(), OptionalInt.of(limit), false, false);
  }

  public ModelSpec withParam(String name, BigDecimal value) {
    Map<String, BigDecimal> changed = new TreeMap<>(params);
    changed.put(name, value);
    return new ModelSpec(protocol, changed, limit, forceConsider, canonize);
  }

  public ModelSpec withLimit(int changed) {
    return new ModelSpec(protocol, params, OptionalInt.of(changed), forceConsider, canonize);
  }

  public ModelSpec withForceConsider(boolean changed) {
    return new ModelSpec(protocol, params, limit, changed, canonize);
  }

  public ModelSpec withCanonize(boolean changed) {
    return new ModelSpec(protocol, params, limit, forceConsider, changed);
  }
}
