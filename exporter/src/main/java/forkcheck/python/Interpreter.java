package forkcheck.python;

import forkcheck.base.ForkcheckException;
import forkcheck.protocol.ProtocolSource;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * The Python interpreter of one protocol source, started on first use. Sources do not share one, so
 * that no protocol can tamper with another's results.
 */
public final class Interpreter implements AutoCloseable {
  private static final int IDLE = -1;
  private static final ScheduledExecutorService WATCHDOG =
      Executors.newSingleThreadScheduledExecutor(
          job -> {
            Thread thread = new Thread(job, "forkcheck-watchdog");
            thread.setDaemon(true);
            return thread;
          });

  private final ProtocolSource source;
  private final int secondsPerCall = Integer.getInteger("forkcheck.callSeconds", 10);

  /** Counted in ticks, not by the clock, so that a suspended machine times nothing out. */
  private final AtomicInteger secondsInCall = new AtomicInteger(IDLE);

  private @Nullable Running running;
  private @Nullable Stopped stopped;

  private record Running(Context context, Value programClass, ScheduledFuture<?> watchdog) {}

  /** Python code failed or broke a rule. The place is empty if it is not known. */
  static final class Stopped extends RuntimeException {
    final String place;
    final String problem;

    Stopped(String place, String problem) {
      super(problem);
      this.place = place;
      this.problem = problem;
    }
  }

  public Interpreter(ProtocolSource source) {
    this.source = source;
  }

  public synchronized boolean hasStarted() {
    return running != null;
  }

  ProtocolSource source() {
    return source;
  }

  synchronized Value newProgram() {
    if (stopped != null) {
      throw stopped;
    }
    if (running == null) {
      Context context = Sandbox.open();
      try {
        running =
            new Running(
                context,
                Sandbox.installRuntime(context),
                WATCHDOG.scheduleWithFixedDelay(() -> tick(context), 1, 1, TimeUnit.SECONDS));
      } catch (PolyglotException e) {
        throw new ForkcheckException("cannot start GraalPy: " + e.getMessage(), e);
      }
    }
    return running.programClass().execute();
  }

  /** Runs a method of {@code calls.Program} under the time limit, and unwraps its reply. */
  synchronized String run(Supplier<Value> method) {
    if (stopped != null) {
      throw stopped;
    }
    secondsInCall.set(0);
    String reply;
    try {
      reply = method.get().asString();
    } catch (PolyglotException e) {
      stopped = new Stopped("", problemOf(e));
      throw stopped;
    } finally {
      secondsInCall.set(IDLE);
    }
    if (reply.startsWith("!")) {
      int border = reply.indexOf('\0');
      throw new Stopped(reply.substring(1, border), reply.substring(border + 1));
    }
    return reply.substring(1);
  }

  private void tick(Context context) {
    if (secondsInCall.updateAndGet(seconds -> seconds == IDLE ? IDLE : seconds + 1)
        > secondsPerCall) {
      context.close(true);
    }
  }

  private String problemOf(PolyglotException failure) {
    if (failure.isCancelled()) {
      return "it did not return within " + secondsPerCall + " s; does it loop forever?";
    }
    if (failure.isResourceExhausted()) {
      return "it used up the memory or the stack; does it loop forever?";
    }
    return failure.isExit() ? "it ends the interpreter" : String.valueOf(failure.getMessage());
  }

  @Override
  public synchronized void close() {
    if (running != null) {
      running.watchdog().cancel(false);
      running.context().close(true);
      stopped = new Stopped("", "its interpreter has been closed");
    }
  }
}
