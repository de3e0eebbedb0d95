package forkcheck.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChanceTest {
  private static final String POINT = " --alpha 0.35 --gamma 0.5 --json";

  /** Its miners toss a coin once, when they see a tie, and name the loser as a second parent. */
  private static final String TOSS =
      """
      from bitcoin import *
      puzzle({"plain": 3, "<gold>": 1})
      def update(b):
          lead = height(b) - height(state.head)
          if lead > 0 or lead == 0 and choose([True, False]): state.head = b
      def mining(): return Parents(state.head, {b for b in tips() if height(b) == height(state.head)})
      def history():
          chain = [state.head]
          while chain[-1] != genesis: chain.append(main_parent_of(chain[-1]))
          return chain[::-1]
      def coinbase(b): return [(miner_of(b), 2 if kind_of(b) == "<gold>" else 1)]
      """;

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("mine.py"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"coin_tie.py", "lucky_hash.py", "shares.py"})
  void theExamplesPassTheCheck(String name) {
    assertThat(Cli.run("check --json", CaveatsTest.example(name)).json().get("caveat").isJsonNull())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      def history(): return [choose([genesis, genesis])] | line 2, in history(): it calls choose(); only update() and mining()
      x = choose([1, 2]) | line 2: it calls choose()
      def mining(): return {choose([])} | line 2, in mining(): choose() has no options
      def mining(): return {choose({genesis: 0})} | no options with a positive weight
      def mining(): return {choose({genesis: -1})} | not negative, but it is -1
      def mining(): return {choose(genesis)} | takes a sequence or a dict
      def mining(): [choose('abcdefgh') for _ in range(4)]; return {state.head} | line 2, in mining(): its draws give one action too many outcomes
      def mining(): return all(choose([1, 2]) for _ in iter(int, 1)) | too many outcomes
      def mining(): return Parents({genesis}, []) | Parents() takes a block
      puzzle({'a': 1, 'b': -2}) | line 2: a weight of puzzle()
      puzzle(['a']) | takes a dict
      puzzle({(1, 2): 1}) | a number or a string
      puzzle({'a': 1}, at_limit='b') | at_limit must be a kind
      puzzle({'a': 1}); puzzle({'a': 1}) | called once
      def update(b): puzzle({'a': 1}) | at the top level
      import random; x = random.random() | draw with choose()
      """)
  void misuseIsRefusedWithItsLine(String text, String message) throws IOException {
    Cli.run("explore --limit 3 --protocol", write("from bitcoin import *\n" + text))
        .isRefused("mine.py", message);
  }

  @Test
  void aDagThatGrowsWithoutAtLimitIsRefused() throws IOException {
    Path file =
        write(
            Files.readString(CaveatsTest.example("shares.py")).replace(", at_limit=\"block\"", ""));
    for (String command :
        List.of(
            "explore --limit 4 --protocol", "check", "solve --search" + POINT + " --protocol")) {
      Cli.run(command, file).isRefused("mine.py, line 5", "'share'", "at_limit");
    }
  }

  @Test
  void aSearchRefusesRowsOfKindsThatOnlyCanonizationCanMerge() throws IOException {
    Path file =
        write(
            """
      from bitcoin import *
      puzzle({"block": 1, "share": 1}, at_limit="block")
      def update(b):
          if kind_of(b) == "block" and height(b) > height(state.head): state.head = b
      def mining(kind): return {state.head} | (children(state.head) if kind == "block" else set())
      def history(): return sorted({genesis} | {b for b in past(state.head) | {state.head} if kind_of(b) == "block"})
      """);
    Cli.run("solve --search --limit 30" + POINT + " --protocol", file)
        .isRefused("honest mining alone", "--canonize");
  }

  @Test
  void aFileKeepsItsOwnNames() throws IOException {
    Path file =
        write(
            """
        from bitcoin import *
        puzzle = 2
        def choose(blocks): return blocks
        from forkcheck import *
        def mining(): return choose({state.head})
        def progress(b): return puzzle
        """);
    assertThat(Cli.run("solve --limit 3" + POINT + " --protocol", file).number("honest_value"))
        .isCloseTo(0.175, within(1e-12));
  }

  @Test
  void everyWayToAFigureAgrees() throws IOException {
    Path file = write(TOSS);
    String model = " --limit 4" + POINT + " --protocol";
    Cli plain = Cli.run("solve --objective exact" + model, file);
    double optimum = plain.number("reward_per_progress");
    assertThat(plain.number("honest_value")).isCloseTo(0.35 * 1.25, within(1e-12));
    assertThat(plain.number("surplus")).isPositive();
    assertThat(plain.json().get("caveat").isJsonNull()).isTrue();
    for (String options :
        List.of("--minimize", "--no-cache --threads 1", "--search --budget 1e5")) {
      assertThat(
              Cli.run("solve --objective exact " + options + model, file)
                  .number("reward_per_progress"))
          .as(options)
          .isCloseTo(optimum, within(1e-12));
    }
    Cli canonized = Cli.run("solve --objective exact --canonize" + model, file);
    assertThat(canonized.number("states")).isLessThan(plain.number("states"));
    assertThat(canonized.number("reward_per_progress")).isCloseTo(optimum, within(3e-3));
  }

  @Test
  void aSearchedAttackIsSavedAndDrawn() throws IOException {
    Path file = write(TOSS);
    Path policy = folder.resolve("policy");
    Cli found =
        Cli.run(
            "solve --search --budget 200" + POINT + " --protocol", file, "--policy-out", policy);
    assertThat(found.number("surplus")).isGreaterThan(0.03);
    assertThat(found.json().get("caveat").isJsonNull()).isTrue();
    assertThat(
            Cli.run("evaluate" + POINT + " --protocol", file, "--policy", policy).number("surplus"))
        .isCloseTo(found.number("surplus"), within(1e-12));
    Path page = folder.resolve("page.html");
    Cli.run("explain --limit 4" + POINT + " --protocol", file, "--out", page).json();
    assertThat(page).content().contains("&lt;gold&gt;", "edge aside").doesNotContain("<gold>");
  }
}
