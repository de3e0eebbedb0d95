package forkcheck.checker;

import forkcheck.base.AtomicFiles;
import forkcheck.base.ForkcheckException;
import forkcheck.base.Numbers;
import forkcheck.base.TextFiles;
import forkcheck.base.Work;
import forkcheck.format.ShellWords;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** One run of a checker: its files, its process, and errors that quote it. */
final class Run implements AutoCloseable {
  static final String MODEL = "model";
  static final String POLICY = "policy.txt";

  private static final String COMMAND = "command.sh";
  private static final String LOG = "log.txt";
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int SIGNALLED = 128;
  private static final int KILLED = SIGNALLED + 9;
  private static final String OUT_OF_MEMORY = "\\b(OutOf)?MemoryError|bad_alloc|Out of memory";
  private static final String NOT_CONVERGED = "did not converge";

  private final String checker;
  private final Optional<Duration> timeout;
  private final Workspace workspace;
  private Log log = new Log("");
  private Duration spent = Duration.ZERO;

  Run(String checker, CheckerSettings settings) {
    this.checker = checker;
    timeout = settings.timeout();
    workspace = new Workspace(checker, settings.keepFiles());
  }

  /** A run that only asks for the version, and is no business of the user's settings. */
  static Run probe(String checker) {
    return new Run(checker, CheckerSettings.defaults().withTimeout(Duration.ofMinutes(2)));
  }

  Path file(String name) {
    return workspace.file(name);
  }

  /** Puts a packaged worker beside the model, and returns its name. */
  String unpack(String resource) {
    AtomicFiles.write(file(resource), TextFiles.resource(Run.class, resource));
    return resource;
  }

  /** The same for a main class that needs no other, with the run's folder as its class path. */
  String unpack(Class<?> worker) {
    String name = worker.getName().replace('.', '/') + ".class";
    AtomicFiles.write(
        file(name),
        out -> {
          try (InputStream in = worker.getResourceAsStream("/" + name)) {
            Objects.requireNonNull(in, name).transferTo(out);
          }
        });
    return worker.getName();
  }

  Log log() {
    return log;
  }

  /** Returns only if the checker ended in time and with exit code 0, which proves little. */
  void execute(Map<String, String> variables, List<String> command) {
    requireSuccess(launch(variables, command));
  }

  /** Like {@link #execute}, but a lack of convergence is no error. */
  boolean converges(Map<String, String> variables, List<String> command) {
    int exitCode = launch(variables, command);
    if (exitCode == 0 && log.has(NOT_CONVERGED)) {
      return false;
    }
    requireSuccess(exitCode);
    return true;
  }

  /** Sets the last command and its log aside, and deletes its results, so that none is stale. */
  void startOver(List<String> results) {
    try {
      for (String name : List.of(COMMAND, LOG)) {
        Files.move(file(name), file("first-" + name));
      }
      for (String name : results) {
        Files.deleteIfExists(file(name));
      }
    } catch (IOException e) {
      throw ForkcheckException.cannot("prepare a second try of " + checker, e);
    }
  }

  /** Returns the exit code. All commands of a run share its time limit. */
  private int launch(Map<String, String> variables, List<String> command) {
    StringBuilder script = new StringBuilder("cd \"$(dirname \"$0\")\" || exit\n");
    variables.forEach(
        (name, value) ->
            script.append("export %s=%s\n".formatted(name, ShellWords.join(List.of(value)))));
    AtomicFiles.write(file(COMMAND), script + ShellWords.join(command) + "\n");
    Path logFile = file(LOG);
    try {
      Process child = workspace.start(variables, command, logFile);
      boolean ended = endsInTime(child);
      workspace.killChildren();
      log = Log.read(logFile);
      if (!ended) {
        String seconds = Numbers.text(timeout.orElseThrow().toMillis() / 1000.0);
        throw failure("timed out after " + seconds + " s; raise --timeout, or try --minimize");
      }
      return child.exitValue();
    } catch (IOException e) {
      throw ForkcheckException.cannot("start " + checker, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("was interrupted");
    }
  }

  private boolean endsInTime(Process child) throws InterruptedException {
    boolean ended = false;
    while (!ended && timeout.filter(limit -> spent.compareTo(limit) >= 0).isEmpty()) {
      long start = System.nanoTime();
      long left = timeout.map(limit -> limit.minus(spent).toNanos()).orElse(POLL_NANOS);
      ended = child.waitFor(Math.min(left, POLL_NANOS), TimeUnit.NANOSECONDS);
      spent = spent.plusNanos(System.nanoTime() - start);
      Work.checkpoint();
    }
    return ended;
  }

  private void requireSuccess(int exitCode) {
    if (exitCode != 0) {
      workspace.settle();
      Work.checkpoint();
    }
    if (log.has(OUT_OF_MEMORY)) {
      throw failure("ran out of memory; try --minimize, a lower limit or the builtin solver");
    }
    if (log.has(NOT_CONVERGED)) {
      throw failure(
          "did not converge; allow it more iterations, shorten the horizon, or use the builtin"
              + " solver");
    }
    if (exitCode == KILLED) {
      throw failure("was killed, most likely for lack of memory; try --minimize or a lower limit");
    }
    if (exitCode != 0) {
      boolean signalled = exitCode > SIGNALLED && exitCode < SIGNALLED + 32;
      throw failure((signalled ? "crashed" : "failed") + " with exit code " + exitCode);
    }
  }

  /** The finite number that the pattern's first group finds in the log. */
  double number(String what, String regex) {
    return finite(what, log.find(regex).orElseThrow(() -> failure("reported no " + what)));
  }

  double finite(String what, String text) {
    if (text.matches("(?i)[+-]?inf(inity)?")) {
      throw failure("reported an infinite " + what);
    }
    try {
      return Numbers.decimal(what, text).doubleValue();
    } catch (ForkcheckException e) {
      throw failure("reported '" + text + "' as the " + what + ", which is not a number");
    }
  }

  /** Reads as "prism {@code problem}", followed by the checker's own words. */
  ForkcheckException failure(String problem) {
    return new ForkcheckException(
        checker
            + " "
            + problem
            + log.quote()
            + workspace.keptFolder().map(kept -> "\n  its files are in " + kept).orElse(""));
  }

  @Override
  public void close() {
    workspace.close();
  }
}
