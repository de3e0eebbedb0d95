package forkcheck.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Crosscheck;
import forkcheck.analysis.Goal;
import forkcheck.analysis.GoalKind;
import forkcheck.base.TextFiles;
import forkcheck.base.Workers;
import forkcheck.format.Export;
import forkcheck.format.Exports;
import forkcheck.format.Format;
import forkcheck.format.ShellWords;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Point;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real tools solve each goal. */
class GoalsInCheckersTest {
  private static final Point POINT = new Point(0.4, 0.66);

  @TempDir Path folder;

  private static Analysis analysis(String goal, boolean minimize) {
    return new Analysis(
        Installed.model("byzantium", 4),
        Goal.of(GoalKind.parse(goal), 1, 3),
        minimize,
        new Workers(1));
  }

  @ParameterizedTest
  @CsvSource({
    "PRISM,         PRISM,      censorship",
    "PRISM,         UMB,        double-spend",
    "PRISM,         PRISM_LANG, share",
    "STORMPY,       DRN,        reorg",
    "STORMPY,       UMB,        income",
    "STORMPY,       JANI,       censorship",
    "STORMPY,       PRISM_LANG, censorship",
    "STORM_COMMAND, DRN,        censorship"
  })
  void anExportGivesOurValue(Installed tool, Format format, String goal) throws Exception {
    Analysis analysis = analysis(goal, false);
    Export export =
        Exports.write(
            analysis.model().mdp(),
            analysis.goal().ratio(),
            POINT,
            Optional.of(Horizon.DEFAULT),
            format,
            folder.resolve("m"),
            false);
    Files.writeString(folder.resolve("read.py"), TextFiles.resource(getClass(), "read_export.py"));
    String read =
        ShellWords.join(
            List.of(
                "python",
                "read.py",
                "stormpy",
                "" + export.files().get(0),
                "alpha=0.4,gamma=0.66,horizon=100"));

    String output = tool.shell(folder, tool == Installed.STORMPY ? read : export.command());

    double ours =
        analysis.pto(POINT, Horizon.DEFAULT, Installed.BUILTIN.solver()).ptoValue().orElseThrow();
    assertThat(ours).isGreaterThan(1);
    assertThat(export.warnings()).isEmpty();
    assertThat(
            new Log(output)
                .find("^(?:Reward|Result[^:]*): (\\S+)")
                .map(Double::valueOf)
                .orElseThrow())
        .isCloseTo(ours, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "PRISM, censorship, true",
    "STORMPY, censorship, false",
    "STORMPY, share, true",
    "STORMPY, reorg, false"
  })
  void aCrosscheckPasses(Installed tool, String goal, boolean minimize) {
    Crosscheck.Report report =
        Crosscheck.run(analysis(goal, minimize), POINT, Horizon.DEFAULT, tool.settings());

    assertThat(report.passed()).as(report.summary()).isTrue();
    Crosscheck.Figures figures = report.rows().get(1).figures().orElseThrow();
    assertThat(figures.checkersValue().orElseThrow()).isCloseTo(figures.value(), within(1e-6));
  }
}
