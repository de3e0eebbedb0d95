package forkcheck.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Looks into folders. */
public final class Folders {
  private Folders() {}

  /** The entries of a folder whose names match, sorted. */
  public static List<Path> list(Path folder, String pattern) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(f -> String.valueOf(f.getFileName()).matches(pattern)).sorted().toList();
    }
  }

  /** The first of 1, 2, 3 and so on that the folder does not hold. */
  public static Path nextNumbered(Path folder) {
    int number = 1;
    while (Files.exists(folder.resolve(Integer.toString(number)))) {
      number++;
    }
    return folder.resolve(Integer.toString(number));
  }
}
