package forkcheck.policy;

import forkcheck.base.BadInputException;

/** A checker's policy that is well formed, but does not fit the MDP that it was read for. */
final class MisfitException extends BadInputException {
  MisfitException(String message) {
    super(message);
  }
}
