package forkcheck.checker;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Finds programs the way a shell does. */
record Programs(Map<String, String> environment) {
  /** An empty variable counts as unset. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  /** A bare name is looked up on PATH. Links stay: a virtual environment's Python is one. */
  Optional<Path> find(String program) {
    if (program.contains(File.separator)) {
      return Optional.of(Path.of(program).toAbsolutePath()).filter(Programs::isProgram);
    }
    return variable("PATH").stream()
        .flatMap(path -> Arrays.stream(path.split(File.pathSeparator)))
        .map(folder -> Path.of(folder, program).toAbsolutePath())
        .filter(Programs::isProgram)
        .findFirst();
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
