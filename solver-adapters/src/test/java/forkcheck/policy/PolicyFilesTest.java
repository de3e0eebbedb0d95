package forkcheck.policy;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forkcheck.base.BadInputException;
import forkcheck.base.Workers;
import forkcheck.checker.Installed;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Policy;
import forkcheck.mdp.Quotient;
import forkcheck.model.Model;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyFilesTest {
  /** The states and actions of the model behind the recordings. */
  private static final Mdp RECORDED = withActions("safe risky", "low high", "quit retry");

  private final Model model = Installed.model("bitcoin", 5);
  private final Policy policy = randomPolicy(model.mdp());

  @TempDir Path folder;

  private static Mdp withActions(String... states) {
    MdpBuilder mdp = new MdpBuilder();
    for (int state = 0; state < states.length; state++) {
      mdp.state();
      for (String action : states[state].split(" ", -1)) {
        mdp.choice(action).outcome(Chance.CERTAIN, (state + 1) % states.length, Effect.NONE);
      }
    }
    return mdp.build();
  }

  private static Policy randomPolicy(Mdp mdp) {
    Random random = new Random(7);
    byte[] choices = new byte[mdp.states()];
    for (int state = 0; state < choices.length; state++) {
      choices[state] = (byte) random.nextInt(mdp.choiceCount(state));
    }
    return new Policy(choices);
  }

  private static String byIndex(Policy policy) {
    return IntStream.range(0, policy.states())
        .mapToObj(state -> state + "=" + policy.choice(state) + "\n")
        .collect(Collectors.joining());
  }

  private String saved() throws IOException {
    PolicyFiles.write(folder.resolve("saved"), model, policy);
    return Files.readString(folder.resolve("saved"));
  }

  private String recorded(String name) throws Exception {
    return Files.readString(Path.of(Installed.class.getResource("recordings/" + name).toURI()));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("p"), text);
  }

  private AbstractThrowableAssert<?, ?> refused(String text, Model target, boolean minimized) {
    return assertThatThrownBy(() -> PolicyFiles.read(file(text), target, minimized))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("p").toString());
  }

  private AbstractThrowableAssert<?, ?> refused(String text, Mdp target) {
    return assertThatThrownBy(() -> PolicyFiles.readFromChecker(file(text), target))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void ourFileReadsBackHoweverItWasSaved() throws IOException {
    String text = saved();
    List<byte[]> variants =
        List.of(
            text.getBytes(UTF_8),
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
            text.replace('\n', '\r').getBytes(UTF_16),
            text.strip().getBytes(UTF_16LE),
            ("# für später\n\n" + text).getBytes(Charset.forName("windows-1252")),
            text.toUpperCase(Locale.ROOT).replace(' ', '\t').getBytes(UTF_8),
            text.replaceAll("(?m)(?<= )(\\d+)$", "\"$1\"").getBytes(UTF_8),
            text.replace("\n100:", "\n1e2:").getBytes(UTF_8));
    for (byte[] variant : variants) {
      assertThat(PolicyFiles.read(Files.write(folder.resolve("p"), variant), model, false))
          .isEqualTo(policy);
    }
  }

  @Test
  void ourFileKeepsOpenStatesAndIsAlwaysOnTheSourceMdp() {
    byte[] choices = new byte[model.mdp().states()];
    choices[3] = Policy.OPEN;
    PolicyFiles.write(folder.resolve("p"), model, new Policy(choices));
    assertThat(PolicyFiles.read(folder.resolve("p"), model, true)).isEqualTo(new Policy(choices));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (?s).*          | ''                    | the file is empty
          policy: 1       | policy: 3             | line 1: the file has format version 3
          fingerprint:    | fingerprnt:           | line 3: unknown key 'fingerprnt' (did you mean
          model:.*        | states: 3             | line 4: the key 'states' is repeated
          fingerprint:.*  | ''                    | 'fingerprint' is missing
          fingerprint: .  | fingerprint: x        | has changed since
          states: .*      | states: 7             | states is 7
          states: .*      | states: 2,3           | line 4: states has a comma
          (?m)^0: 0       | 0: 9                  | line 6: state 0 has no choice 9, only 0 mine
          '(?m)^0: 0 '    | 0: 0,                 | line 6: expected whole numbers separated by
          (?m)^0: 0       | 0: 0.5                | line 6: a choice must be a whole number
          (?m)^50:.*      | ''                    | line 8: the row starts at state 100
          (?s)100:.*      | ''                    | ends after 100 of
          \\s\\z          | ' 0'                  | more choices than
          (?s).*          | <html>                | line 1: expected a Forkcheck policy
          """)
  void aMistakeInOurFileIsNamed(String regex, String replacement, String message)
      throws IOException {
    refused(saved().replaceFirst(regex, replacement), model, false).hasMessageContaining(message);
  }

  @Test
  void ourFileNamesTheModelThatItIsFor() throws IOException {
    Model other = Installed.model("bitcoin", 4);
    refused(saved(), other, false)
        .hasMessageContainingAll(
            "another model", model.resolved().title(), other.resolved().title());
  }

  @ParameterizedTest
  @ValueSource(strings = {"basic-F-json/scheduler.json", "basic-F-text/scheduler.txt"})
  void stormsSchedulersAreReadAndHeldAgainstTheModel(String name) throws Exception {
    String text = recorded(name);
    for (String variant : List.of(text, text.toUpperCase(Locale.ROOT).replace("\n", "\r\n"))) {
      assertThat(PolicyFiles.readFromChecker(file(variant), RECORDED))
          .isEqualTo(new Policy(new byte[] {1, 1, 1}));
    }
    refused(text, withActions("safe risky", "high low", "quit retry"))
        .hasMessageContainingAll("another model", "state 1", "'high'");
    refused(text, withActions("safe risky", "low high")).hasMessageContaining("which is done");
    refused(text, withActions("safe risky", "low high", "quit retry", "stop"))
        .hasMessageContaining("covers 4 states where 5 are expected");
    for (int length = 1; length < text.lastIndexOf('\n', text.length() - 2); length++) {
      refused(text.substring(0, length), RECORDED);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0=1\n1=0\n2=1", "(0)=risky\n(1)=low\n(2)=retry", "0=RISKY\n2 = \"1\"\n1=low"})
  void prismsStrategiesAreReadByIndexOrAction(String text) throws IOException {
    assertThat(PolicyFiles.readFromChecker(file(text), RECORDED))
        .isEqualTo(new Policy(new byte[] {1, 0, 1}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0=1;1=0                    | covers 2 states where 3 are expected
          (0)=risky;(1)=low          | covers 2 states where 3 are expected
          0=1;1=0;2=0;3=0            | covers 4 states where 3 are expected
          0=1;1=2;2=0                | line 2: the policy is for another model: state 1 has no
          (0)=risky;(1)=lwo          | no choice 'lwo', only 0 low, 1 high
          0=1;0=0;2=0                | line 2: state 0 is listed twice
          0=1;1=0,1;2=0              | line 2: the choice has a comma
          0=1;1=0;2=                 | line 3: expected state=index
          [;{"s":0,"m":0,"c":[{}]}]  | line 2: the scheduler has memory
          [;;{"s":"0,0","c":[{}]}]   | line 3: the state has a comma
          [{"s":0,"c":[{},{}]}]      | randomized
          [{"s":0,"v":3.5}]          | the key 'c' is missing
          [{"s":null,"c":[{}]}]      | expected a number
          [{"s":{"s":0},"c":[{}]}]   | --buildchoicelab
          """)
  void aMistakeInACheckersFileIsNamed(String text, String message) {
    refused(text.replace(';', '\n'), RECORDED).hasMessageContaining(message);
  }

  @Test
  void indicesAreAmbiguousWhereMinimizingMergesOnlyChoices() throws IOException {
    MdpBuilder builder = new MdpBuilder().state();
    builder.choice("wait").outcome(Chance.CERTAIN, 0, new Effect(0, 1));
    builder.choice("adopt").outcome(Chance.CERTAIN, 0, new Effect(0, 1));
    builder.choice("match").outcome(Chance.CERTAIN, 0, new Effect(1, 1));
    Mdp source = builder.build();
    Quotient quotient = Quotient.of(source, new Workers(1));
    for (String text : List.of("0=0", "0=1", "0=2", "(0)=adopt", "(0)=match")) {
      Policy read = PolicyFiles.readFromChecker(file(text), source);
      assertThat(PolicyFiles.meansOtherwiseIfMinimized(file(text), source, quotient, read))
          .as(text)
          .isEqualTo(text.equals("0=1"));
    }
  }

  @Test
  void aPolicyForTheMinimizedExportIsLiftedAndNeverMistaken() throws IOException {
    Policy onQuotient = randomPolicy(model.quotient().mdp());
    assertThat(PolicyFiles.read(file(byIndex(onQuotient)), model, true))
        .isEqualTo(model.quotient().lift(onQuotient));
    refused(byIndex(onQuotient), model, false).hasMessageContaining("add --minimize");
    refused(byIndex(policy), model, true).hasMessageContaining("leave out --minimize");
    refused(byIndex(policy), Installed.model("bitcoin", 6), false)
        .hasMessageContaining("another model");
  }
}
