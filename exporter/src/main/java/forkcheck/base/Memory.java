package forkcheck.base;

import java.util.Locale;

/** Keeps large models within the heap. */
public final class Memory {
  private static final int LARGE_MODEL_STATES = 4_000_000;

  private Memory() {}

  public static String advice() {
    return String.format(
        Locale.ROOT,
        "The heap is %.1f GiB; FORKCHECK_HEAP sets another size, such as 64g",
        Runtime.getRuntime().maxMemory() / (double) (1 << 30));
  }

  /**
   * Frees the scratch space of a finished stage. Left alone, a roomy heap would grow instead, and
   * the peak would be the sum of all stages.
   */
  public static void reclaimAfter(int states) {
    if (states >= LARGE_MODEL_STATES) {
      System.gc();
    }
  }

  /** Fails while failing is quick. A collector with a nearly full heap struggles for minutes. */
  public static void requireHeadroom() {
    if (usedShare() > 0.95) {
      System.gc();
      if (usedShare() > 0.88) {
        throw new OutOfMemoryError("the heap is nearly full");
      }
    }
  }

  /** Whether what is alive takes more than this share of the heap. It collects only if it must. */
  public static boolean holdsMoreThan(double share) {
    if (usedShare() > share + 0.15) {
      System.gc();
      return usedShare() > share;
    }
    return false;
  }

  private static double usedShare() {
    Runtime runtime = Runtime.getRuntime();
    return (runtime.totalMemory() - runtime.freeMemory()) / (double) runtime.maxMemory();
  }
}
