package forkcheck.method;

import java.util.Locale;

/** What became of one of the methods that were tried for a user who named none. */
public sealed interface Turn<T> {
  Method method();

  record Taken<T>(Method method, T result) implements Turn<T> {}

  record Missed<T>(Method method, Miss miss, String reason) implements Turn<T> {}

  /** Why a method has no result. The labels stand in results, so they never change. */
  enum Miss {
    NOT_APPLICABLE,
    FAILED,
    STOPPED;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
