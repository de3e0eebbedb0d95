package forkcheck.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaseTest {
  @TempDir Path folder;

  @Test
  void numbersReadBackExactly() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      assertThat(Numbers.decimal("x", Numbers.text(value)).doubleValue()).isEqualTo(value);
    }
    assertThat(Numbers.text(100)).isEqualTo("100");
    assertThat(Numbers.text(1e-4)).isEqualTo("0.0001");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,33", "1,000", "NaN", "Infinity", "1e999", "0x10", "1d", "", "٣"})
  void oddNumbersAreRefused(String text) {
    assertThatThrownBy(() -> Numbers.decimal("alpha", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("alpha");
  }

  @Test
  void aStrayByteSparesTheOtherLines() throws IOException {
    Path file = Files.write(folder.resolve("text"), "\uFEFFname: é\r\n".getBytes(UTF_8));
    Files.write(file, new byte[] {'#', (byte) 0xe9}, StandardOpenOption.APPEND);
    assertThat(TextFiles.read(file, 100)).isEqualTo("name: é\n#é\n");
    assertThatThrownBy(() -> TextFiles.read(file, 5)).hasMessageContaining("limit of 5 bytes");
  }

  @Test
  void aFailedWriteKeepsTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("results"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("disk full");
                    }))
        .hasMessageContaining("disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("results");
  }

  @Test
  void workersReportTheLowestFailure() {
    assertThatThrownBy(
            () ->
                new Workers(4)
                    .forEach(
                        1000,
                        task -> {
                          if (task >= 500) {
                            throw new ForkcheckException("task " + task);
                          }
                        }))
        .hasMessage("task 500");
  }
}
