package forkcheck.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import forkcheck.base.BadInputException;
import forkcheck.base.Workers;
import forkcheck.checker.CheckerSettings;
import forkcheck.checker.Installed;
import forkcheck.format.Export;
import forkcheck.format.Exports;
import forkcheck.format.Format;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.solver.BuiltinSolver;
import forkcheck.solver.Solver;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No figure of a protocol depends on its units, or on the size of a fine that deters. */
class UnitsTest {
  private static final Workers ONE = new Workers(1);
  private static final Solver BUILTIN = new BuiltinSolver(ONE);
  private static final Models MODELS = new Models(Models.Settings.defaults());
  private static final Point POINT = new Point(0.35, 0.66);
  private static final Path FILES =
      Path.of(
          System.getProperty("forkcheck.root"),
          "solver-adapters/src/test/resources/forkcheck/analysis");

  private static ModelSpec spec(String file, int limit, String name, double value) {
    return ModelSpec.of(FILES.resolve(file).toString(), limit)
        .withParam(name, BigDecimal.valueOf(value));
  }

  private static Analysis paying(double pay, double work) {
    ModelSpec spec = spec("pay.py", 4, "pay", pay).withParam("work", BigDecimal.valueOf(work));
    return new Analysis(MODELS.build(spec), false, ONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e6, 1e12, 1e13, 1e16, 1e40})
  void aFineThatDetersCanBeOfAnySize(double fine) {
    for (boolean minimize : List.of(false, true)) {
      Analysis analysis =
          new Analysis(MODELS.build(spec("fine.py", 5, "fine", fine)), minimize, ONE);
      assertThat(analysis.pto(POINT, Horizon.DEFAULT, BUILTIN).surplus())
          .isCloseTo(0.064544604, within(1e-9));
      Attack exact = analysis.exact(POINT);
      assertThat(exact.surplus()).isCloseTo(0.064544604, within(1e-9));
      assertThat(analysis.honest(POINT)).isCloseTo(0.35, within(1e-15));
      assertThat(exact.upperBound().orElseThrow() - exact.rewardPerProgress()).isBetween(0.0, 1e-8);
      assertThat(analysis.threshold(0.33, 1e-6)).hasValue(0.1112);
    }
  }

  @Test
  void aRarePrizeThatDwarfsHonestPayGetsABound() {
    Analysis analysis = new Analysis(MODELS.build(spec("fine.py", 5, "fine", -1e13)), true, ONE);
    Attack attack = analysis.exact(new Point(0.01, 0));
    assertThat(attack.surplus()).isCloseTo(1.97010392e9, within(1.0));
    assertThat(attack.upperBound().orElseThrow() / attack.rewardPerProgress())
        .isBetween(1.0, 1 + 1e-7);
    assertThat(analysis.findThreshold(0.33, 1e-6).caveat().orElseThrow())
        .contains("steps of the search");
  }

  @Test
  void figuresFollowRandomUnits() {
    Random random = new Random(9);
    Attack exact = paying(1, 1).exact(POINT);
    double value = paying(1, 1).pto(POINT, Horizon.DEFAULT, BUILTIN).ptoValue().orElseThrow();
    for (int i = 0; i < 6; i++) {
      double pay = Math.pow(10, random.nextDouble(-30, 30));
      double work = Math.pow(10, random.nextDouble(-30, 30));
      Analysis analysis = paying(pay, work);
      Attack scaled = analysis.exact(POINT);
      assertThat(scaled.surplus() * work / pay).isCloseTo(exact.surplus(), within(1e-14));
      assertThat(scaled.upperBound().orElseThrow() * work / pay - exact.rewardPerProgress())
          .isBetween(0.0, 1e-8);
      Threshold threshold = analysis.findThreshold(0.66, 1e-6);
      assertThat(threshold.alpha()).hasValue(0.2183);
      assertThat(threshold.caveat()).isEmpty();
      assertThat(paying(pay, 1).pto(POINT, Horizon.DEFAULT, BUILTIN).ptoValue().orElseThrow() / pay)
          .isCloseTo(value, within(1e-11));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e300})
  void unitsBeyondDoublesAreRefused(double unit) {
    for (Analysis analysis : List.of(paying(unit, 1), paying(1, unit))) {
      assertThatThrownBy(() -> analysis.exact(POINT))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("choose another unit");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PRISM, 1e-9, 1",
    "PRISM, 1e9, 1",
    "PRISM, 1, 300",
    "STORMPY, 1e-9, 1",
    "STORMPY, 1e9, 1",
    "STORMPY, 1e-30, 1e-3",
    "STORMPY, 1e30, 300"
  })
  void realCheckersAgreeInAnyUnit(Installed tool, double pay, double work) {
    Crosscheck.Report report =
        Crosscheck.run(paying(pay, work), POINT, Horizon.DEFAULT, tool.settings());
    assertThat(report.passed()).as(report.summary()).isTrue();
    assertThat(report.rows().get(1).figures().orElseThrow().ptoValue())
        .isCloseTo(report.rows().get(0).figures().orElseThrow().ptoValue(), withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"PRISM, -epsilon 0.1", "STORMPY, --minmax:method vi --precision 0.1"})
  void aSloppyCheckerIsCaughtInASmallUnit(Installed tool, String options) {
    List<String> words = List.of(options.split(" "));
    CheckerSettings sloppy = tool.settings().withOptions(words, words);
    Solver solver = tool.solver(sloppy);
    assertThatThrownBy(() -> paying(1e-9, 1).pto(POINT, Horizon.DEFAULT, solver))
        .hasMessageContaining("its policy attains");
  }

  @ParameterizedTest
  @EnumSource(names = {"PRISM", "STORMPY"})
  void checkersAreNotGivenNegativeRewards(Installed tool) {
    Crosscheck.Report report =
        Crosscheck.run(paying(-1, 1), POINT, Horizon.DEFAULT, tool.settings());
    assertThat(report.rows()).extracting(Crosscheck.Row::verdict).containsExactly("ok", "failed");
    assertThat(report.summary()).contains("negative rewards", "builtin");
  }

  @ParameterizedTest
  @EnumSource
  void anExportWithNegativeRewardsHasNoCommand(Format format, @TempDir Path folder) {
    Mdp mdp = paying(-1, 1).solved();
    Export export =
        Exports.write(mdp, POINT, Optional.of(Horizon.DEFAULT), format, folder.resolve("m"), false);
    assertThat(export.commands()).isEmpty();
    assertThat(export.warnings()).singleElement().asString().contains("negative rewards");
    assertThat(export.files().get(0)).isNotEmptyFile();
  }
}
