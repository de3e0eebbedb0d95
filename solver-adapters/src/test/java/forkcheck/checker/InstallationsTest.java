package forkcheck.checker;

import static forkcheck.checker.Installed.PRISM;
import static forkcheck.checker.Installed.STORMPY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checkers of other versions and builds. */
class InstallationsTest {
  private static final Point POINT = new Point(0.35, 0.66);

  @TempDir Path folder;

  /** A stand-in that has a version and no API, which is enough to test the message. */
  private CheckerSettings prismWithoutApi(String version) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Version.java"),
            """
            package prism;
            public class Version {
              public static String versionString = "%s", versionSuffixString = "";
            }
            class Prism {}
            """
                .formatted(version));
    String[] arguments = {"-proc:none", "-d", "" + folder.resolve("classes"), "" + source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return CheckerSettings.defaults().withEnvironment(Map.of("PRISM_HOME", folder.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "4.8.1, too old: the oldest version that works is 4.9",
    "4.11, has a Java API that Forkcheck does not know"
  })
  void aPrismThatCannotWorkIsNamedWithItsVersion(String version, String problem)
      throws IOException {
    Checker checker = Solvers.checker("prism", prismWithoutApi(version));
    assertThatThrownBy(() -> Trial.run(checker))
        .hasMessageContainingAll(version, problem, "install PRISM");
  }

  @Test
  void prismTakesItsHeapFromItsOwnVariable() {
    Map<String, String> variables =
        Map.of("PRISM_HOME", PRISM.location(), "PRISM_JAVAMAXMEM", "300m");
    CheckerSettings settings = PRISM.settings().withEnvironment(variables).withKeepFiles(folder);
    Trial.run(Solvers.checker("prism", settings));
    assertThat(folder.resolve("prism-1/command.sh")).content().contains("-Xmx300m");
  }

  @Test
  void prismNeedsNoCompiler() throws Exception {
    Trial.run(Solvers.checker("prism", PRISM.settings().withKeepFiles(folder)));
    String again = "JDK_JAVA_OPTIONS='--limit-modules java.se' sh prism-1/command.sh";
    assertThat(PRISM.shell(folder, again)).contains("Value 1: ");
  }

  /** Eigen is the equation solver of a Storm that was built without GMM. */
  @Test
  void stormConvergesWithEigen() {
    Mdp mdp = Installed.model("bitcoin", 6).mdp();
    CheckerSettings eigen =
        STORMPY.settings().withOptions(List.of(), List.of("--topological:eqsolver", "eigen"));
    double optimum = Installed.BUILTIN.solver().solve(mdp, POINT, Horizon.DEFAULT).ptoValue();
    assertThat(STORMPY.solver(eigen).solve(mdp, POINT, Horizon.DEFAULT).ptoValue())
        .isCloseTo(optimum, within(1e-9));
  }
}
