package forkcheck.promises;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.base.Stable;
import forkcheck.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class StableSurfaceTest {
  private static final String LIST = "cli/src/test/resources/forkcheck/promises/stable.txt";
  private static final SortedSet<String> MARKED = new TreeSet<>();

  @BeforeAll
  static void readTheMarks() throws Exception {
    for (String module : List.of("exporter", "solver-adapters", "cli")) {
      Path root = Cli.ROOT.resolve(module + "/src/main/java");
      try (Stream<Path> all = Files.walk(root)) {
        for (Path file : all.filter(Files::isRegularFile).toList()) {
          if (Files.readString(file).contains("@Stable")) {
            String name = root.relativize(file).toString().replace(".java", "").replace('/', '.');
            MARKED.addAll(Surface.of(Class.forName(name)));
          }
        }
      }
    }
  }

  @Test
  void nothingPromisedHasChanged() throws Exception {
    List<String> lost = without(Files.readAllLines(Cli.ROOT.resolve(LIST)), List.copyOf(MARKED));
    assertThat(lost)
        .withFailMessage(
            "Users rely on these, which have changed or lost @Stable. Restore them, and add an"
                + " overload or a default method instead:%n%s",
            String.join("\n", lost))
        .isEmpty();
  }

  @Test
  void everythingMarkedIsListed() throws Exception {
    List<String> added = without(List.copyOf(MARKED), Files.readAllLines(Cli.ROOT.resolve(LIST)));
    assertThat(added)
        .withFailMessage(
            "To promise these for good, add the lines to %s:%n%s", LIST, String.join("\n", added))
        .isEmpty();
  }

  @Test
  void stableSignaturesNameOnlyStableTypes() {
    Pattern type = Pattern.compile("forkcheck\\.[\\w.$]*\\w");
    assertThat(type.matcher(String.join("\n", MARKED)).results().map(MatchResult::group).distinct())
        .isNotEmpty()
        .isSubsetOf(stableTypes());
  }

  @Test
  void thePageNamesEveryStableType() throws Exception {
    String page = Files.readString(Cli.ROOT.resolve("docs/java.md"));
    assertThat(stableTypes())
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(page)
                    .containsPattern(
                        "`" + name.replaceAll(".*\\.", "").replace('$', '.') + "[`.]"));
  }

  @Test
  void theLinesShowWhatBreaksCallersAndImplementers() throws Exception {
    assertThat(Surface.of(Sample.class))
        .map(line -> line.substring(line.indexOf(": ") + 2))
        .containsExactlyInAnyOrder(
            "public abstract static interface Sample requires [count]",
            "public static final int LIMIT = 3",
            "public abstract long count(java.util.List<java.lang.String>) throws java.lang.Exception",
            "public static final class Part",
            "public void kept()");
  }

  private static List<String> stableTypes() {
    return MARKED.stream().map(line -> line.substring(0, line.indexOf(':'))).distinct().toList();
  }

  private static List<String> without(List<String> lines, List<String> others) {
    return lines.stream().filter(line -> !others.contains(line)).toList();
  }

  @Stable
  public interface Sample {
    int LIMIT = 3;

    long count(List<String> words) throws Exception;

    final class Part {
      @Stable
      public void kept() {}

      public void free() {}
    }
  }
}
