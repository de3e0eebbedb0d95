package forkcheck.cli;

import forkcheck.base.Numbers;
import forkcheck.search.SearchSettings;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * Shows the best figure so far: on a terminal in one line that changes, elsewhere in ever fewer.
 */
final class SearchLog implements SearchSettings.Listener {
  private static final long FIRST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Console console;
  private final String quantity;
  private final long start = System.nanoTime();
  private long nextLine = 0;

  SearchLog(Console console, String quantity) {
    this.console = console;
    this.quantity = quantity;
  }

  @Override
  public void update(int spent, int budget, double best) {
    String line =
        String.format(
            Locale.ROOT,
            "searching: %s of %s spent, %s %.6g so far",
            Numbers.grouped(spent),
            Numbers.grouped(budget),
            quantity,
            best);
    long elapsed = System.nanoTime() - start;
    if (console.terminal()) {
      console.err().print(ProgressBar.ERASE_LINE + line);
      console.err().flush();
    } else if (elapsed >= nextLine || spent == budget) {
      console.log(line);
      nextLine = elapsed + Math.max(FIRST_PAUSE_NANOS, elapsed / 4);
    }
  }

  void finished() {
    if (console.terminal()) {
      console.err().print(ProgressBar.ERASE_LINE);
    }
  }
}
