package forkcheck.report;

import forkcheck.method.Claim;
import forkcheck.results.Captions;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The notes below a plot. A plot travels without its report, so they say what its figures are. */
final class SmallPrint {
  private static final double SCALE = 11 / 13.0;
  private static final String PLAIN = " font-size='11' fill='#555'";

  private final Canvas canvas;
  private double bottom;

  SmallPrint(Canvas canvas, double top) {
    this.canvas = canvas;
    bottom = top + 10;
  }

  /** What a heading would have said. */
  void about(String gist, String setting) {
    note(
        Stream.of(gist, setting).filter(part -> !part.isEmpty()).collect(Collectors.joining("; ")));
  }

  void kinds(Stream<Claim> claims, boolean asLines) {
    for (Claim claim : claims.distinct().sorted().toList()) {
      Plot.Dot start = new Plot.Dot(Canvas.EDGE, bottom + Canvas.ROW_HEIGHT - 8);
      if (asLines) {
        canvas.sample(Pen.neutral(claim), start);
      } else {
        canvas.marker(Pen.neutral(claim), new Plot.Dot(start.x() + 4, start.y()), 0);
      }
      write(
          asLines ? Canvas.SAMPLE_WIDTH + 6 : 14,
          PLAIN,
          switch (claim) {
            case OPTIMUM -> "the optimum of a small model";
            case EVALUATED -> "one attack found, evaluated exactly";
            case MEASURED -> "one attack, measured by simulation";
          });
    }
  }

  void intervals(String shapes) {
    note(shapes + " are 95% intervals of the attack measured, and no bounds on others");
  }

  void caveat(String more) {
    write(
        0,
        " font-size='11' fill='" + Canvas.CAVEAT_COLOUR + "'",
        Captions.CAVEAT_MARK + " has a caveat; read it before you use the figure" + more);
  }

  void note(String text) {
    write(0, PLAIN, text);
  }

  double bottom() {
    return bottom;
  }

  private void write(int indent, String attributes, String text) {
    for (String row : Lettering.wrapped(text, (canvas.room() - indent) / SCALE)) {
      bottom += Canvas.ROW_HEIGHT;
      canvas.text(Canvas.EDGE + indent, bottom - 4, "start", attributes, row);
    }
  }
}
