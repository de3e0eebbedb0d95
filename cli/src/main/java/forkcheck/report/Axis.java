package forkcheck.report;

import forkcheck.base.Numbers;
import forkcheck.report.Plot.Spacing;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A range that holds some values, with round ticks. Both ends are logarithms if the axis is. */
public record Axis(boolean logarithmic, double low, double high, List<Tick> ticks) {
  private static final double MARGIN = 0.05;

  /** Values closer than this share of them differ by rounding, which a plot must not blow up. */
  static final double NOISE = 1e-7;

  private static final double FLAT_SPAN = 0.02;

  public record Tick(double value, String label) {}

  public static Axis linear(DoubleStream values, int maxTicks) {
    return fit(Spacing.LINEAR, values, maxTicks);
  }

  public static Axis whole(DoubleStream values, int maxTicks) {
    return fit(Spacing.WHOLE, values, maxTicks);
  }

  static Axis fit(Spacing spacing, DoubleStream values, int maxTicks) {
    boolean logarithmic = spacing == Spacing.LOGARITHMIC;
    DoubleSummaryStatistics range =
        values
            .filter(v -> !logarithmic || v > 0)
            .map(v -> place(logarithmic, v))
            .summaryStatistics();
    if (range.getCount() == 0) {
      range.accept(0);
    }
    double low = logarithmic ? Math.floor(range.getMin()) : range.getMin();
    double high = logarithmic ? Math.ceil(range.getMax()) : range.getMax();
    if (high - low <= NOISE * Math.max(Math.abs(low), Math.abs(high))) {
      double half = spacing == Spacing.LINEAR ? FLAT_SPAN / 2 * (low == 0 ? 1 : Math.abs(low)) : 1;
      low -= half;
      high += half;
    }
    double margin = logarithmic ? (high - low) * MARGIN / 2 : (high - low) * MARGIN;
    low -= margin;
    high += margin;
    BigDecimal step = roundStep((high - low) / maxTicks, spacing != Spacing.LINEAR);
    List<Tick> ticks = new ArrayList<>();
    BigDecimal at = BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; at.doubleValue() <= high; at = at.add(step)) {
      ticks.add(
          logarithmic
              ? power(at.intValue())
              : new Tick(at.doubleValue(), at.toPlainString().replace('-', '−')));
    }
    return new Axis(logarithmic, low, high, ticks);
  }

  /** With as many ticks as have room for their labels side by side in this many pixels. */
  static Axis across(Spacing spacing, double[] values, double width) {
    // Whole numbers have short labels, and each of them deserves a tick where there is room.
    int most = (int) width / (spacing == Spacing.WHOLE ? 32 : 48);
    Axis axis = fit(spacing, DoubleStream.of(values), Math.max(2, most));
    while (--most > 2 && axis.ticks.size() * (axis.widestLabel() + 6) > width) {
      axis = fit(spacing, DoubleStream.of(values), most);
    }
    return axis;
  }

  double widestLabel() {
    return Lettering.width(ticks.stream().map(Tick::label).toList());
  }

  /**
   * Where a value lies, from 0 at the low end to 1 at the high end. An interval that goes on to 0
   * leaves a logarithmic axis at its low end.
   */
  public double fraction(double value) {
    return logarithmic && value <= 0 ? 0 : (place(logarithmic, value) - low) / (high - low);
  }

  private static double place(boolean logarithmic, double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private static Tick power(int exponent) {
    double value = Math.pow(10, exponent);
    return new Tick(value, exponent < 0 ? Numbers.text(value) : Numbers.grouped((long) value));
  }

  /** The least of 1, 2 and 5 times a power of ten that reaches {@code least}. */
  private static BigDecimal roundStep(double least, boolean whole) {
    double wanted = whole ? Math.max(1, least) : least;
    BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(wanted)));
    for (int factor : new int[] {1, 2, 5}) {
      BigDecimal step = unit.multiply(BigDecimal.valueOf(factor));
      if (step.doubleValue() >= wanted) {
        return step;
      }
    }
    return unit.scaleByPowerOfTen(1);
  }
}
