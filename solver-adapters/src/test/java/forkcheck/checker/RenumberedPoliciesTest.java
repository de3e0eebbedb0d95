package forkcheck.checker;

import static forkcheck.checker.Installed.PRISM;
import static forkcheck.checker.Installed.STORMPY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.base.TextFiles;
import forkcheck.chain.PtoValue;
import forkcheck.format.Export;
import forkcheck.format.Exports;
import forkcheck.format.Format;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Point;
import forkcheck.model.Model;
import forkcheck.policy.PolicyFiles;
import forkcheck.policy.Reading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real checkers build a model from a language, and write policies in numbers of their own. */
class RenumberedPoliciesTest {
  @TempDir Path folder;

  private Export export(Model model, Point point, Format format) {
    return Exports.write(
        model.mdp(), point, Optional.of(Horizon.DEFAULT), format, folder.resolve("m"), false);
  }

  private void assertReadAsOptimal(String file, int meanings, Model model, Point point) {
    List<Reading> readings = PolicyFiles.readings(folder.resolve(file), model, false);
    double optimum =
        Installed.BUILTIN.solver().solve(model.mdp(), point, Horizon.DEFAULT).ptoValue();
    assertThat(readings).as(file).hasSize(meanings).allMatch(Reading::confirmed);
    assertThat(PtoValue.of(model.mdp(), point, Horizon.DEFAULT, readings.get(0).policy()))
        .as(file)
        .isCloseTo(optimum, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "PRISM_LANG, bitcoin,  5, 0.66, 1",
    "PRISM_LANG, ethereum, 4, 0,    1",
    "PRISM_LANG, aft20,   20, 1,    2",
    "JANI,       bitcoin,  5, 1,    1",
    "JANI,       ethereum, 4, 0.66, 1",
    "JANI,       fc16,    20, 0,    1"
  })
  void stormsSchedulersWithoutValuationsAreMapped(
      Format format, String protocol, int limit, double gamma, int meaningsOfBareJson)
      throws Exception {
    Model model = Installed.model(protocol, limit);
    Point point = new Point(0.4, gamma);
    Path file = export(model, point, format).files().get(0).getFileName();
    Files.writeString(
        folder.resolve("write.py"), TextFiles.resource(getClass(), "write_schedulers.py"));
    STORMPY.shell(
        folder, "python write.py %s alpha=0.4,gamma=%s,horizon=100".formatted(file, gamma));
    assertReadAsOptimal("bare.txt", 1, model, point);
    assertReadAsOptimal("named.json", 1, model, point);
    // Indices that count through the model can stay in range under two similar numberings.
    assertReadAsOptimal("bare.json", meaningsOfBareJson, model, point);
  }

  @ParameterizedTest
  @CsvSource({
    "bitcoin, 5, 0, type=indices",
    "fc16, 20, 1, type=indices",
    "fc16, 20, 0, states=false"
  })
  void prismsStrategiesOverTheReachableStatesAreMapped(
      String protocol, int limit, double gamma, String form) throws Exception {
    Model model = Installed.model(protocol, limit);
    Point point = new Point(0.4, gamma);
    String command = export(model, point, Format.PRISM_LANG).command();
    PRISM.shell(folder, command + " -exportstrat p.txt:" + form);
    assertReadAsOptimal("p.txt", 1, model, point);
  }
}
