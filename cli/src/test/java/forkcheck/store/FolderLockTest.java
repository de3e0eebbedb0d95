package forkcheck.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a file system that refuses locks. */
class FolderLockTest {
  private static final FolderLock.Locker REFUSING =
      channel -> {
        throw new IOException("No locks available");
      };

  @TempDir Path folder;

  @Test
  void theFileNamesItsHolderUntilItIsFreed() throws IOException {
    Path file = folder.resolve("lock");
    FolderLock lock = FolderLock.tryTake(file, REFUSING).orElseThrow();
    assertThat(file).hasContent(FolderLock.signature(ProcessHandle.current()));
    lock.close();
    assertThat(file).isEmptyFile();
  }

  @Test
  void aLivingHolderKeepsItAndADeadOneDoesNot() throws Exception {
    Path file = folder.resolve("lock");
    Process holder = new ProcessBuilder("cat").start();
    try {
      Files.writeString(file, FolderLock.signature(holder.toHandle()));
      assertThat(FolderLock.tryTake(file, REFUSING)).isEmpty();
    } finally {
      holder.destroyForcibly().waitFor();
    }
    FolderLock.tryTake(file, REFUSING).orElseThrow().close();
  }
}
