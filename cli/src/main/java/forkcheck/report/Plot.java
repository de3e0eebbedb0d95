package forkcheck.report;

import static forkcheck.results.Captions.CAVEAT_MARK;

import forkcheck.method.Claim;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lines in panels that share both axes and one legend.
 *
 * @param name the file name, without its ending
 * @param gist what must still be said where the title is left out
 * @param setting what holds for every line, such as "limit 6"
 */
record Plot(
    String name, String title, String gist, String setting, Scale x, Scale y, List<Panel> panels)
    implements Drawing {
  @Override
  public String svg(boolean titled, Room room) {
    return new SvgPlot(this, room).draw(titled);
  }

  boolean hasCaveat() {
    return setting.contains(CAVEAT_MARK)
        || lines().anyMatch(line -> line.label().contains(CAVEAT_MARK));
  }

  /** What an axis shows, and how. */
  record Scale(String label, Spacing spacing) {}

  enum Spacing {
    LINEAR,
    WHOLE,
    LOGARITHMIC
  }

  record Panel(String title, List<Line> lines) {}

  /**
   * The dots ascend in x.
   *
   * @param unproven those of them at which no attack was found
   * @param bars two or more are drawn as a band
   * @param claim what kind of figure the dots are, unless they are about no attack
   * @param doubted those that have a caveat, unless all of the line's have; its label is marked
   *     either way
   */
  record Line(
      String label,
      LineStyle style,
      List<Dot> dots,
      List<Dot> unproven,
      List<Bar> bars,
      Optional<Claim> claim,
      List<Dot> doubted) {
    Line(String label, LineStyle style, List<Dot> dots, List<Dot> unproven, List<Bar> bars) {
      this(label, style, dots, unproven, bars, Optional.empty(), List.of());
    }

    Pen pen() {
      return Pen.of(style, claim);
    }
  }

  /** The interval of a measured dot. */
  record Bar(Dot low, Dot high) {}

  record Dot(double x, double y) {
    double distanceTo(Dot other) {
      return Math.hypot(x - other.x, y - other.y);
    }
  }

  Stream<Line> lines() {
    return panels.stream().flatMap(panel -> panel.lines().stream());
  }

  Stream<Bar> bars() {
    return lines().flatMap(line -> line.bars().stream());
  }

  /** All that the axes must hold. */
  Stream<Dot> dots() {
    return Stream.concat(
        lines().flatMap(line -> line.dots().stream()),
        bars().flatMap(bar -> Stream.of(bar.low(), bar.high())));
  }
}
