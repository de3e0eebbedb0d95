package forkcheck.cli;

import forkcheck.base.Memory;
import forkcheck.base.Work;
import forkcheck.command.Command;
import forkcheck.terminal.Console;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;

/**
 * Watches the command that owns the process. It shows progress, turns Ctrl-C and a choking heap
 * into a stop, and ends the process if the work reaches no checkpoint, as while Python starts or a
 * checker runs.
 */
final class Supervisor {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofMillis(400);

  private final Console console;
  private final BiConsumer<Work.Status, Duration> progress;
  private final long start = System.nanoTime();
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();

  Supervisor(Console console, BiConsumer<Work.Status, Duration> progress) {
    this.console = console;
    this.progress = progress;
  }

  void start() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown));
    watch();
  }

  /** The same without regard to signals, for one of several commands of a process. */
  void watch() {
    Thread watcher = new Thread(this::keepWatch, "forkcheck-supervisor");
    watcher.setDaemon(true);
    watcher.start();
  }

  void dismiss(int code) {
    exitCode.complete(code);
  }

  void exit(int code) {
    dismiss(code);
    System.exit(code);
  }

  private void keepWatch() {
    Work work = console.work();
    Memory.Gauge heap = new Memory.Gauge();
    while (true) {
      LockSupport.parkNanos(TICK.toNanos());
      if (exitCode.isDone()) {
        return;
      }
      try {
        if (work.isOverdueBy(PATIENCE)) {
          console.log(Main.stopMessage(work));
          exit(Command.FAILURE);
        }
        if (heap.isChoking()) {
          work.stop(Work.Reason.FULL_HEAP);
        }
        progress.accept(work.status(), Duration.ofNanos(System.nanoTime() - start));
      } catch (OutOfMemoryError e) {
        // The work meets the same error and deals with it, and this thread must outlive that.
      }
    }
  }

  /** Without a result, the other hooks get to clean up, and the exit code is that of the signal. */
  private void onShutdown() {
    if (!exitCode.isDone()) {
      console.work().stop(Work.Reason.INTERRUPTED);
      if (exitCode.join() == 0) {
        Runtime.getRuntime().halt(0);
      }
    }
  }
}
