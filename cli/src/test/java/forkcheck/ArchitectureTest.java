package forkcheck;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"exporter", "solver-adapters", "cli"})
  void packagesFollowTheArchitecturePage(String module) throws Exception {
    String page = Files.readString(Cli.ROOT.resolve("docs/architecture.md"));
    List<String> order = matches("(?m)^\\|[^|]*\\| `(\\w+)` \\|", page);
    List<Path> files;
    try (Stream<Path> all = Files.walk(Cli.ROOT.resolve(module + "/src/main/java"))) {
      files = all.filter(Files::isRegularFile).toList();
    }
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      String name = file.getParent().getFileName().toString();
      String source = Files.readString(file);
      assertThat(order).contains(name);
      assertThat(order.subList(0, order.indexOf(name) + 1))
          .as("%s", file)
          .containsAll(matches("import (?:static )?forkcheck\\.(\\w+)", source));
      assertThat(name.equals("python") || !source.contains("org.graalvm")).as("%s", file).isTrue();
      assertThat(name.equals("checker") || !source.contains("ProcessBuilder"))
          .as("%s", file)
          .isTrue();
      // PRISM's worker is the main class of another JVM, whose output is the checker's log.
      assertThat(
              name.equals("cli")
                  || file.endsWith("PrismWorker.java")
                  || !source.matches("(?s).*System\\.(out|err)\\.print.*"))
          .as("%s", file)
          .isTrue();
    }
  }
}
