package forkcheck.promises;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import forkcheck.cli.Cli;
import forkcheck.mdp.Mdp;
import forkcheck.runner.Runner;
import forkcheck.solver.BuiltinSolver;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangedBuildTest {
  @TempDir Path folder;

  /** One class of each module. */
  @ParameterizedTest
  @ValueSource(classes = {Mdp.class, BuiltinSolver.class, Runner.class})
  void rowsAreResumedUntilAClassChanges(Class<?> type) throws Exception {
    Files.writeString(
        folder.resolve("one.yaml"), "protocols: [fc16]\nlimit: 3\nalpha: 0.3\ngamma: 0.5\n");
    Cli.run("run --json", folder.resolve("one.yaml"), "--out", folder.resolve("out")).json();
    Path module = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path copy = Release.copy(module, folder.resolve(module.getFileName()));
    assertThat(rowsReusedWith(copy)).isOne();

    if (Files.isDirectory(copy)) {
      change(type, copy);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(copy)) {
        change(type, jar.getPath("/"));
      }
    }

    assertThat(rowsReusedWith(copy)).isZero();
    assertThat(folder.resolve("out/earlier/1/results.csv")).exists();
  }

  /** Alters the name of its source file, which leaves the class valid and its size the same. */
  private static void change(Class<?> type, Path classes) throws Exception {
    Path file = classes.resolve(type.getName().replace('.', '/') + ".class");
    String name = type.getSimpleName();
    String bytes = Files.readString(file, ISO_8859_1);
    Files.writeString(file, bytes.replace(name + ".java", name + ".JAVA"), ISO_8859_1);
  }

  /** Runs the experiment on freshly loaded classes, of which those in the module come first. */
  private int rowsReusedWith(Path module) throws Exception {
    List<URL> path = new ArrayList<>(List.of(module.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> cli = loader.loadClass(Cli.class.getName());
      Object[] words = {folder.resolve("one.yaml"), "--out", folder.resolve("out")};
      Object run = cli.getMethod("run", String.class, Object[].class).invoke(null, "run", words);
      assertThat(cli.getMethod("exitCode").invoke(run)).as("%s", run).isEqualTo(0);
    }
    JsonObject manifest =
        JsonParser.parseString(Files.readString(folder.resolve("out/manifest.json")))
            .getAsJsonObject();
    return manifest.getAsJsonArray("runs").get(0).getAsJsonObject().get("reused_rows").getAsInt();
  }
}
