package forkcheck.install;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.base.Version;
import forkcheck.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs lines of Bash as a user would, with a home and a cache of its own. */
record Shell(Path home) {
  Cli run(Path folder, Map<String, String> variables, String script)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(home, "out", ".txt");
    Path err = Files.createTempFile(home, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder("bash", "-ec", script).directory(folder.toFile());
    builder.environment().put("FORKCHECK_CACHE", home.resolve("cache").toString());
    builder.environment().putAll(variables);
    int exitCode =
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Cli(exitCode, Files.readString(out), Files.readString(err));
  }

  /** Unpacks the release archive under a path with spaces, and returns its folder. */
  Path unpack() throws IOException, InterruptedException {
    String name = "forkcheck-" + Version.NUMBER;
    Path folder = Files.createDirectory(home.resolve("my tools"));
    Map<String, String> archive =
        Map.of("ARCHIVE", Cli.ROOT.resolve("cli/target/" + name + ".tar.gz").toString());
    assertThat(run(folder, archive, "tar xzf \"$ARCHIVE\"").exitCode()).isZero();
    return folder.resolve(name);
  }
}
