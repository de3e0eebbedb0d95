package forkcheck.explore;

import forkcheck.base.ForkcheckException;
import forkcheck.base.Numbers;

/** The model has more states than the user allowed. */
public final class TooManyStatesException extends ForkcheckException {
  public TooManyStatesException(int allowed, long reached) {
    super(
        ("the model has more than the %s states allowed (%s reached); raise --max-states, or "
                + Explorer.SHRINKING)
            .formatted(Numbers.grouped(allowed), Numbers.grouped(reached)));
  }
}
