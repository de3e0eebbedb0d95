package forkcheck.report;

/** A plot of any shape. */
sealed interface Drawing permits Plot, DotChart {
  /** Its file name, without the ending. */
  String name();

  String svg(boolean titled, Room room);

  enum Room {
    /** For a file, or a page on a desk. */
    WIDE,
    /** For a page on a phone, where a wide drawing would shrink until it cannot be read. */
    NARROW
  }
}
