package forkcheck.report;

import forkcheck.method.Claim;
import forkcheck.method.Interval;
import forkcheck.results.Captions;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Figures side by side, a row for each, for where nothing varies that an axis could show.
 *
 * @param gist what must still be said where the title is left out
 * @param setting what holds for every row
 */
record DotChart(
    String name, String title, String gist, String setting, Plot.Scale x, List<Row> rows)
    implements Drawing {
  private static final int WIDE_WIDTH = 540;
  private static final int TRACK_HEIGHT = 14;
  private static final int GAP = 7;

  /**
   * @param words the figure as text, or why there is none
   * @param value empty if there is nothing to draw
   * @param honest the figure of honest mining
   */
  record Row(
      String label,
      String words,
      Claim claim,
      OptionalDouble value,
      Optional<Interval> interval,
      OptionalDouble honest,
      boolean provesNothing) {
    private DoubleStream places() {
      return Stream.of(
              value.stream(),
              honest.stream(),
              interval.stream()
                  .flatMapToDouble(range -> DoubleStream.of(range.low(), range.high())))
          .flatMapToDouble(part -> part);
    }
  }

  @Override
  public String svg(boolean titled, Room room) {
    Canvas canvas = new Canvas(room == Room.WIDE ? WIDE_WIDTH : Canvas.NARROW_WIDTH);
    double[] places = rows.stream().flatMapToDouble(Row::places).toArray();
    // Without honest mining to go by, only a 0 shows how large the differences are.

    Axis axis =
        Axis.across(
            x.spacing(),
            showsHonestMining()
                ? places
                : DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(places)).toArray(),
            canvas.room());
    double bottom = titled ? canvas.heading(title, setting) : Canvas.EDGE - GAP;
    for (Row row : rows) {
      bottom = caption(canvas, row, bottom + GAP);
      if (places.length > 0) {
        track(canvas, axis, row, bottom);
        bottom += TRACK_HEIGHT;
      }
    }
    if (places.length > 0) {
      for (Axis.Tick tick : axis.ticks()) {
        canvas.centred(across(canvas, axis, tick.value()), bottom + 16, tick.label());
      }
      bottom = canvas.centred(Canvas.EDGE + canvas.room() / 2, bottom + 36, x.label()) + 4;
    }
    return canvas.svg(title, notes(new SmallPrint(canvas, bottom), titled));
  }

  /**
   * The label on the left and the figure on the right, in one row if they fit. Returns the lower
   * edge.
   */
  private static double caption(Canvas canvas, Row row, double top) {
    double baseline = top - 3;
    List<String> label = Lettering.wrapped(row.label(), canvas.room());
    for (String part : label) {
      baseline += Canvas.ROW_HEIGHT;
      canvas.text(Canvas.EDGE, baseline, "start", "", part);
    }
    boolean beside =
        !label.isEmpty()
            && Lettering.width(List.of(label.get(label.size() - 1) + "  " + row.words()))
                <= canvas.room();
    baseline -= beside ? Canvas.ROW_HEIGHT : 0;
    for (String part : Lettering.wrapped(row.words(), canvas.room())) {
      baseline += Canvas.ROW_HEIGHT;
      canvas.text(Canvas.EDGE + canvas.room(), baseline, "end", " fill='#555'", part);
    }
    return baseline + 4;
  }

  private static void track(Canvas canvas, Axis axis, Row row, double top) {
    double middle = top + TRACK_HEIGHT / 2.0;
    canvas.add(
        "<rect x='%d' y='%.1f' width='%.1f' height='%d' fill='#f4f4f4'/>",
        Canvas.EDGE, top, canvas.room(), TRACK_HEIGHT);
    for (Axis.Tick tick : axis.ticks()) {
      canvas.add(
          "<path d='M%.1f %.1fv%d' stroke='#d4d4d4'/>",
          across(canvas, axis, tick.value()), top, TRACK_HEIGHT);
    }
    row.honest()
        .ifPresent(
            honest ->
                canvas.add(
                    "<path d='M%.1f %.1fv%d' stroke='#111' stroke-width='1.5'/>",
                    across(canvas, axis, honest), top, TRACK_HEIGHT));
    Pen pen = Pen.of(LineStyle.BLUE, Optional.of(row.claim()));
    row.interval()
        .ifPresent(
            range ->
                canvas.add(
                    "<path d='M%.1f %.1fm0-4v8m0-4H%.1fm0-4v8' fill='none' stroke='%s'/>",
                    across(canvas, axis, range.low()),
                    middle,
                    across(canvas, axis, range.high()),
                    pen.colour()));
    row.value()
        .ifPresent(
            value -> canvas.marker(pen, new Plot.Dot(across(canvas, axis, value), middle), 0));
  }

  private static double across(Canvas canvas, Axis axis, double value) {
    return Canvas.EDGE + axis.fraction(value) * canvas.room();
  }

  private double notes(SmallPrint notes, boolean titled) {
    if (!titled) {
      notes.about(gist, setting);
    }
    notes.kinds(rows.stream().map(Row::claim), false);
    if (showsHonestMining()) {
      notes.note("the black stroke is honest mining");
    }
    if (rows.stream().anyMatch(row -> row.interval().isPresent())) {
      notes.intervals("bars");
    }
    if (rows.stream().anyMatch(Row::provesNothing)) {
      notes.note("no attack found, or depth not reached: that proves nothing");
    }
    if (rows.stream().anyMatch(row -> row.label().contains(Captions.CAVEAT_MARK))) {
      notes.caveat("");
    }
    return notes.bottom();
  }

  private boolean showsHonestMining() {
    return rows.stream().anyMatch(row -> row.honest().isPresent());
  }
}
