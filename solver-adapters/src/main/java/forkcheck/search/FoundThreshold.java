package forkcheck.search;

import forkcheck.analysis.Threshold;
import forkcheck.base.Stable;

/**
 * The smallest α at which an attack that was found pays. The true threshold is at most that.
 *
 * @param nearby the attack just above it
 */
@Stable
public record FoundThreshold(Threshold threshold, Found nearby) {}
