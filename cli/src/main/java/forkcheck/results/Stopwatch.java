package forkcheck.results;

/** Measures from its creation, to the millisecond. */
public final class Stopwatch {
  private final long start = System.nanoTime();

  public static double rounded(double seconds) {
    return Math.round(seconds * 1e3) / 1e3;
  }

  public double seconds() {
    return rounded((System.nanoTime() - start) / 1e9);
  }
}
