package forkcheck.python;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Limits the time of a call into Python. It counts what the call itself spends, computing or
 * asleep, and not its waiting for a processor, so a busy or suspended machine times nothing out.
 */
final class CallClock {
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** The library's code is not the protocol's, but even an import must end. */
  private static final int IMPORT_DISCOUNT = 100;

  private static final ScheduledExecutorService WATCHDOG =
      Executors.newSingleThreadScheduledExecutor(
          job -> {
            Thread thread = new Thread(job, "forkcheck-watchdog");
            thread.setDaemon(true);
            return thread;
          });

  final int seconds = Integer.getInteger("forkcheck.callSeconds", 10);

  private volatile @Nullable Call running;
  private volatile boolean importing;

  /** Only the watchdog touches the counts. */
  private static final class Call {
    final Thread thread = Thread.currentThread();
    long processorNanos = -1;
    long spentNanos;
  }

  ScheduledFuture<?> watch(Runnable stop) {
    return WATCHDOG.scheduleWithFixedDelay(
        () -> {
          if (hasRunOut()) {
            stop.run();
          }
        },
        TICK_NANOS,
        TICK_NANOS,
        TimeUnit.NANOSECONDS);
  }

  void start() {
    running = new Call();
  }

  void stop() {
    running = null;
    importing = false;
  }

  void importing(boolean now) {
    importing = now;
  }

  @SuppressWarnings("deprecation") // JDK 17 has no threadId()
  private boolean hasRunOut() {
    Call call = running;
    if (call == null) {
      return false;
    }
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long now =
        threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(call.thread.getId()) : -1;
    long spent = TICK_NANOS;
    if (now >= 0 && call.thread.getState() == Thread.State.RUNNABLE) {
      spent = call.processorNanos < 0 ? 0 : now - call.processorNanos;
    }
    call.processorNanos = now;
    call.spentNanos += importing ? spent / IMPORT_DISCOUNT : spent;
    return call.spentNanos > TimeUnit.SECONDS.toNanos(seconds);
  }
}
