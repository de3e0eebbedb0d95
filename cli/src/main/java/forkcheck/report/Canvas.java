package forkcheck.report;

import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A drawing of a given width, in plain shapes and attributes that any SVG reader or converter
 * takes. All places are in pixels.
 */
final class Canvas {
  static final int EDGE = 14;
  static final int NARROW_WIDTH = 343;
  static final int ROW_HEIGHT = 15;
  static final int SAMPLE_WIDTH = 36;
  static final double STROKE = 1.7;
  static final String GRID = "#e4e4e4";
  static final String CAVEAT_COLOUR = "#a34700";

  private static final double MARKER_GROWTH = 0.9;
  private static final double TITLE_SCALE = 16 / 13.0;
  private static final int TITLE_ROW_HEIGHT = 18;

  private final StringBuilder body = new StringBuilder();
  private final double width;

  Canvas(double width) {
    this.width = width;
  }

  /** The width between the edges. */
  double room() {
    return width - 2 * EDGE;
  }

  /** Returns its lower edge. */
  double heading(String title, String setting) {
    double baseline = EDGE + 12 - TITLE_ROW_HEIGHT;
    for (String row : Lettering.wrapped(title, room() / TITLE_SCALE)) {
      baseline += TITLE_ROW_HEIGHT;
      text(width / 2, baseline, "middle", " font-size='15' font-weight='bold'", row);
    }
    for (String row : Lettering.wrapped(setting, room())) {
      baseline += TITLE_ROW_HEIGHT;
      text(width / 2, baseline, "middle", " fill='#555'", row);
    }
    return baseline + 6;
  }

  /**
   * As near to the centre as the edges allow, in as many rows as it takes. Returns the last
   * baseline.
   */
  double centred(double centre, double baseline, String text) {
    List<String> rows = Lettering.wrapped(text, room());
    double half = Lettering.width(rows) / 2;
    double across = Math.max(half, Math.min(centre, width - half));
    for (int row = 0; row < rows.size(); row++) {
      text(across, baseline + row * ROW_HEIGHT, "middle", "", rows.get(row));
    }
    return baseline + Math.max(0, rows.size() - 1) * ROW_HEIGHT;
  }

  void text(double across, double down, String anchor, String attributes, String text) {
    add(
        "<text x='%.1f' y='%.1f' text-anchor='%s'%s>%s</text>",
        across, down, anchor, attributes, Markup.escape(text));
  }

  void stroke(String colour, List<Plot.Dot> path, double thickness, String dashes) {
    add(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='%.1f' stroke-linejoin='round' stroke-dasharray='%s'/>",
        points(path), colour, thickness, dashes);
  }

  void band(String colour, List<Plot.Dot> outline) {
    add("<polygon points='%s' fill='%s' fill-opacity='0.18'/>", points(outline), colour);
  }

  /** It is drawn large enough to go around as many others as it encloses. */
  void marker(Pen pen, Plot.Dot at, int enclosed) {
    double scale = 1 + MARKER_GROWTH * enclosed;
    add(
        "<path d='M0 0%s' transform='translate(%s) scale(%.2f)' fill='%s' fill-opacity='%.1f' stroke='%s' stroke-width='%.2f' stroke-linejoin='round'/>",
        pen.marker(),
        points(List.of(at)),
        scale,
        pen.colour(),
        pen.filling(),
        pen.colour(),
        1.4 / scale);
  }

  /** A piece of a line, for a legend. */
  void sample(Pen pen, Plot.Dot start) {
    stroke(
        pen.colour(),
        List.of(start, new Plot.Dot(start.x() + SAMPLE_WIDTH, start.y())),
        STROKE,
        pen.dash());
    marker(pen, new Plot.Dot(start.x() + SAMPLE_WIDTH / 2.0, start.y()), 0);
  }

  @FormatMethod
  void add(String format, Object... values) {
    body.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  String svg(String title, double bottom) {
    return ("<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%1$s' height='%2$s'"
            + " viewBox='0 0 %1$s %2$s' font-family='Helvetica, Arial, sans-serif' font-size='13'"
            + " fill='#111'>\n<title>%3$s</title>\n"
            + "<rect width='%1$s' height='%2$s' fill='#fff'/>\n%4$s</svg>\n")
        .formatted(Math.round(width), Math.round(bottom + EDGE), Markup.escape(title), body);
  }

  private static String points(List<Plot.Dot> dots) {
    return dots.stream()
        .map(dot -> String.format(Locale.ROOT, "%.1f,%.1f", dot.x(), dot.y()))
        .collect(Collectors.joining(" "));
  }
}
