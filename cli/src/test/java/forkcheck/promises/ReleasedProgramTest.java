package forkcheck.promises;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Java program that was written for a release, on today's classes. */
class ReleasedProgramTest {
  private static final Path JAVA = Release.FILES.resolve("java");

  @TempDir Path folder;

  @Test
  void runsAsItWasCompiled() throws Exception {
    seesWhatItSaw(JAVA.resolve("compiled.jar"));
  }

  @Test
  void compilesAndRuns() throws Exception {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    String source = JAVA.resolve("WholeSurface.java").toString();
    int exitCode =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-cp", classPath, "-d", "" + folder, source);
    assertThat(exitCode).as(errors.toString(UTF_8)).isZero();
    seesWhatItSaw(folder);
  }

  private void seesWhatItSaw(Path classes) throws Exception {
    URL[] path = {classes.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      assertThat(loader.loadClass("WholeSurface").getMethod("run", Path.class).invoke(null, folder))
          .isEqualTo(Files.readString(JAVA.resolve("output.txt")));
    }
  }
}
