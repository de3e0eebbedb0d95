package forkcheck.report;

import forkcheck.method.Claim;
import java.util.Optional;

/**
 * How a line is drawn. The style tells it from other lines, and the dash and the filling tell what
 * kind of figure it shows.
 *
 * @param filling of the marker, from 0 for open to 1 for solid
 */
record Pen(String colour, String dash, String marker, double filling) {
  /** For the key to the kinds, which is about no line in particular. */
  static Pen neutral(Claim claim) {
    return of("#555", LineStyle.BLUE.marker, claim);
  }

  static Pen of(LineStyle style, Optional<Claim> claim) {
    return claim
        .map(kind -> of(style.colour, style.marker, kind))
        .orElse(new Pen(style.colour, style.dash, style.marker, 0));
  }

  private static Pen of(String colour, String marker, Claim claim) {
    return switch (claim) {
      case OPTIMUM -> new Pen(colour, "none", marker, 1);
      case EVALUATED -> new Pen(colour, "7 3", marker, 0.3);
      case MEASURED -> new Pen(colour, "2 2.5", marker, 0);
    };
  }
}
