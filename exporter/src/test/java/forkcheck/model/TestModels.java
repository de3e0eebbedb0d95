package forkcheck.model;

import forkcheck.base.Workers;
import forkcheck.explore.Progress;
import forkcheck.mdp.Mdp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

public final class TestModels {
  public static final Path ROOT = Path.of(System.getProperty("forkcheck.root")).normalize();

  private TestModels() {}

  public static Models uncached(int threads) {
    return new Models(
        new Models.Settings(
            new Workers(threads), Mdp.MAX_COUNT, Optional.empty(), Progress.SILENT));
  }

  public static Models cachedIn(Path folder) {
    return new Models(
        new Models.Settings(new Workers(2), Mdp.MAX_COUNT, Optional.of(folder), Progress.SILENT));
  }

  public static String write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Explores Bitcoin with some functions replaced. The text starts in line 2 of mine.py. */
  public static Mdp bitcoinWith(Path folder, String text) {
    String file = write(folder, "mine.py", "from bitcoin import *\n" + text);
    try (Models models = uncached(1)) {
      return models.build(ModelSpec.of(file, 4)).mdp();
    }
  }
}
