package forkcheck.checker;

import forkcheck.base.ForkcheckException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A new, empty folder for one run of a checker, so that no file in it can be stale. When it closes,
 * or the JVM is told to end, the checker is killed and a temporary folder removed.
 */
final class Workspace implements AutoCloseable {
  private static final long SETTLE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Path folder;
  private final boolean kept;
  private final Thread onShutdown = new Thread(this::abandon);
  private final List<Process> children = new ArrayList<>();
  private volatile boolean abandoned;

  Workspace(String checker, Optional<Path> keepIn) {
    kept = keepIn.isPresent();
    Path parent = keepIn.orElseGet(Workspace::temporary);
    try {
      folder = kept ? numbered(parent, checker) : Files.createTempDirectory(parent, "forkcheck-");
    } catch (IOException e) {
      String hint = kept ? "" : " (TMPDIR chooses the place)";
      throw ForkcheckException.cannot("make a folder for " + checker + " in " + parent + hint, e);
    }
    try {
      Runtime.getRuntime().addShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      abandon();
      awaitHalt();
    }
  }

  /** On Linux Java ignores TMPDIR. A java.io.tmpdir of the user's own still comes first. */
  private static Path temporary() {
    String property = System.getProperty("java.io.tmpdir");
    Optional<String> variable = new Programs(System.getenv()).variable("TMPDIR");
    return Path.of(property.equals("/tmp") ? variable.orElse(property) : property);
  }

  private static Path numbered(Path parent, String checker) throws IOException {
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    for (int number = 1; ; number++) {
      try {
        return Files.createDirectory(parent.resolve(checker + "-" + number));
      } catch (FileAlreadyExistsException taken) {
        // An earlier or a concurrent run has this number.
      }
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Optional<Path> keptFolder() {
    return kept ? Optional.of(folder) : Optional.empty();
  }

  /** Runs inside the folder, so the checker sees bare file names whatever the path holds. */
  synchronized Process start(Map<String, String> variables, List<String> command, Path log)
      throws IOException {
    if (abandoned) {
      throw new IOException("interrupted");
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    // On Windows, our PATH must replace the inherited Path.
    for (String name : variables.keySet()) {
      builder.environment().keySet().removeIf(name::equalsIgnoreCase);
    }
    builder.environment().putAll(variables);
    Process child =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    children.add(child);
    child.getOutputStream().close();
    return child;
  }

  /** Also kills what the checker started: the command may be a script around the real one. */
  synchronized void killChildren() {
    for (Process child : children) {
      List<ProcessHandle> descendants = child.descendants().toList();
      child.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      child.onExit().completeOnTimeout(child, 10, TimeUnit.SECONDS).join();
    }
    children.clear();
  }

  /** Ctrl-C reaches the checker and us at once. Gives our share the time to arrive. */
  void settle() {
    LockSupport.parkNanos(SETTLE_NANOS);
  }

  private void abandon() {
    abandoned = true;
    release();
    // The thread that owns the folder may have been about to write to it.
    settle();
    release();
  }

  private void release() {
    killChildren();
    if (!kept) {
      delete(folder.toFile());
    }
  }

  private static void delete(File file) {
    File[] entries = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (entries != null) {
      List.of(entries).forEach(Workspace::delete);
    }
    file.delete();
  }

  @Override
  public void close() {
    release();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      awaitHalt();
    }
  }

  /** Keeps an interrupted run from being reported, or saved, as a failure of the checker. */
  private static void awaitHalt() {
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(30));
  }
}
