package forkcheck.checker;

import forkcheck.base.AtomicFiles;
import forkcheck.base.BadInputException;
import forkcheck.base.ForkcheckException;
import forkcheck.format.Format;
import forkcheck.format.Measure;
import forkcheck.format.Queries;
import forkcheck.mdp.Horizon;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** PRISM through its Java API. A child JVM runs our worker with the user's installation. */
final class Prism implements Engine {
  static final String NAME = "prism";
  static final String LIBRARY_PATH = libraryPath(System.getProperty("os.name"));

  private static final String PROPERTIES = "queries.txt";
  private static final String OLDEST = "4.9";
  private static final Pattern TOO_OLD = Pattern.compile("([0-3]\\.\\d+|4\\.[0-8])(\\D.*)?");
  private static final String REMEDY =
      "install PRISM 4.10.1 from https://www.prismmodelchecker.org, and set PRISM_HOME to its folder"
          + " or put prism on PATH";
  private static final Pattern METHOD =
      Pattern.compile(
          "--?(valiter|gs|gaussseidel|politer|modpoliter|linprog|lp|intervaliter|ii)(:.*)?");

  private final Path home;
  private final Programs programs;
  private final List<String> javaOptions = new ArrayList<>();
  private final List<String> userOptions = new ArrayList<>();

  private Prism(Path home, Programs programs, List<String> options) {
    this.home = home;
    this.programs = programs;
    programs
        .variable("PRISM_JAVAMAXMEM")
        .ifPresent(size -> javaOptions.add("-Xmx" + size("PRISM_JAVAMAXMEM", size)));
    for (Iterator<String> words = options.iterator(); words.hasNext(); ) {
      String word = words.next();
      // PRISM's start script handles these two, and we take its place.
      switch (word) {
        case "-javamaxmem", "--javamaxmem" -> javaOptions.add("-Xmx" + size(word, words));
        case "-javastack", "--javastack" -> javaOptions.add("-Xss" + size(word, words));
        default -> userOptions.add(word);
      }
    }
  }

  /** The variable through which a system finds native libraries. */
  private static String libraryPath(String system) {
    if (system.startsWith("Windows")) {
      return "PATH";
    }
    return system.startsWith("Mac") ? "DYLD_LIBRARY_PATH" : "LD_LIBRARY_PATH";
  }

  private static String size(String option, Iterator<String> words) {
    return size("PRISM's option " + option, words.hasNext() ? words.next() : "");
  }

  private static String size(String what, String size) {
    if (!size.matches("[0-9]+[kmgKMG]?")) {
      throw new BadInputException(what + " needs a size such as 8g");
    }
    return size;
  }

  static Prism find(CheckerSettings settings) {
    Programs programs = new Programs(settings.environment());
    Optional<String> named = programs.variable("PRISM_HOME");
    // A source checkout has the installation one level down.
    Stream<Path> candidates =
        named.isPresent()
            ? Programs.path(named.get()).stream()
                .flatMap(top -> Stream.of(top, top.resolve("prism")))
            : programs.find("prism").stream().flatMap(Prism::homesOf);
    Optional<Path> home = candidates.filter(Prism::isInstallation).findFirst();
    if (home.isEmpty()) {
      String problem =
          named
              .map(folder -> "PRISM_HOME is " + folder + ", which holds no PRISM")
              .orElse("PRISM was not found");
      throw new MissingCheckerException(problem + "; " + REMEDY);
    }
    return new Prism(home.get().toAbsolutePath().normalize(), programs, settings.prismOptions());
  }

  /** The start script lies in the installation's bin folder, or is a copy that names it. */
  private static Stream<Path> homesOf(Path script) {
    try (var in = Files.newInputStream(script)) {
      Log text = new Log(new String(in.readNBytes(1 << 12), StandardCharsets.UTF_8));
      return Stream.concat(
          Stream.of(script.toRealPath().resolve("../..").normalize()),
          text
              .find("^(?:set )?PRISM_DIR=\"?([^\"\\r\\n]+)")
              .flatMap(Programs::path)
              .filter(Path::isAbsolute)
              .stream());
    } catch (IOException unreadable) {
      return Stream.empty();
    }
  }

  private static boolean isInstallation(Path folder) {
    return Files.exists(folder.resolve("lib/prism.jar"))
        || Files.exists(folder.resolve("classes/prism/Prism.class"));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String version(Run run) {
    launch(run, List.of("version"));
    String version =
        run.log().find("^Version: (\\S+)").orElseThrow(() -> run.failure("gave no version"));
    if (TOO_OLD.matcher(version).matches()) {
      throw new ForkcheckException(
          "PRISM %s at %s is too old: the oldest version that works is %s; %s"
              .formatted(version, home, OLDEST, REMEDY));
    }
    return version;
  }

  @Override
  public String location() {
    return home.toString();
  }

  @Override
  public Format format() {
    return Format.PRISM;
  }

  @Override
  public Claim optimize(Run run, String query, Horizon horizon) {
    List<String> arguments = new ArrayList<>(List.of("mdp", Run.MODEL, PROPERTIES, Run.POLICY));
    // Later options win, but none switches -topological off again.
    if (userOptions.stream().noneMatch(METHOD.asMatchPredicate())) {
      arguments.addAll(Queries.PRISM_METHOD);
    }
    arguments.addAll(Queries.prismAccuracy(horizon));
    arguments.addAll(userOptions);
    execute(run, List.of(query), arguments);
    // PRISM's own "time for model checking" includes reading the reward file.
    return new Claim(
        run.number("value", "^Value 1: (\\S+)"),
        run.number("time", "^Expected reachability took (\\S+) seconds"));
  }

  @Override
  public Checker.LongRun longRun(Run run) {
    List<String> arguments = new ArrayList<>(List.of("dtmc", Run.MODEL, PROPERTIES));
    arguments.addAll(List.of("-epsilon", "1e-12", "-maxiters", "10000000"));
    arguments.addAll(userOptions);
    execute(
        run,
        List.of(Queries.longRun(Measure.REWARD), Queries.longRun(Measure.PROGRESS)),
        arguments);
    return new Checker.LongRun(
        run.number("long-run reward", "^Value 1: (\\S+)"),
        run.number("long-run progress", "^Value 2: (\\S+)"));
  }

  private void execute(Run run, List<String> properties, List<String> arguments) {
    // In an argument, their quotation marks would be lost on Windows.
    AtomicFiles.write(run.file(PROPERTIES), String.join("\n", properties) + "\n");
    try {
      launch(run, arguments);
    } catch (ForkcheckException e) {
      if (run.log().has("Unknown Java API")) {
        try (Run probe = Run.probe(NAME)) {
          throw run.failure(
              version(probe) + " has a Java API that Forkcheck does not know; " + REMEDY);
        }
      }
      if (run.log().has("UnsatisfiedLinkError")) {
        throw run.failure(
            "cannot load its native libraries from %s/lib; they must be built for this machine"
                .formatted(home));
      }
      throw e;
    }
    if (run.log().has("^Error")) {
      throw run.failure("reported an error");
    }
  }

  private void launch(Run run, List<String> arguments) {
    String classPath =
        String.join(
            File.pathSeparator, ".", home + "/lib/prism.jar", home + "/classes", home + "/lib/*");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // The search for strongly connected components is recursive.
                "-Xss1g",
                "-XX:MaxRAMPercentage=60",
                "-XX:-UsePerfData",
                "-Duser.language=en",
                "-Duser.country=US",
                "-Djava.library.path=" + home + "/lib",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.awt.headless=true"));
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", classPath, run.unpack(PrismWorker.class)));
    command.addAll(arguments);
    // Before 4.10.1 PRISM always loads its native libraries, and they load each other.
    String inherited =
        programs.variable(LIBRARY_PATH).map(path -> File.pathSeparator + path).orElse("");
    run.execute(Map.of(LIBRARY_PATH, home + "/lib" + inherited), command);
  }
}
