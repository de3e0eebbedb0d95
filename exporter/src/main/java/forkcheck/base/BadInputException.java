package forkcheck.base;

import org.jspecify.annotations.Nullable;

/** A failure that the user mends by changing an argument or a file. */
public class BadInputException extends ForkcheckException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
