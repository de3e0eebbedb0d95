package forkcheck.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.base.TextFiles;
import forkcheck.base.Workers;
import forkcheck.format.Export;
import forkcheck.format.Exports;
import forkcheck.format.Format;
import forkcheck.format.ShellWords;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Quotient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Real tools read and solve a model whose outcomes have weights. */
class ChanceExportsTest {
  private static final Point POINT = new Point(0.4, 0.66);

  @TempDir static Path folder;
  private static Mdp mdp;
  private static double optimum;

  @BeforeAll
  static void explore() throws IOException {
    String text =
        """
        from bitcoin import *
        puzzle({1: 2, 3: 1})
        def update(b):
            lead = height(b) - height(state.head)
            if lead > 0 or lead == 0 and choose([True, False, False]): state.head = b
        def coinbase(b): return [(miner_of(b), kind_of(b))]
        """;
    mdp = Installed.model(Files.writeString(folder.resolve("toss.py"), text).toString(), 3).mdp();
    optimum = Installed.BUILTIN.solver().solve(mdp, POINT, Horizon.DEFAULT).ptoValue();
  }

  private static Export export(Format format) {
    return Exports.write(
        mdp, POINT, Optional.of(Horizon.DEFAULT), format, folder.resolve(format.label()), false);
  }

  private static void assertFinds(String output, String regex) {
    assertThat(
            Double.parseDouble(
                new Log(output).find(regex).orElseThrow(() -> new AssertionError(output))))
        .isCloseTo(optimum, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"stormpy, DRN", "stormpy, UMB", "stormpy, JANI", "stormpy, PRISM_LANG"})
  void stormReadsIt(String reader, Format format) throws Exception {
    Files.writeString(folder.resolve("read.py"), TextFiles.resource(getClass(), "read_export.py"));
    List<String> words =
        List.of(
            "python",
            "read.py",
            reader,
            "" + export(format).files().get(0),
            "alpha=0.4,gamma=0.66,horizon=100");
    assertFinds(Installed.STORMPY.shell(folder, ShellWords.join(words)), "^Reward: (\\S+)");
  }

  @ParameterizedTest
  @EnumSource(names = {"PRISM", "UMB", "PRISM_LANG"})
  void prismReadsIt(Format format) throws Exception {
    assertFinds(Installed.PRISM.shell(folder, export(format).command()), "Result: (\\S+)");
  }

  @ParameterizedTest
  @EnumSource
  void everySolverAgreesOnTheQuotient(Installed tool) {
    Mdp quotient = Quotient.of(mdp, new Workers(1)).mdp();
    assertThat(quotient.states()).isLessThan(mdp.states());
    assertThat(tool.solver().solve(quotient, POINT, Horizon.DEFAULT).ptoValue())
        .isCloseTo(optimum, within(1e-5));
  }
}
