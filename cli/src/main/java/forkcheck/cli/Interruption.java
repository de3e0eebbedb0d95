package forkcheck.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Lets Ctrl-C end a search with what it has found, where it would otherwise end the process. */
final class Interruption {
  /** Solving what was found takes seconds. If it takes this long, the user's wish to stop wins. */
  private static final int PATIENCE_SECONDS = 120;

  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile boolean searching;
  private volatile boolean requested;

  /** Only for the command that owns the process. */
  void listen() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown));
  }

  /** Runs a search, which is to stop when its argument says so. */
  <T> T during(Function<BooleanSupplier, T> search) {
    searching = true;
    try {
      return search.apply(() -> requested);
    } finally {
      searching = false;
    }
  }

  void finished(int code) {
    exitCode.complete(code);
  }

  private void onShutdown() {
    if (searching && !exitCode.isDone()) {
      requested = true;
      Runtime.getRuntime()
          .halt(
              exitCode.completeOnTimeout(Main.FAILURE, PATIENCE_SECONDS, TimeUnit.SECONDS).join());
    }
  }
}
