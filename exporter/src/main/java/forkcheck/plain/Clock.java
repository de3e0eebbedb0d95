package forkcheck.plain;

import java.util.concurrent.TimeUnit;

/** Counts the steps of the call that a thread is running, and ends a call that takes too long. */
final class Clock {
  private static final ThreadLocal<Clock> OF_THREAD = ThreadLocal.withInitial(Clock::new);
  private static final int TICKS_PER_LOOK = 256;

  /** A call that runs longer goes to GraalPy, which can be stopped. */
  private static final long MAX_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /**
   * In a simulation, one call can rightly work through a fork of thousands of blocks, which GraalPy
   * would never finish.
   */
  private static final long MAX_NANOS_WITHOUT_LIMIT = TimeUnit.SECONDS.toNanos(5);

  int ticks;

  /** Items that built-in code has copied, which take less time than a tick each. */
  int copied;

  private long started;
  private long patience = MAX_NANOS;

  private Clock() {}

  static Clock start(boolean isOfAnySize) {
    Clock clock = OF_THREAD.get();
    clock.patience = isOfAnySize ? MAX_NANOS_WITHOUT_LIMIT : MAX_NANOS;
    clock.ticks = 0;
    clock.copied = 0;
    return clock;
  }

  /** For code that has no {@link Call} at hand. */
  static void tickCurrent() {
    OF_THREAD.get().tick();
  }

  void tick() {
    if (++ticks % TICKS_PER_LOOK == 0) {
      started = ticks == TICKS_PER_LOOK ? System.nanoTime() : started;
      Unusual.unless(ticks < 1 << 16 || System.nanoTime() - started < patience, "a long call");
    }
  }
}
