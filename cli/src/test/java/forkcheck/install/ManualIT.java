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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the manual in an unpacked archive. A block of Python or Java is added to the file that
 * its first line names, a block of shell is run, and a block of text must be part of what it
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
      List<MatchResult> blocks =
          BLOCK.matcher(Files.readString(installed.resolve(page))).results().toList();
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
    assertThat(installed.resolve("attack.html")).content().contains("Departure");
  }

  @Test
  void everyLinkLeadsSomewhere() throws Exception {
    List<Path> pages;
    try (Stream<Path> docs = Files.list(Cli.ROOT.resolve("docs"))) {
      pages =
          Stream.concat(docs, Stream.of("README.md", "results/README.md").map(Cli.ROOT::resolve))
              .toList();
    }
    for (Path page : pages) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }
}
