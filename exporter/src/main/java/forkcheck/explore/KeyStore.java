package forkcheck.explore;

import java.util.Arrays;

/** The keys of all states, by number. Each page is as wide as the longest key in it. */
final class KeyStore {
  private static final int PAGE_BITS = 12;
  private static final int PAGE_STATES = 1 << PAGE_BITS;

  private long[][] pages = new long[0][];

  long[] page(int state) {
    return pages[state >>> PAGE_BITS];
  }

  int offset(long[] page, int state) {
    return (state & (PAGE_STATES - 1)) * (page.length >>> PAGE_BITS);
  }

  /** Makes room for the states of a range, with keys of up to {@code width} words. */
  void reserve(int from, int to, int width) {
    if (from == to) {
      return;
    }
    int last = (to - 1) >>> PAGE_BITS;
    if (last >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * last + 1);
    }
    for (int index = from >>> PAGE_BITS; index <= last; index++) {
      long[] page = pages[index];
      if (page == null) {
        pages[index] = new long[width * PAGE_STATES];
      } else if (page.length < width * PAGE_STATES) {
        pages[index] = widened(page, width);
      }
    }
  }

  private static long[] widened(long[] page, int width) {
    long[] wider = new long[width * PAGE_STATES];
    int oldWidth = page.length >>> PAGE_BITS;
    for (int state = 0; state < PAGE_STATES; state++) {
      System.arraycopy(page, state * oldWidth, wider, state * width, oldWidth);
    }
    return wider;
  }
}
