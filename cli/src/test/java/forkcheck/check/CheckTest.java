package forkcheck.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import forkcheck.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private static final String ONLY_GENESIS = "DAG: #0 genesis\n";
  private static final String TWO_BLOCKS = "DAG: #0 genesis; #1 on #0 by the defender\n";

  @TempDir Path folder;

  /** The text starts in line 2. */
  private Path bitcoinWith(String text) throws IOException {
    return Files.writeString(folder.resolve("mine.py"), "from bitcoin import *\n" + text);
  }

  private static Arguments fault(String text, String... parts) {
    return arguments(text, List.of(parts));
  }

  static Stream<Arguments> cheapFaults() {
    return Stream.of(
        fault("del history, progress", "missing function history(), progress(block)"),
        fault("def mining(:", "mine.py, line 2: SyntaxError"),
        fault("import ethereum\nethereum.h = 2", "sets another file's h"),
        fault(
            "def progress(b):\n    vars(state)['n'] = 1\n    return 1",
            "only init() and update() may change state"),
        fault("def update(b): G.last = b", "in update(): AttributeError"),
        fault("import nowhere", "line 2: ModuleNotFoundError"),
        fault(
            "def progress(b):\n    return 1 / 0",
            "line 3, in progress(): ZeroDivisionError",
            "#1 on #0"),
        fault("def update(): pass", "line 2, in update(): TypeError"),
        fault("def mining(): return mining()", "in mining(): RecursionError"),
        fault(
            "def mining(): return state.head",
            "in mining(): it must return a set of blocks, not a block",
            ONLY_GENESIS),
        fault("def mining(): return {0}", "one item is an int"),
        fault("def mining(): return set()", "at least one parent", ONLY_GENESIS),
        fault("def mining(): return {type(genesis)(5)}", "in mining()", "was not shown"),
        fault("def update(b): return b", "must return nothing"),
        fault("def history(): return set(G)", "not a set"),
        fault("def history(): return sorted(G)[1:] or [genesis]", "must start with genesis"),
        fault("def coinbase(b): return [(1, miner_of(b))]", "in coinbase(): it pays an int"),
        fault("def coinbase(b): return (miner_of(b), 1)", "(miner, amount) pairs"),
        fault("def progress(b): return -1", "line 2, in progress(): progress must not be negative"),
        fault("def progress(b): return float('nan')", "must be finite"),
        fault("def progress(b): return '1'", "must be a number"),
        fault(
            "def init():\n    state.head = [genesis]",
            "line 3, in init(): state cannot hold a list"),
        fault(
            "def mining():\n    state.n = 1\n    return {state.head}",
            "line 3, in mining(): it changes state.n"),
        fault(
            "n = 0\ndef progress(b):\n    global n\n    n += 1\n    return 1",
            "changes the global 'n'"),
        fault(
            "seen = []\ndef update(b): seen.append(b)",
            "in update(): it changes the global 'seen'"),
        fault("def update(b, seen={}): seen[b] = 1", "changes the global 'update'"),
        fault("class Box: pass\ndef update(b): Box.last = b", "changes the global 'Box'"),
        fault("import itertools\nticks = itertools.count()", "'ticks' holds an iterator"),
        fault(
            "from random import random\ndef update(b):\n    if random() < 1e-9: state.head = b",
            "line 4, in update(): it calls random.random()"));
  }

  static Stream<Arguments> subtleFaults() {
    return Stream.of(
        fault(
            "import math\ndef progress(b):\n    math.n = getattr(math, 'n', 0) + 1\n    return math.n",
            "in progress(): it acts differently"),
        fault(
            "def update(b):\n    if miner_of(b) == me: state.head = b",
            "honest miners never agree",
            "attacker's history",
            "DAG: #0 genesis; #1 on #0"),
        fault(
            "def coinbase(b): return [(miner_of(x), 0.5) for x in {b} | children(b)]",
            "in coinbase(): its behaviour changes under truncation",
            "block #1 pays"),
        fault("def coinbase(b): return [(me, 1)]", "never pays the other miner"),
        fault(
            "def update(b): state.head, state.n = max(state.head, b), getattr(state, 'n', 0) + 1",
            "line 2, in update(): state never repeats",
            "n=1000"),
        fault("def progress(b): return 0", "honest mining stops making progress"),
        fault("def init(): state.head = state.first = genesis", "never shrinks"),
        fault(
            """
            def init(): state.head, state.best = genesis, 0
            def update(b):
                if height(b) > state.best: state.head, state.best = b, height(b)
            """,
            "line 3, in update(): its behaviour changes under truncation"),
        fault(
            "def coinbase(b): return [(miner_of(b), 1 if height(b) < 25 else 0.5)]",
            "in coinbase(): its behaviour changes under truncation",
            "pays the other miner 0.5, but 1.0"),
        fault(
            "def coinbase(b): return [(miner_of(p), 1) for p in parents(b)]",
            "in coinbase(): its behaviour changes under truncation",
            "block #2 pays",
            "once the past of #1 is cut off"));
  }

  @ParameterizedTest
  @MethodSource("cheapFaults")
  void checkAndExplorationRefuse(String text, List<String> parts) throws IOException {
    Path file = bitcoinWith(text);
    Cli.run("check", file).isRefused(parts.toArray(String[]::new));
    Cli.run("explore --limit 4 --protocol", file).isRefused(parts.get(0));
  }

  @ParameterizedTest
  @MethodSource("subtleFaults")
  void checkRefuses(String text, List<String> parts) throws IOException {
    Cli.run("check", bitcoinWith(text)).isRefused(parts.toArray(String[]::new));
  }

  @Test
  void showsTheSmallestDagAndReportsInJson() throws IOException {
    Cli run =
        Cli.run(
            "check --json",
            bitcoinWith("def mining(): return {state.head} if len(G) < 2 else None"));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(TWO_BLOCKS);
    assertThat(run.out()).contains("\"protocol\":\"mine\"", "not None");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bitcoin", "ethereum_sound", "byzantium_sound", "parallel_sound"})
  void theSoundProtocolsPass(String name) {
    Cli run = Cli.run("check --json", Cli.ROOT.resolve("protocols/" + name + ".py"));
    assertThat(run.json().get("status").getAsString()).isEqualTo("ok");
    assertThat(run.json().get("caveat").isJsonNull()).isTrue();
    assertThat(run.err()).contains("checking " + name);
  }

  @Test
  void ghostdagPassesWithACaveat() {
    assertThat(Cli.run("check --json ghostdag").json().get("caveat").getAsString())
        .contains("breaks ties by block number");
  }

  @ParameterizedTest
  @CsvSource({
    "ethereum, mining",
    "byzantium, mining",
    "parallel, update",
    "votes.py, mining",
    "byzantium_kept.py, mining"
  })
  void aBlockThatIsDroppedTooEarlyIsNamed(String name, String function) {
    Cli.run("check", name.endsWith(".py") ? CaveatsTest.example(name) : name)
        .isRefused(
            "in " + function + "(): block #",
            "was dropped as stale",
            "define relevant()",
            "with nothing dropped",
            "DAG: ");
  }

  @Test
  void theHeaviestSubtreeNeedsItsStaleBlocks() throws IOException {
    String ghost =
        """
      def weight(b): return len(future(b))
      def update(b):
          at = genesis
          while children(at):
              at = max(children(at), key=lambda c: (weight(c), c in past(state.head) | {state.head}))
          state.head = at
      """;
    Cli.run("check", bitcoinWith(ghost)).isRefused("in update(): block #", "was dropped as stale");
  }
}
