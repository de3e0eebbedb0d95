package forkcheck.report;

import forkcheck.results.Captions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Draws a {@link Plot}. */
final class SvgPlot {
  private static final String UNPROVEN_MARK = "?";
  private static final int MAX_COLUMNS = 3;
  private static final int GAP = 16;
  private static final int LINE_HEIGHT = 20;
  private static final int PANEL_TITLE_HEIGHT = 24;
  private static final int TICK_LABEL_HEIGHT = 24;
  private static final double SHARED_STROKE = 2.6;
  private static final int TURN_LENGTH = 6;
  private static final int MARK_SIZE = 10;

  private final Plot plot;
  private final Canvas canvas;
  private final Axis x;
  private final Axis y;
  private final List<String> yLabel;
  private final int columns;
  private final int panelWidth;
  private final int panelHeight;
  private final double left;
  private final double right;

  SvgPlot(Plot plot, Drawing.Room room) {
    this.plot = plot;
    boolean narrow = room == Drawing.Room.NARROW;
    int panels = plot.panels().size();
    columns = narrow ? 1 : panels == 4 ? 2 : Math.min(panels, MAX_COLUMNS);
    panelHeight = panels <= 2 && !narrow ? 290 : 220;
    y = Axis.fit(plot.y().spacing(), plot.dots().mapToDouble(Plot.Dot::y), 8);
    yLabel = Lettering.wrapped(plot.y().label(), panelHeight + TICK_LABEL_HEIGHT);
    left = Canvas.EDGE + Canvas.ROW_HEIGHT * (yLabel.size() + 1) + y.widestLabel();
    panelWidth =
        narrow
            ? (int) (Canvas.NARROW_WIDTH - left - Canvas.EDGE)
            : List.of(440, 340, 260).get(columns - 1);
    x = Axis.across(plot.x().spacing(), plot.dots().mapToDouble(Plot.Dot::x).toArray(), panelWidth);
    right = left + columns * (panelWidth + GAP) - GAP;
    canvas = new Canvas(right + Canvas.EDGE);
  }

  static String draw(Plot plot, boolean titled) {
    return plot.svg(titled, Drawing.Room.WIDE);
  }

  String draw(boolean titled) {
    double top = titled ? canvas.heading(plot.title(), plot.setting()) : Canvas.EDGE - 8;
    double bottom = top;
    for (int i = 0; i < plot.panels().size(); i++) {
      Plot.Panel panel = plot.panels().get(i);
      if (i % columns == 0) {
        bottom += (panel.title().isEmpty() ? 8 : PANEL_TITLE_HEIGHT) + panelHeight;
        bottom += TICK_LABEL_HEIGHT;
      }
      double panelLeft = left + (i % columns) * (panelWidth + GAP);
      panel(panel, new Frame(panelLeft, bottom - TICK_LABEL_HEIGHT), i % columns == 0);
    }
    double labelled = canvas.centred((left + right) / 2, bottom + 14, plot.x().label());
    for (int row = 0; row < yLabel.size(); row++) {
      canvas.text(
          -(top + bottom) / 2,
          Canvas.EDGE + 12 + row * Canvas.ROW_HEIGHT,
          "middle",
          " transform='rotate(-90)'",
          yLabel.get(row));
    }
    return canvas.svg(plot.title(), notes(legend(labelled + 8), titled));
  }

  /** Returns their lower edge. */
  private double notes(double top, boolean titled) {
    SmallPrint notes = new SmallPrint(canvas, top);
    if (!titled) {
      notes.about(plot.gist(), plot.setting());
    }
    notes.kinds(plot.lines().flatMap(line -> line.claim().stream()), true);
    if (plot.bars().findAny().isPresent()) {
      notes.intervals(
          plot.lines()
              .filter(line -> !line.bars().isEmpty())
              .map(line -> line.bars().size() == 1 ? "bars" : "bands")
              .distinct()
              .sorted()
              .collect(Collectors.joining(" and ")));
    }
    if (plot.lines().anyMatch(line -> !line.unproven().isEmpty())) {
      notes.note(UNPROVEN_MARK + " no attack found, or depth not reached; that proves nothing");
    }
    if (plot.hasCaveat()) {
      notes.caveat(
          plot.lines().allMatch(line -> line.doubted().isEmpty())
              ? ""
              : ". Where dots are marked, it concerns only those");
    }
    return notes.bottom();
  }

  private void panel(Plot.Panel panel, Frame frame, boolean labelsY) {
    double top = frame.bottom - panelHeight;
    double end = frame.left + panelWidth;
    canvas.centred(frame.left + panelWidth / 2.0, top - 7, panel.title());
    for (Axis.Tick tick : x.ticks()) {
      double at = frame.across(tick.value());
      canvas.add("<path d='M%.1f %.1fV%.1f' stroke='%s'/>", at, top, frame.bottom, Canvas.GRID);
      canvas.add("<path d='M%.1f %.1fv4' stroke='#333'/>", at, frame.bottom);
      canvas.centred(at, frame.bottom + 18, tick.label());
    }
    for (Axis.Tick tick : y.ticks()) {
      double at = frame.up(tick.value());
      String grey = tick.value() == 0 ? "#999" : Canvas.GRID;
      canvas.add("<path d='M%.1f %.1fH%.1f' stroke='%s'/>", frame.left, at, end, grey);
      canvas.add("<path d='M%.1f %.1fh-4' stroke='#333'/>", frame.left, at);
      if (labelsY) {
        canvas.text(frame.left - 8, at + 4.5, "end", "", tick.label());
      }
    }
    canvas.add(
        "<rect x='%.1f' y='%.1f' width='%d' height='%d' fill='none' stroke='#333'/>",
        frame.left, top, panelWidth, panelHeight);
    panel.lines().forEach(line -> intervals(line, frame));
    lines(panel.lines(), frame);
    marks(
        panel.lines().stream().flatMap(line -> line.unproven().stream()).map(frame::place),
        0,
        "#555",
        UNPROVEN_MARK);
    panel
        .lines()
        .forEach(
            line ->
                marks(
                    line.doubted().stream().map(frame::place),
                    8,
                    line.style().colour,
                    Captions.CAVEAT_MARK));
  }

  /** A band, or a bar where there is only one. */
  private void intervals(Plot.Line line, Frame frame) {
    List<Plot.Dot> outline = new ArrayList<>();
    for (Plot.Bar bar :
        line.bars().stream().sorted(Comparator.comparingDouble(one -> one.low().x())).toList()) {
      outline.add(0, frame.place(bar.low()));
      outline.add(frame.place(bar.high()));
    }
    if (outline.size() == 2) {
      Plot.Dot low = outline.get(0);
      canvas.add(
          "<path d='M%.1f,%.1f m-3 0h6m-3 0V%.1fm-3 0h6' fill='none' stroke='%s'/>",
          low.x(), low.y(), outline.get(1).y(), line.style().colour);
    } else if (!outline.isEmpty()) {
      canvas.band(line.style().colour, outline);
    }
  }

  /** Lines that coincide take turns. None is moved off its figures. */
  private void lines(List<Plot.Line> lines, Frame frame) {
    List<List<Plot.Dot>> placed =
        lines.stream().map(line -> line.dots().stream().map(frame::place).toList()).toList();
    List<List<Overlaps.Stretch>> stretches = Overlaps.stretches(placed);
    for (int i = 0; i < lines.size(); i++) {
      Pen pen = lines.get(i).pen();
      for (Overlaps.Stretch stretch : stretches.get(i)) {
        if (stretch.lines().size() == 1) {
          canvas.stroke(pen.colour(), stretch.path(), Canvas.STROKE, pen.dash());
        } else {
          canvas.stroke(pen.colour(), stretch.path(), SHARED_STROKE, turns(stretch, i));
        }
      }
    }
    Markers.of(placed)
        .forEach(one -> canvas.marker(lines.get(one.line()).pen(), one.at(), one.enclosed()));
  }

  private void marks(Stream<Plot.Dot> dots, int shift, String colour, String mark) {
    List<Plot.Dot> marked = new ArrayList<>();
    for (Plot.Dot dot : dots.sorted(Comparator.comparingDouble(Plot.Dot::y)).toList()) {
      // Marks on top of each other cannot be read, so the uppermost stands for them.
      if (marked.stream().noneMatch(other -> other.distanceTo(dot) < MARK_SIZE)) {
        marked.add(dot);
        canvas.text(
            dot.x() + shift,
            dot.y() - 8,
            "middle",
            " font-weight='bold' fill='" + colour + "'",
            mark);
      }
    }
  }

  /** The dashes that leave an equal share of a stretch to each other line on it. */
  private static String turns(Overlaps.Stretch stretch, int line) {
    int count = stretch.lines().size();
    int before = stretch.lines().indexOf(line);
    double turn = Math.min(TURN_LENGTH, stretch.length() / count);
    return String.format(
        Locale.ROOT, "0 %.2f %.2f %.2f", before * turn, turn, (count - 1 - before) * turn);
  }

  /** Returns its lower edge. A single line without a label needs none: the setting names it. */
  private double legend(double top) {
    record Entry(Pen pen, List<String> rows) {}
    int indent = Canvas.SAMPLE_WIDTH + 6;
    List<Entry> entries =
        plot.lines()
            .filter(line -> !line.label().isEmpty())
            .sorted(Comparator.comparing(Plot.Line::style))
            .map(
                line ->
                    new Entry(line.pen(), Lettering.wrapped(line.label(), canvas.room() - indent)))
            .distinct()
            .toList();
    double[] widths =
        legendColumns(
            entries.stream()
                .mapToDouble(entry -> indent + Lettering.width(entry.rows()) + GAP)
                .toArray());
    double length = DoubleStream.of(widths).sum() - GAP;
    double start = Math.min((left + right - length) / 2, right - length);
    double middle = top - 4;
    double lowest = middle;
    double at = start;
    for (int i = 0; i < entries.size(); i++) {
      if (i % widths.length == 0) {
        middle = lowest + LINE_HEIGHT;
        at = start;
      }
      Entry entry = entries.get(i);
      canvas.sample(entry.pen(), new Plot.Dot(at, middle));
      for (int row = 0; row < entry.rows().size(); row++) {
        double down = middle + row * Canvas.ROW_HEIGHT;
        canvas.text(at + indent, down + 4.5, "start", "", entry.rows().get(row));
        lowest = Math.max(lowest, down);
      }
      at += widths[i % widths.length];
    }
    return lowest + 4;
  }

  /** The widths of the columns of the grid with the fewest rows that fits. */
  private double[] legendColumns(double[] entries) {
    for (int rows = 1; ; rows++) {
      double[] widths = new double[(entries.length + rows - 1) / rows];
      for (int i = 0; i < entries.length; i++) {
        widths[i % widths.length] = Math.max(widths[i % widths.length], entries[i]);
      }
      if (widths.length <= 1 || DoubleStream.of(widths).sum() <= right) {
        return widths;
      }
    }
  }

  /** Places values in the panel with this lower left corner. */
  private final class Frame {
    final double left;
    final double bottom;

    Frame(double left, double bottom) {
      this.left = left;
      this.bottom = bottom;
    }

    Plot.Dot place(Plot.Dot dot) {
      return new Plot.Dot(across(dot.x()), up(dot.y()));
    }

    double across(double value) {
      return left + x.fraction(value) * panelWidth;
    }

    double up(double value) {
      return bottom - y.fraction(value) * panelHeight;
    }
  }
}
