package forkcheck.base;

import org.jspecify.annotations.Nullable;

/** A failure that the user mends by changing an argument or a file. */
@Stable
public class BadInputException extends ForkcheckException {
  private static final int MAX_QUOTED = 60;

  /** A piece of the user's input, fit to stand in a message. */
  public static String quote(String text) {
    String start = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", "?") + "'";
  }

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
