package forkcheck.model;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.space.StateSpace;
import java.util.Optional;

/**
 * All that it takes to explore a model.
 *
 * @param protocol none for a classic model
 */
record Plan(ResolvedSpec resolved, StateSpace space, Optional<LoadedProtocol> protocol) {
  static int limit(ModelSpec spec, String name, int max) {
    int limit =
        spec.limit()
            .orElseThrow(() -> new BadInputException(name + " needs a size limit, such as 6"));
    return Numbers.whole("the limit of " + name, String.valueOf(limit), 2, max);
  }
}
