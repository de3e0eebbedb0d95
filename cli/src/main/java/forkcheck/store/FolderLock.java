package forkcheck.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * A lock on a file. The system frees it when the process dies, so a kill leaves none behind. Where
 * the file system refuses locks, the file names its holder, which guards within one machine only.
 */
final class FolderLock implements Closeable {
  // Closing any channel to a file drops the process's lock on it, so a held file is not reopened.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  /** Asks the system for the lock. */
  interface Locker {
    boolean lock(FileChannel channel) throws IOException;
  }

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Empty if someone holds the lock. The path must be a real one, without links. */
  static Optional<FolderLock> tryTake(Path file) throws IOException {
    return tryTake(file, channel -> channel.tryLock() != null);
  }

  static Optional<FolderLock> tryTake(Path file, Locker locker) throws IOException {
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean locked = false;
    try {
      channel = FileChannel.open(file, CREATE, WRITE);
      try {
        locked = locker.lock(channel);
      } catch (IOException refused) {
        locked = sign(file, channel);
      }
      return locked ? Optional.of(new FolderLock(file, channel)) : Optional.empty();
    } finally {
      if (!locked) {
        if (channel != null) {
          channel.close();
        }
        HELD.remove(file);
      }
    }
  }

  private static boolean sign(Path file, FileChannel channel) throws IOException {
    String holder = Files.readString(file, ISO_8859_1);
    String pid = holder.replaceFirst("(?s) .*", "");
    if (pid.matches("[0-9]{1,18}")
        && ProcessHandle.of(Long.parseLong(pid))
            .filter(process -> signature(process).equals(holder))
            .isPresent()) {
      return false;
    }
    channel.truncate(0).write(ISO_8859_1.encode(signature(ProcessHandle.current())));
    return true;
  }

  /** The start tells a process from a later one, or another machine's, with the same number. */
  static String signature(ProcessHandle process) {
    return process.pid() + " " + process.info().startInstant().map(Instant::toString).orElse("");
  }

  /** Waits for a lock that is only ever held briefly. */
  static FolderLock take(Path file) throws IOException {
    Optional<FolderLock> lock = tryTake(file);
    while (lock.isEmpty()) {
      LockSupport.parkNanos(20_000_000);
      lock = tryTake(file);
    }
    return lock.get();
  }

  static boolean isHeld(Path file) throws IOException {
    Optional<FolderLock> lock = tryTake(file);
    if (lock.isPresent()) {
      lock.get().close();
    }
    return lock.isEmpty();
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      if (channel.isOpen()) {
        channel.truncate(0);
      }
    } finally {
      HELD.remove(file);
    }
  }
}
