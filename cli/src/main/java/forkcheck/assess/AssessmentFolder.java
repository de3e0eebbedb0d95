package forkcheck.assess;

import forkcheck.base.AtomicFiles;
import forkcheck.base.BadInputException;
import forkcheck.base.Folders;
import forkcheck.base.ForkcheckException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Where an assessment is saved. The files of an earlier one move aside, as the user may have added
 * to its experiment.
 */
public record AssessmentFolder(Path path, Path page) {
  private static final String PAGE = "assessment.html";
  private static final String FIGURES = "assessment.json";

  /** {@code out} is a folder, or a page that gets a folder beside it. It must be writable. */
  public static AssessmentFolder at(Path out) {
    String name = String.valueOf(out.getFileName());
    boolean isPage =
        name.toLowerCase(Locale.ROOT).matches("(?s).*\\.html?") && !Files.isDirectory(out);
    Path path =
        isPage ? out.resolveSibling(name.substring(0, name.lastIndexOf('.')) + "-files") : out;
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(
          path + " is a file; give --out a folder, or a page that ends in .html");
    }
    if (!Files.exists(path.resolve(FIGURES))) {
      for (String taken : List.of(SavedExperiment.FILE, SavedExperiment.SOURCES)) {
        if (Files.exists(path.resolve(taken))) {
          throw new BadInputException(
              path.resolve(taken)
                  + " is in the way, and is not from an assessment; give --out a folder of its own");
        }
      }
    }
    AssessmentFolder folder = new AssessmentFolder(path, isPage ? out : path.resolve(PAGE));
    AtomicFiles.requireWritableFolder(path);
    AtomicFiles.requireWritable(folder.page());
    return folder;
  }

  public Path experiment() {
    return path.resolve(SavedExperiment.FILE);
  }

  /** Returns where an earlier assessment went. */
  public Optional<Path> save(Assessment assessment, String html, String json) {
    Optional<Path> earlier =
        Files.exists(path.resolve(FIGURES)) ? Optional.of(moveAside()) : Optional.empty();
    // First, as it marks the other files as ours.
    AtomicFiles.write(path.resolve(FIGURES), json);
    new SavedExperiment(assessment)
        .files()
        .forEach((name, text) -> AtomicFiles.write(path.resolve(name), text));
    AtomicFiles.write(page, html);
    return earlier;
  }

  private Path moveAside() {
    Path aside = Folders.nextNumbered(path.resolve("earlier"));
    try {
      Files.createDirectories(aside);
      for (Path file :
          List.of(
              page, experiment(), path.resolve(SavedExperiment.SOURCES), path.resolve(FIGURES))) {
        if (Files.exists(file)) {
          Files.move(
              file, aside.resolve(file.equals(page) ? PAGE : String.valueOf(file.getFileName())));
        }
      }
      return aside;
    } catch (IOException e) {
      throw ForkcheckException.cannot("move the earlier assessment to " + aside, e);
    }
  }
}
