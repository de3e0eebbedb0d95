package forkcheck.search;

import forkcheck.base.Stable;

/**
 * How far a search went, and whether more work would pay.
 *
 * @param budget the budget that repeats it: less than was given, if it was stopped
 * @param valueAtQuarterBudget its figure after a quarter of that, to about six digits
 * @param atLimit the share of blocks mined while the limit forces honesty
 */
@Stable
public record Effort(int budget, double valueAtQuarterBudget, double atLimit) {}
