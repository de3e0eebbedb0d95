package forkcheck.experiment;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A lock on a file. The system frees it when the process dies, so a kill leaves none behind. */
final class FolderLock implements Closeable {
  // Closing any channel to a file drops the process's lock on it, so a held file is not reopened.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Empty if someone holds the lock. The path must be a real one, without links. */
  static Optional<FolderLock> tryTake(Path file) throws IOException {
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean locked = false;
    try {
      channel = FileChannel.open(file, CREATE, WRITE);
      locked = channel.tryLock() != null;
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
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
