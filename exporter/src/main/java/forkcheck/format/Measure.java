package forkcheck.format;

import java.util.Locale;

/** The reward structures of an export, in their order. Under revenue it has the first two. */
public enum Measure {
  REWARD,
  PROGRESS,
  NUMERATOR,
  DENOMINATOR;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }
}
