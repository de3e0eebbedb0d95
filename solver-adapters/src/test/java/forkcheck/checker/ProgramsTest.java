package forkcheck.checker;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.base.AtomicFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Finding programs in an environment like that of Windows. */
class ProgramsTest {
  @TempDir Path folder;

  private Path program(String name, String text) {
    Path file = folder.resolve(name);
    AtomicFiles.write(file, text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  @Test
  void endingsComeFromPathextInItsOrder() {
    program("tool", "");
    Path batch = program("tool.bat", "");
    Path binary = program("tool.exe", "");
    Programs programs =
        new Programs(Map.of("PATH", folder.toString(), "PATHEXT", ".COM;.EXE;.BAT"));
    assertThat(programs.find("tool")).contains(binary);
    assertThat(programs.find("tool.bat")).contains(batch);
    assertThat(programs.find(folder + "/tool")).contains(binary);
    assertThat(programs.find("other")).isEmpty();
  }

  @Test
  void quotedFoldersCountAndImpossibleOnesArePassedOver() {
    Path tool = program("my tools/tool", "");
    String path = "no\0path" + File.pathSeparator + '"' + tool.getParent() + '"';
    assertThat(new Programs(Map.of("PATH", path)).find("tool")).contains(tool);
  }

  @Test
  void prismIsFoundThroughACopyOfItsBatchFile() {
    Path home = folder.resolve("Program Files");
    AtomicFiles.write(home.resolve("lib/prism.jar"), "");
    program("tools/prism.bat", "@echo off\r\nset PRISM_DIR=" + home + "\r\n");
    Map<String, String> variables = Map.of("PATH", "" + folder.resolve("tools"), "PATHEXT", ".BAT");
    assertThat(Prism.find(CheckerSettings.defaults().withEnvironment(variables)).location())
        .isEqualTo(home.toString());
  }
}
