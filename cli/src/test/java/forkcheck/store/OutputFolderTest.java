package forkcheck.store;

import static forkcheck.results.MadeUpResults.failedRow;
import static forkcheck.results.MadeUpResults.model;
import static forkcheck.results.MadeUpResults.results;
import static forkcheck.results.MadeUpResults.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forkcheck.results.ModelResult.Row;
import forkcheck.results.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private static final Row ROW = row(0.1, 0.5, 1 / 3.0);

  @TempDir Path out;

  private String publish(String name, Row row, String plot) throws IOException {
    try (OutputFolder folder = OutputFolder.open(out, name, Shard.WHOLE)) {
      folder.journal(0).save("row", row);
      folder.publish(results(name, model(name, "", 2, List.of(row))), Map.of(plot, "<svg/>"));
    }
    return Files.readString(out.resolve("results.csv"));
  }

  @Test
  void aJournalCutAtAnyByteGivesWholeRowsOnlyAndGoesOn() throws IOException {
    Path file = out.resolve("journal");
    Journal journal = new Journal(file, "f");
    journal.save("first", ROW);
    long first = Files.size(file);
    journal.save("second", ROW);
    byte[] bytes = Files.readAllBytes(file);
    for (int length = (int) first; length < bytes.length - 1; length++) {
      Files.write(file, Arrays.copyOf(bytes, length));
      new Journal(file, "f").save("third", ROW);
      Journal reread = new Journal(file, "f");
      assertThat(reread.find("first", Row.class)).contains(ROW);
      assertThat(reread.find("second", Row.class)).isEmpty();
      assertThat(reread.find("third", Row.class)).contains(ROW);
    }
  }

  @Test
  void aJournalIgnoresAlteredRowsAndThoseOfAnotherExperiment() throws IOException {
    Path file = out.resolve("journal");
    new Journal(file, "f").save("row", ROW);
    assertThat(new Journal(file, "g").find("row", Row.class)).isEmpty();
    Files.writeString(file, Files.readString(file).replace("0.3333", "0.4333"));
    assertThat(new Journal(file, "f").find("row", Row.class)).isEmpty();
  }

  @Test
  void anotherExperimentMovesAsideWhereItCanResume() throws IOException {
    String first = publish("first", ROW, "states-over-limit.svg");
    Files.writeString(out.resolve("notes.txt"), "mine");
    Files.createDirectories(out.resolve("exports/thesis"));
    Files.createDirectories(out.resolve("exports/fc16-limit5"));
    String second = publish("second", ROW, "surplus-over-alpha.svg");
    publish("third", ROW, "surplus-over-alpha.svg");

    assertThat(out.resolve("earlier/1/results.csv")).hasContent(first);
    assertThat(out.resolve("earlier/1/states-over-limit.svg")).exists();
    assertThat(out.resolve("earlier/2/results.csv")).hasContent(second);
    assertThat(out.resolve("states-over-limit.svg")).doesNotExist();
    assertThat(out.resolve("notes.txt")).hasContent("mine");
    assertThat(out.resolve("exports").toFile().list()).containsExactly("thesis");
    assertThat(out.resolve("earlier/1/exports/fc16-limit5")).exists();
    try (OutputFolder earlier = OutputFolder.open(out.resolve("earlier/1"), "first", Shard.WHOLE)) {
      assertThat(earlier.setAside()).isEmpty();
      assertThat(earlier.journal(0).find("row", Row.class)).contains(ROW);
    }
  }

  @Test
  void aTableOfUnknownOriginIsKept() throws IOException {
    Files.writeString(out.resolve("results.csv"), "precious");
    Files.createDirectory(out.resolve("exports"));
    publish("first", ROW, "states-over-limit.svg");
    assertThat(out.resolve("earlier/1/results.csv")).hasContent("precious");
    assertThat(out.resolve("exports")).isDirectory();
  }

  @Test
  void aRerunReplacesItsResultsUnlessMoreRowsFail() throws IOException {
    publish("same", ROW, "states-over-limit.svg");
    String good = publish("same", ROW, "surplus-over-alpha.svg");
    assertThat(out.resolve("earlier")).doesNotExist();
    assertThat(out.resolve("states-over-limit.svg")).doesNotExist();

    assertThat(publish("same", failedRow(0.1, 0.5, "crashed"), "x.svg")).contains("crashed");
    assertThat(out.resolve("earlier/1/results.csv")).hasContent(good);
  }

  @Test
  void onlyOtherShardsOfTheSameSplitShareAnOpenFolder() {
    try (OutputFolder first = OutputFolder.open(out, "same", new Shard(1, 2))) {
      for (Shard shard : List.of(new Shard(1, 2), new Shard(2, 3), Shard.WHOLE)) {
        assertThatThrownBy(() -> OutputFolder.open(out, "same", shard))
            .hasMessageContaining("another run is writing to " + first.path());
      }
      assertThatThrownBy(() -> OutputFolder.open(out, "changed", new Shard(2, 2)))
          .hasMessageContaining("another run");
      OutputFolder.open(out, "same", new Shard(2, 2)).close();
    }
    OutputFolder.open(out, "changed", Shard.WHOLE).close();
  }
}
