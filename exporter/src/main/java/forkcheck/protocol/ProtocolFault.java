package forkcheck.protocol;

import forkcheck.base.BadInputException;

/** A mistake in a protocol file. */
public final class ProtocolFault extends BadInputException {
  public static final String NOT_REPEATABLE =
      "it acts differently in equal situations; a protocol must draw with choose() alone, and keep nothing"
          + " in globals or elsewhere outside state";

  public static final String NEEDS_A_CLOCK =
      "calls arrival(), and only a simulation has a clock; use --simulate, with --interval for the seconds between two solutions";

  private final boolean isOfSize;

  public ProtocolFault(String message) {
    this(message, false);
  }

  private ProtocolFault(String message, boolean isOfSize) {
    super(message);
    this.isOfSize = isOfSize;
  }

  /** The same fault, marked as one that {@link #isOfSize}. */
  public ProtocolFault ofSize() {
    return new ProtocolFault(String.valueOf(getMessage()), true);
  }

  /**
   * Whether the protocol has only outgrown one way to play it, so that it may be sound and suit
   * another.
   */
  public boolean isOfSize() {
    return isOfSize;
  }

  /** Reads as "file, line 3, in mining(): problem". */
  public static ProtocolFault in(String location, ProtocolFunction function, String problem) {
    return new ProtocolFault(location + ", in " + function.pythonName() + "(): " + problem);
  }

  /** The message without its context. */
  public String headline() {
    return String.valueOf(getMessage()).lines().findFirst().orElse("");
  }

  /** The same fault with one more line of context. */
  public ProtocolFault with(String line) {
    return new ProtocolFault(getMessage() + "\n  " + line, isOfSize);
  }
}
