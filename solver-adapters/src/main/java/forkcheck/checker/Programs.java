package forkcheck.checker;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds programs the way a shell does. */
record Programs(Map<String, String> environment) {
  /** An empty variable counts as unset. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  /** A bare name is looked up on PATH. Links stay: a virtual environment's Python is one. */
  Optional<Path> find(String program) {
    Stream<String> folders =
        program.contains("/") || program.contains(File.separator)
            ? Stream.of("")
            : entries("PATH", File.pathSeparator);
    return folders
        // Windows allows quotation marks around a folder.
        .flatMap(folder -> path(folder.replaceFirst("^\"(.*)\"$", "$1")).stream())
        .flatMap(folder -> fileNames(program).map(folder::resolve))
        .map(Path::toAbsolutePath)
        .filter(Programs::isProgram)
        .findFirst();
  }

  /** Empty if the text is no path on this system. */
  static Optional<Path> path(String text) {
    try {
      return Optional.of(Path.of(text));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Windows lists in PATHEXT the endings that a program's name may leave out. */
  private Stream<Path> fileNames(String program) {
    return Stream.concat(entries("PATHEXT", ";"), Stream.of(""))
        .flatMap(ending -> path(program + ending.toLowerCase(Locale.ROOT)).stream());
  }

  private Stream<String> entries(String name, String separator) {
    return variable(name).stream().flatMap(list -> Arrays.stream(list.split(separator)));
  }

  /** The program that a variable names, if it is set. A wrong value is never passed over. */
  Optional<Path> namedBy(String variable) {
    Optional<String> value = variable(variable);
    Optional<Path> program = value.flatMap(this::find);
    if (value.isPresent() && program.isEmpty()) {
      throw new MissingCheckerException(
          variable + " is " + value.get() + ", which is not a program; correct it or unset it");
    }
    return program;
  }

  private static boolean isProgram(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }
}
