package forkcheck.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forkcheck.base.BadInputException;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Point;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The text of the exports. Real checkers read them back in the module solver-adapters. */
class ExportsTest {
  private static final Point POINT = new Point(0.25, 0.5);
  private static final Optional<Horizon> TWO = Optional.of(new Horizon(2));

  /** Its first choice has outcomes out of order, and two with the same target. */
  private static final Mdp MDP =
      new MdpBuilder()
          .state()
          .choice("mine")
          .outcome(Chance.ATTACKER_FIRST, 1, new Effect(2, 1))
          .outcome(Chance.DEFENDER, 0, new Effect(0, 1))
          .outcome(Chance.ATTACKER_LAST, 1, Effect.NONE)
          .choice("release_1")
          .outcome(Chance.CERTAIN, 1, Effect.NONE)
          .state()
          .choice("mine")
          .outcome(Chance.CERTAIN, 0, new Effect(0, 1))
          .build();

  @TempDir Path folder;

  private Export export(Format format, String base) {
    return Exports.write(MDP, POINT, TWO, format, folder.resolve(base), false);
  }

  @Test
  void prismFilesHoldMergedSortedRowsAndExpectedRewards() {
    export(Format.PRISM, "m");
    assertThat(folder.resolve("m.tra"))
        .hasContent(
            """
            3 4 7
            0 0 0 0.375 mine
            0 0 1 0.1875 mine
            0 0 2 0.4375 mine
            0 1 1 1 release_1
            1 0 0 0.5 mine
            1 0 2 0.5 mine
            2 0 2 1 stop
            """);
    assertThat(folder.resolve("m1.trew"))
        .content()
        .startsWith("# Reward structure \"reward\"")
        .endsWith("3 4 3\n0 0 0 0.125\n0 0 1 0.125\n0 0 2 0.125\n");
    assertThat(folder.resolve("m2.trew")).content().contains("\"progress\"", "0 0 2 0.4375\n");
    assertThat(folder.resolve("m.lab")).content().endsWith("2=\"done\"\n0: 0\n2: 2\n");
    assertThat(folder.resolve("m.props")).hasContent("R{\"reward\"}max=? [F \"done\"]");
  }

  @Test
  void aSourceExportLeavesOutZerosButKeepsEveryState() {
    Exports.write(MDP, new Point(0, 1), Optional.empty(), Format.DRN, folder.resolve("m"), false);
    assertThat(folder.resolve("m.drn"))
        .content()
        .contains("state 0 init\n\taction mine [0, 1]\n\t\t0 : 1\n\taction release_1 [0, 0]\n")
        .contains("state 1\n", "state 2 done\n")
        .doesNotContain(" : 0\n");
  }

  @Test
  void aCompressedDrnIsATarArchiveOfThePlainOne() throws IOException {
    Path plain = export(Format.DRN, "m").files().get(0);
    Export packed = Exports.write(MDP, POINT, TWO, Format.DRN, folder.resolve("m"), true);
    assertThat(packed.files().get(0)).hasFileName("m.drn.gz");
    try (InputStream in = Files.newInputStream(packed.files().get(0));
        TarArchiveInputStream tar = new TarArchiveInputStream(new GZIPInputStream(in))) {
      assertThat(tar.getNextEntry()).isNotNull();
      assertThat(tar.readAllBytes()).isEqualTo(Files.readAllBytes(plain));
      assertThat(tar.getNextEntry()).isNull();
    }
  }

  @Test
  void refusesGzipThatNoCheckerCouldRead() {
    assertThatThrownBy(() -> Exports.write(MDP, POINT, TWO, Format.JANI, folder.resolve("m"), true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("gzip is for drn and umb");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @EnumSource
  void theBytesDoNotDependOnTheLocale(Format format) {
    List<Path> usual = export(format, "usual/m").files();
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "ar-EG", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        List<Path> foreign = export(format, tag + "/m").files();
        for (int i = 0; i < usual.size(); i++) {
          assertThat(foreign.get(i)).hasSameBinaryContentAs(usual.get(i));
        }
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void filesThatPrismWouldMixInAreSetAside() throws IOException {
    Files.writeString(folder.resolve("m.trew"), "older rewards");
    Files.writeString(folder.resolve("m.sta"), "older states");
    assertThat(export(Format.PRISM, "m").warnings()).hasSize(2);
    assertThat(folder.resolve("m.trew")).doesNotExist();
    assertThat(folder.resolve("m.sta")).doesNotExist();
    assertThat(folder.resolve("m.trew.old")).hasContent("older rewards");
  }

  @Test
  void anExportLeavesTheFilesOfItsNamesakeAlone() {
    List<Path> first = export(Format.PRISM, "m").files();
    assertThat(export(Format.PRISM, "m1").warnings())
        .singleElement()
        .asString()
        .contains("m1.trew belongs to another export");
    assertThat(first).allMatch(Files::exists);
  }

  @Test
  void warnsAboutAModelTooLargeForTheLanguageParsers() {
    MdpBuilder large = new MdpBuilder();
    for (int state = 0; state < 30_000; state++) {
      large.state().choice("mine").outcome(Chance.CERTAIN, 0, new Effect(1, 1));
    }
    Path base = folder.resolve("m");
    assertThat(Exports.write(large.build(), POINT, TWO, Format.PRISM_LANG, base, false).warnings())
        .singleElement()
        .asString()
        .contains("30,000 choices", "minimize");
    assertThat(export(Format.PRISM_LANG, "small").warnings()).isEmpty();
  }

  @Test
  void refusesABaseThatNamesNoFile() {
    assertThatThrownBy(() -> export(Format.DRN, ".")).hasMessageContaining("names no file");
  }

  @Test
  void formatsAreParsedInAnyCaseAndMisspellingsGetAHint() {
    assertThat(Format.parse("PRISM-Lang")).isEqualTo(Format.PRISM_LANG);
    assertThatThrownBy(() -> Format.parse("prism_lang"))
        .hasMessageContaining("did you mean 'prism-lang'");
  }

  @Test
  void theSinkAgreesWithTheJdkAcrossBufferBorders() throws IOException {
    long[] numbers = new Random(1).longs(30_000).map(n -> (n >>> 1) >>> (n & 63)).toArray();
    StringBuilder expected = new StringBuilder();
    ByteArrayOutputStream actual = new ByteArrayOutputStream();
    TextSink.content(
            out -> {
              for (long number : numbers) {
                out.whole(number).text(", ");
                expected.append(number).append(", ");
              }
            })
        .writeTo(actual);
    assertThat(actual.toString(StandardCharsets.US_ASCII)).isEqualTo(expected.toString());
  }
}
