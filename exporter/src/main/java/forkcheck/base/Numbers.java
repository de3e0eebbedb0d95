package forkcheck.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads and writes numbers the same way under every locale. */
public final class Numbers {
  private static final int MAX_LENGTH = 64;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]{1,3})?");
  private static final Pattern WITH_COMMA = Pattern.compile("[+-]?[0-9.]*(,[0-9.]+)+");

  private Numbers() {}

  /** Parses a finite decimal exactly; {@code what} names it in the error. */
  public static BigDecimal decimal(String what, String text) {
    String trimmed = text.strip();
    if (trimmed.length() > MAX_LENGTH) {
      throw new BadInputException(what + " must be a number of at most 64 characters");
    }
    if (WITH_COMMA.matcher(trimmed).matches()) {
      String pointed = trimmed.replace(',', '.');
      throw new BadInputException(
          "%s has a comma in '%s': %s, and no thousands separator"
              .formatted(
                  what,
                  trimmed,
                  DECIMAL.matcher(pointed).matches()
                      ? "write decimals with a point (" + pointed + ")"
                      : "write one number, with a point for decimals"));
    }
    if (!DECIMAL.matcher(trimmed).matches()) {
      throw new BadInputException(what + " must be a number, not '" + trimmed + "'");
    }
    BigDecimal value = new BigDecimal(trimmed);
    if (Double.isInfinite(value.doubleValue())) {
      throw new BadInputException(what + " is too large: " + trimmed);
    }
    return value;
  }

  /** Parses a whole number from {@code min} to {@code max}; 1e6 and 6.0 count as whole. */
  public static int whole(String what, String text, int min, int max) {
    return (int) between(what, text, min, max);
  }

  private static long between(String what, String text, long min, long max) {
    BigDecimal value = decimal(what, text);
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw new BadInputException(
          what + " must be a whole number from " + min + " to " + max + ", not " + text.strip());
    }
    return value.longValue();
  }

  /** Parses a whole number from {@code min} to the largest {@code long}. */
  public static long wholeLong(String what, String text, long min) {
    return between(what, text, min, Long.MAX_VALUE);
  }

  /** Two significant digits, rounded up, so that a bound stays one. */
  public static String roughlyAbove(double bound) {
    return text(
        BigDecimal.valueOf(bound).round(new MathContext(2, RoundingMode.CEILING)).doubleValue());
  }

  /** Parses a whole number whose range is checked later, where it is known. */
  public static int whole(String what, String text) {
    try {
      return decimal(what, text).intValueExact();
    } catch (ArithmeticException e) {
      throw new BadInputException(what + " must be a small whole number, not " + text.strip(), e);
    }
  }

  /** Digits that read back as the same double: 100, 0.25, 0.0001, 1.5E-17. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    boolean moderate = Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15;
    return moderate ? decimal.toPlainString() : decimal.toString();
  }

  /** How many decimals show figures of this size as finely as {@code usual} show those near 1. */
  public static int decimalsFor(double size, int usual) {
    return size == 0 || Math.abs(size) >= 1e-3
        ? usual
        : usual - 1 - (int) Math.floor(Math.log10(Math.abs(size)));
  }

  /** A count for people to read: 2,047,429. */
  public static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Rounded to so many digits, as {@link #text} writes it. */
  public static String significant(double value, int digits) {
    return text(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue());
  }
}
