package forkcheck.assess;

import forkcheck.simulate.Estimate;
import java.util.Locale;

/** What an assessment measures of each protocol. */
public enum Aspect {
  /** The least α at which an attack on revenue pays. */
  THRESHOLD,
  /** The surplus, as a share of what honest mining earns, so that the unit of rewards drops out. */
  REVENUE,
  CENSORSHIP,
  /** For each solution mined. */
  REORGANISATIONS,
  /** Until one attack undoes a payment with a chance below {@link #RISK}. */
  WAIT;

  public static final double RISK = 0.001;

  /** The margins of {@link #isClearlyWorse}, for people. */
  public static final String MARGINS =
      "0.025 in a threshold, 2 points and a twentieth in a gain, 2 points in censorship, a half in a rate, and a fifth in a wait";

  private static final double MAJORITY = 0.5;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Whether the first figure is that of the stronger attack. Looking twice for an attack on one
   * protocol can find two that differ a little, which no interval covers. Hence the margins.
   */
  boolean isClearlyWorse(Estimate one, Estimate other) {
    return switch (this) {
      case THRESHOLD -> one.high() + 0.025 < Math.min(MAJORITY, other.low());
      case REVENUE -> one.low() > 1.05 * Math.max(0, other.high()) + 0.02;
      case CENSORSHIP -> one.low() > Math.max(0, other.high()) + 0.02;
      case REORGANISATIONS -> one.low() > 1.5 * other.high();
      case WAIT -> one.low() > 1.2 * other.high();
    };
  }
}
