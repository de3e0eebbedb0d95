package forkcheck.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import forkcheck.base.Version;
import forkcheck.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WheelIT {
  private static final long MAX_BYTES = 100_000_000;

  @TempDir Path home;

  @Test
  void theWheelPassesItsTestsInAFreshEnvironmentWithoutJava() throws Exception {
    Path python = Cli.ROOT.resolve(".venv/bin/python");
    assumeTrue(Files.exists(python), "it needs the Python tools that ./run-tests installs");
    Cli run =
        new Shell(home)
            .run(
                home,
                Map.of("PYTHON", python.toString(), "ROOT", Cli.ROOT.toString()),
                """
        export PIP_DISABLE_PIP_VERSION_CHECK=1
        FORKCHECK_IS_PACKAGED=1 "$PYTHON" -m pip wheel -q --no-deps --no-build-isolation -w dist "$ROOT"
        "$PYTHON" -m venv --without-pip "my env"
        "$PYTHON" -m pip --python "my env/bin/python" install -q --no-compile dist/*.whl -r "$ROOT/python/tests/requirements.txt"
        env -i HOME="$PWD" PATH="$PWD/my env/bin" "my env/bin/python" -m pytest -q -rs -p no:cacheprovider "$ROOT/python/tests"
        """);
    assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains(" passed").doesNotContain("SKIPPED");
    assertThat(Files.size(home.resolve("dist/forkcheck-" + Version.NUMBER + "-py3-none-any.whl")))
        .isLessThan(MAX_BYTES);
  }
}
