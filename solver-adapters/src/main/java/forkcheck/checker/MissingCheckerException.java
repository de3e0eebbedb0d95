package forkcheck.checker;

import forkcheck.base.ForkcheckException;

/** A checker is not installed, or not where the environment says. */
public final class MissingCheckerException extends ForkcheckException {
  MissingCheckerException(String message) {
    super(message);
  }
}
