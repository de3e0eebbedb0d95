package forkcheck.check;

import forkcheck.base.ForkcheckException;
import forkcheck.protocol.Declarations;
import forkcheck.protocol.Program;
import forkcheck.protocol.ProtocolFunction;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Has GraalPy repeat a sample of the calls that ran without it, on a thread of its own. */
final class SecondOpinion {
  /** After the first calls of a function, the gaps between those that are repeated grow by this. */
  private static final double SPACING = 1.15;

  private final Program graalPy;
  private final Map<ProtocolFunction, Integer> calls = new EnumMap<>(ProtocolFunction.class);
  private final Map<ProtocolFunction, Integer> due = new EnumMap<>(ProtocolFunction.class);

  /** Java's common pool erases thread-local values between tasks, and GraalPy relies on its own. */
  private final Executor thread =
      new ThreadPoolExecutor(
          0, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), SecondOpinion::daemon);

  private CompletableFuture<Void> pending;

  SecondOpinion(Program graalPy, Declarations declarations) {
    this.graalPy = graalPy;
    pending =
        CompletableFuture.runAsync(
            () -> require(graalPy.declarations().equals(declarations), "its parameters"), thread);
  }

  void offer(Transcript call, Program.Reply reply) {
    int count = calls.merge(call.function(), 1, Integer::sum);
    if (count > due.getOrDefault(call.function(), 0)) {
      due.put(call.function(), (int) (count * SPACING));
      pending =
          pending.thenRunAsync(
              () -> require(call.isRepeatedBy(graalPy, reply), call.function().pythonName() + "()"),
              thread);
    }
  }

  /** Waits for GraalPy, and throws what it has found. */
  void await() {
    try {
      pending.join();
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof ForkcheckException known ? known : failure;
    }
  }

  private static void require(boolean agrees, String about) {
    if (!agrees) {
      throw new ForkcheckException(
          "GraalPy and Forkcheck's own Python disagree about "
              + about
              + ", which is a fault of Forkcheck; please report it. Either may be the wrong one, so"
              + " trust no figure of this file until you have written that part in another way and"
              + " check passes");
    }
  }

  private static Thread daemon(Runnable job) {
    Thread made = new Thread(job, "forkcheck-second-opinion");
    made.setDaemon(true);
    return made;
  }
}
