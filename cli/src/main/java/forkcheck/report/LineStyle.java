package forkcheck.report;

/**
 * Okabe and Ito's colours for colour-blind readers, less the yellow that fades on white. The
 * markers differ too, for print in grey, and so do the dashes unless a {@link Pen} needs them.
 */
enum LineStyle {
  BLUE("#0072B2", "none", "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z"),
  VERMILION("#D55E00", "7 3", "m-3.2-3.2h6.4v6.4h-6.4z"),
  GREEN("#009E73", "2 2.5", "m0-4.6l4.2 7.2h-8.4z"),
  PURPLE("#CC79A7", "8 2.5 2 2.5", "m0-4.6l4.2 4.6l-4.2 4.6l-4.2-4.6z"),
  BLACK("#000000", "4 3", "m-3.4-3.6h6.8l-6.8 7.2h6.8z"),
  ORANGE("#E69F00", "12 3", "m0 4.6l4.2-7.2h-8.4z"),
  SKY(
      "#56B4E9",
      "7 2 1.5 2 1.5 2",
      "m0-5l1.6 3.4l3.4 1.6l-3.4 1.6l-1.6 3.4l-1.6-3.4l-3.4-1.6l3.4-1.6z");

  static final int COUNT = values().length;

  final String colour;
  final String dash;

  /** A path relative to the marker's centre. */
  final String marker;

  LineStyle(String colour, String dash, String marker) {
    this.colour = colour;
    this.dash = dash;
    this.marker = marker;
  }

  static LineStyle numbered(int index) {
    return values()[index];
  }
}
