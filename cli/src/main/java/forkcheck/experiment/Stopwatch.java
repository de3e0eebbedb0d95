package forkcheck.experiment;

/** Measures from its creation, to the millisecond. */
final class Stopwatch {
  private final long start = System.nanoTime();

  static double rounded(double seconds) {
    return Math.round(seconds * 1e3) / 1e3;
  }

  double seconds() {
    return rounded((System.nanoTime() - start) / 1e9);
  }
}
