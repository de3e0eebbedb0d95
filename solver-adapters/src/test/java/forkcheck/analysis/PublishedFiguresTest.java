package forkcheck.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.base.Workers;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Point;
import forkcheck.model.Model;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.solver.BuiltinSolver;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Every row of the published figures; the README beside them gives origins and tolerances. */
class PublishedFiguresTest {
  private static final Workers WORKERS = Workers.allCores();
  private static final Models MODELS = new Models(Models.Settings.defaults());
  private static final Map<ModelSpec, Model> BUILT = new HashMap<>();

  @AfterAll
  static void stopPython() {
    MODELS.close();
  }

  private static ModelSpec spec(ArgumentsAccessor row) {
    return ModelSpec.of(row.getString(0), row.getInteger(2))
        .withForceConsider(row.getBoolean(3))
        .withCanonize(row.getBoolean(4));
  }

  private static Analysis classic(String name, int maxFork) {
    Map<String, BigDecimal> params = Map.of("max_fork", BigDecimal.valueOf(maxFork));
    ModelSpec spec = new ModelSpec(name, params, OptionalInt.empty(), false, false);
    return new Analysis(MODELS.build(spec), false, WORKERS);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "states.csv", numLinesToSkip = 1)
  void states(ArgumentsAccessor row) {
    Model model = MODELS.build(spec(row));
    int expected = row.getInteger(5);
    assertThat(model.resolved().paramsText()).isEqualTo(row.get(1) == null ? "" : row.getString(1));
    assertThat(model.mdp().states())
        .isCloseTo(expected, within(row.getBoolean(4) ? expected * 3 / 100 : 0));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "values.csv", numLinesToSkip = 1)
  void values(ArgumentsAccessor row) {
    Model model = BUILT.computeIfAbsent(spec(row), MODELS::build);
    Point point = new Point(row.getDouble(5), row.getDouble(6));
    boolean canonized = row.getBoolean(4);
    double tolerance = canonized ? 3e-3 : 1e-6;
    for (boolean minimize : List.of(false, true)) {
      Analysis analysis = new Analysis(model, minimize, WORKERS);
      Attack pto = analysis.pto(point, Horizon.DEFAULT, new BuiltinSolver(WORKERS));
      Attack exact = analysis.exact(point);
      assertThat(pto.ptoValue().getAsDouble())
          .isCloseTo(row.getDouble(7), within(canonized ? 0.3 : 1e-5));
      assertThat(pto.rewardPerProgress()).isCloseTo(row.getDouble(8), within(tolerance));
      assertThat(exact.rewardPerProgress()).isCloseTo(row.getDouble(9), within(tolerance));
      assertThat(exact.surplus())
          .isCloseTo(exact.rewardPerProgress() - point.alpha(), within(1e-14));
      assertThat(exact.upperBound().getAsDouble() - exact.rewardPerProgress()).isBetween(0.0, 1e-8);
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "literature.csv", numLinesToSkip = 1)
  void literature(
      String source, int maxFork, double alpha, double gamma, double value, double tolerance) {
    Point point = new Point(alpha, gamma);
    for (String name : List.of("fc16", "aft20")) {
      Analysis analysis = classic(name, maxFork);
      assertThat(analysis.exact(point).rewardPerProgress())
          .as(source)
          .isCloseTo(value, within(tolerance));
      assertThat(
              analysis.pto(point, new Horizon(1e7), new BuiltinSolver(WORKERS)).rewardPerProgress())
          .isCloseTo(value, within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0.329", "0.5,0.25"})
  void classicThreshold(double gamma, double expected) {
    Analysis analysis = classic("fc16", 30);
    double threshold = analysis.threshold(gamma, 1e-6).orElseThrow();
    assertThat(threshold).isCloseTo(expected, within(1e-3));
    assertThat(analysis.exact(new Point(threshold, gamma)).surplus()).isGreaterThan(1e-6);
    assertThat(analysis.exact(new Point(threshold - 1e-4, gamma)).surplus())
        .isLessThanOrEqualTo(1e-6);
  }
}
