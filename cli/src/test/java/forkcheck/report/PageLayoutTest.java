package forkcheck.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageLayoutTest {
  @TempDir Path folder;

  private Path page(String name, String body) throws IOException {
    return Files.writeString(
        folder.resolve(name), "<!DOCTYPE html><meta charset='utf-8'><p>A page</p>" + body);
  }

  @Test
  void findsEachWayOfBeingCutOffAndNothingElse() throws IOException {
    String table = "<table style='width:600px'><tr><td>a<td>b</table>";
    List<String> faults =
        PageLayout.faults(
            page(
                "sound",
                "<svg width='200' height='40'><text y='20'>fits</text></svg><table><tr><td>a</table>"),
            page("wide", "<p style='width:1400px'>wide</p>"),
            page("word", "<p>" + "w".repeat(60) + "</p>"),
            page("scrolls", "<div style='overflow-x:auto'>" + table + "</div>"),
            page("folded", "<details>" + table + "</details>"),
            page("side", "<svg width='200' height='40'><text x='190' y='20'>too far</text></svg>"),
            page("top", "<svg width='200' height='40'><text y='2'>too high</text></svg>"),
            page("tiny", "<svg viewBox='0 0 1200 40'><text y='20'>shrunk</text></svg>"));
    assertThat(
            faults.stream()
                .map(fault -> fault.substring(folder.toString().length() + 1, fault.indexOf(": <")))
                .distinct())
        .containsExactly(
            "wide at 1280",
            "wide at 375",
            "word at 375",
            "scrolls at 375",
            "folded at 375",
            "side at 1280",
            "side at 375",
            "top at 1280",
            "top at 375",
            "tiny at 375");
  }
}
