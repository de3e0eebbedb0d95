package forkcheck.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import forkcheck.base.Work;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;

/**
 * Says what is being done whenever the command itself has been silent: on a terminal in one line
 * that other output erases, elsewhere in ever fewer lines.
 */
public final class StatusLine {
  private static final long TERMINAL_SILENCE_MILLIS = 1000;
  private static final long LEAST_PAUSE_MILLIS = 2000;
  private static final long LONGEST_PAUSE_MILLIS = 60_000;

  private final PrintStream err;
  private final boolean terminal;
  private boolean written;
  private long writtenAtMillis;
  private boolean drawn;

  public StatusLine(OutputStream err, boolean terminal) {
    this.err = new PrintStream(err, true, UTF_8);
    this.terminal = terminal;
  }

  /** A stream for the command's own output. */
  public PrintStream beside(OutputStream stream) {
    OutputStream noticed =
        new FilterOutputStream(stream) {
          @Override
          public void write(int single) throws IOException {
            write(new byte[] {(byte) single}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            synchronized (StatusLine.this) {
              if (drawn) {
                err.print(ProgressBar.ERASE_LINE);
              }
              drawn = false;
              written = true;
              out.write(bytes, offset, length);
            }
          }
        };
    return new PrintStream(noticed, true, UTF_8);
  }

  /** To be called several times a second. */
  public synchronized void tick(Work.Status status, Duration elapsed) {
    long now = elapsed.toMillis();
    writtenAtMillis = written ? now : writtenAtMillis;
    long pause =
        terminal
            ? TERMINAL_SILENCE_MILLIS
            : Math.min(LONGEST_PAUSE_MILLIS, Math.max(LEAST_PAUSE_MILLIS, now / 10));
    written = false;
    if (now - writtenAtMillis < pause) {
      return;
    }
    String line = status.text() + " (" + elapsed.toSeconds() + " s)";
    if (terminal) {
      err.print(ProgressBar.ERASE_LINE + line);
      drawn = true;
    } else {
      err.println(line);
      writtenAtMillis = now;
    }
  }
}
