package forkcheck.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import forkcheck.base.Workers;
import forkcheck.model.Model;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.solver.Solver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The real tools. Asking for one that is absent skips the test, or for stormpy in CI fails it. */
public enum Installed {
  BUILTIN("builtin", ""),
  PRISM("prism", "PRISM_HOME"),
  STORM_COMMAND("storm", "STORM_BIN"),
  STORMPY("storm", "STORM_PYTHON");

  private static final Map<Installed, String> LOCATIONS = new ConcurrentHashMap<>();
  private static final Map<ModelSpec, Model> MODELS = new ConcurrentHashMap<>();

  private final String solver;
  private final String variable;

  Installed(String solver, String variable) {
    this.solver = solver;
    this.variable = variable;
  }

  public static Model model(String protocol, int limit) {
    return MODELS.computeIfAbsent(
        ModelSpec.of(protocol, limit), spec -> new Models(Models.Settings.defaults()).build(spec));
  }

  /** PRISM's folder, the storm command, or a Python that has stormpy. */
  public String location() {
    return LOCATIONS.computeIfAbsent(this, Installed::locate);
  }

  private String locate() {
    Programs programs = new Programs(System.getenv());
    try {
      return switch (this) {
        case BUILTIN -> "";
        case PRISM -> Prism.find(CheckerSettings.defaults()).location();
        case STORM_COMMAND ->
            programs
                .namedBy(variable)
                .or(() -> programs.find("storm"))
                .orElseGet(() -> abort("no storm command: set STORM_BIN to run this test"))
                .toString();
        case STORMPY -> Storm.find(only(pythonOf(programs))).location();
      };
    } catch (MissingCheckerException e) {
      if (this == STORMPY && System.getenv("CI") != null) {
        throw e;
      }
      return abort(e.getMessage());
    }
  }

  private static String pythonOf(Programs programs) {
    Path root = Path.of(System.getProperty("forkcheck.root"));
    String named = programs.variable("STORM_PYTHON").orElse("python3");
    return root.resolve(programs.find(named).map(Path::toString).orElse(named)).toString();
  }

  private CheckerSettings only(String location) {
    return CheckerSettings.defaults().withEnvironment(Map.of(variable, location));
  }

  /** Settings under which this tool and no other is found. */
  public CheckerSettings settings() {
    return only(location());
  }

  public Solver solver(CheckerSettings settings) {
    return Solvers.find(solver, settings, new Workers(1));
  }

  public Solver solver() {
    return solver(settings());
  }

  /** Settings under which "storm" is a shell script. */
  public static CheckerSettings scriptedStorm(Path folder, String body) throws IOException {
    return STORM_COMMAND.only(script(folder.resolve("scripted storm"), body).toString());
  }

  /** The real stormpy, with shell commands that tamper with its folder before and after a check. */
  public static CheckerSettings tamperedStormpy(Path folder, String before, String after)
      throws IOException {
    String python = "'" + STORMPY.location() + "' \"$@\"";
    String body =
        "[ \"$2\" = --version ] && exec %s\n%s\n%s || exit\n%s"
            .formatted(python, before, python, after);
    return STORMPY.only(script(folder.resolve("tampered python"), body).toString());
  }

  private static Path script(Path file, String body) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  /** Runs a shell line in which {@code prism}, {@code storm} or {@code python} is this tool. */
  public String shell(Path folder, String line) throws IOException, InterruptedException {
    String definition =
        switch (this) {
          case PRISM -> "prism() { \"$TOOL/bin/prism\" \"$@\"; }";
          case STORM_COMMAND -> "storm() { \"$TOOL\" \"$@\"; }";
          default -> "python() { \"$TOOL\" \"$@\"; }";
        };
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", definition + "\n" + line);
    builder.environment().put("TOOL", location());
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s printed%n%s", line, output).isZero();
    return output;
  }
}
