package forkcheck.install;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the manual in an unpacked archive. A block of Python, YAML or Java is added to the file
 * that its first line names, a block of shell is run, and a block of text must be part of what it
 * printed.
 */
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]+)");

  @TempDir Path home;

  @Test
  void theTutorialAndTheJavaExampleDoWhatTheySay() throws Exception {
    Shell shell = new Shell(home);
    Path installed = shell.unpack();
    for (String page : List.of("docs/tutorial.md", "docs/java.md")) {
      follow(Files.readString(installed.resolve(page)), shell, installed);
    }
    assertThat(installed.resolve("attack.html")).content().contains("Departure");
  }

  @Test
  void theNetworkPageLeadsToBothGoalsAtThreeDelays() throws Exception {
    Shell shell = new Shell(home);
    Path installed = shell.unpack();
    String page = Files.readString(installed.resolve("docs/network.md"));
    String coarse =
        page.replace("effort: 1000000", "effort: 20000\nprecision: 0.1")
            .replace("--effort 1000000", "--effort 20000 --precision 0.1");
    assertThat(coarse).doesNotContain("1000000");

    follow(coarse, shell, installed);

    Path results = installed.resolve("results/punctual");
    assertThat(results.resolve("value-over-delay.svg")).exists();
    assertThat(results.resolve("value-over-delay-reorg.svg")).exists();
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser table =
        CSVParser.parse(Files.readString(results.resolve("results.csv")), format)) {
      List<CSVRecord> rows =
          table.stream().filter(row -> row.get("protocol").equals("punctual")).toList();
      assertThat(rows)
          .extracting(row -> row.get("goal") + " " + row.get("delay"))
          .containsExactlyInAnyOrder(
              "revenue 0", "revenue 5", "revenue 30", "reorg 0", "reorg 5", "reorg 30");
      assertThat(rows)
          .filteredOn(row -> row.get("goal").equals("revenue"))
          .allSatisfy(row -> assertThat(Double.parseDouble(row.get("surplus_low"))).isPositive());
    }
  }

  private static void follow(String page, Shell shell, Path installed) throws Exception {
    List<MatchResult> blocks = BLOCK.matcher(page).results().toList();
    assertThat(blocks).hasSizeGreaterThan(2);
    String printed = "";
    for (int i = 0; i < blocks.size(); i++) {
      String content = blocks.get(i).group(2);
      switch (blocks.get(i).group(1)) {
        case "sh" -> {
          Cli run = shell.run(installed, Map.of(), content);
          printed = run.out() + run.err();
          boolean showsError =
              i + 1 < blocks.size() && blocks.get(i + 1).group(2).startsWith("forkcheck:");
          assertThat(run.exitCode()).as(printed).isEqualTo(showsError ? 2 : 0);
        }
        case "text" ->
            assertThat(printed.replaceAll("\\s+", " "))
                .contains(content.strip().replaceAll("\\s+", " "));
        default -> {
          Path file =
              installed.resolve(
                  content.lines().findFirst().orElseThrow().replaceFirst("\\S+ ", ""));
          Files.writeString(file, content, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
      }
    }
  }

  @Test
  void everyLinkLeadsSomewhere() throws Exception {
    List<Path> pages;
    try (Stream<Path> docs = Files.list(Cli.ROOT.resolve("docs"))) {
      pages =
          Stream.concat(
                  docs.filter(file -> file.toString().endsWith(".md")),
                  Stream.of("README.md", "results/README.md").map(Cli.ROOT::resolve))
              .toList();
    }
    for (Path page : pages) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }
}
