package forkcheck.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forkcheck.base.BadInputException;
import forkcheck.protocol.Preset;
import forkcheck.protocol.ProtocolSource;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresetsTest {
  @TempDir Path folder;

  private ProtocolSource source(String text) throws IOException {
    return ProtocolSource.read(Files.writeString(folder.resolve("mine.py"), text));
  }

  @Test
  void aPresetHasParametersANetworkAndANote() throws IOException {
    ProtocolSource source =
        source(
            """
        presets: dict = {"fast": {"params": {"k": 2 * 4, "x": -0.5}, "interval": 600 / 8, "delay": 2, "note": "a" " b"}, "bare": {}}
        """);
    assertThat(Presets.of(source))
        .extracting(Preset::text)
        .containsExactly("fast: k=8, x=-0.5, interval 75 s, delay 2 s. a b", "bare: the defaults");
    assertThat(Presets.named(source, "FAST").paramsWith(Map.of("K", BigDecimal.ONE)))
        .containsOnlyKeys("K", "x")
        .containsEntry("K", BigDecimal.ONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      from kaspa import *                            | 0.1
      from kaspa import presets                      | 0.1
      from kaspa import update                       |
      from kaspa import *; from bitcoin import *     | 600
      from kaspa import *; from ethereum import *    | 0.1
      from kaspa import *; presets = {}              |
      """)
  void theLastBindingCountsAsInPython(String text, Double interval) throws IOException {
    assertThat(Presets.find(source(text), Preset.DEPLOYED).flatMap(Preset::interval))
        .isEqualTo(Optional.ofNullable(interval));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      presets = [1]                                    | must be a dict
      presets = {"a": {"k": 3}}                        | has no key 'k'
      presets = {"a": {"intervall": 3}}                | did you mean 'interval'
      presets = {"a": {"params": {"k": n}}}            | the parameter k must be a finite number
      presets = {"a": {"interval": 1 / 0}}             | finite number
      presets = {"a": {"interval": True}}              | finite number
      presets = {"a": {"delay": 1}}                    | needs an interval
      presets = {"a": {"interval": -1}}                | above 0
      presets = {"a": {}, "a": {}}                     | twice
      presets = {**other}                              | must be a string
      presets = {}; presets["a"] = {}                  | do not change them
      """)
  void aMistakeNamesItsLine(String text, String message) throws IOException {
    ProtocolSource source = source("# first\n" + text);
    assertThatThrownBy(() -> Presets.of(source))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("mine.py, line 2", message);
  }

  /** The hash is that of the release 4247ead, which stored policies name. */
  @Test
  void bundledPresetsLeaveTheHashAlone() {
    assertThat(ProtocolSource.bundled("bitcoin").hash())
        .isEqualTo("122e1f0325d8cdf8fe93ecefb06f4c6f69f63b731d314e1ad196490c5c2e0bb9");
  }

  @Test
  void aUsersPresetsArePartOfTheHash() throws IOException {
    String text = "k = 1\n\n\npresets = {\n    'a': {'interval': %s}\n}\n";
    assertThat(source(text.formatted(1)).hash()).isNotEqualTo(source(text.formatted(2)).hash());
  }
}
