package forkcheck.python;

import static forkcheck.model.TestModels.bitcoinWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forkcheck.base.BadInputException;
import forkcheck.mdp.Effect;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuntimeTest {
  private static final int BITCOIN_STATES = 267;

  @TempDir Path folder;

  @Test
  void theApiKeepsItsPromises() {
    String text =
        """
        def mining():
            for b in G:
                kids = children(b)
                assert isinstance(kids, set) and list(kids) == sorted(kids)
                assert not kids or children(b).pop() == min(kids)
                kids.clear()
                assert children(b) == {c for c in G if b in parents(c)}
                assert past(b) == parents(b).union(*map(past, parents(b)))
                assert future(b) == {c for c in G if b in past(c)}
                assert anticone(b) == G - past(b) - future(b) - {b}
                assert all((b < c) == (hash(b) < hash(c)) == (c > b) for c in G)
                assert b and b >= b and (miner_of(b) is None) == (b == genesis)
            assert tips().pop() == min(tips())
            assert tips() == {b for b in G if not children(b)}
            assert G == set(G) == G.copy() == frozenset(G) and G >= {genesis} and {genesis} <= G
            assert len(G) == len(G | G) and not set(G) - G and {genesis}.issubset(G)
            return [state.head]
        """;
    assertThat(bitcoinWith(folder, text).states()).isEqualTo(BITCOIN_STATES);
  }

  @Test
  void functoolsCacheLastsForOneCall() {
    String text =
        """
        import functools
        class Chain:
            @staticmethod
            @functools.cache
            def depth(b): return 0 if b == genesis else 1 + depth(min(parents(b)))
        @functools.cache
        def depth(b): return Chain.depth(b)
        def update(b):
            if depth(b) > depth(state.head): state.head = b
        """;
    assertThat(bitcoinWith(folder, text).fingerprint())
        .isEqualTo(bitcoinWith(folder, "").fingerprint());
  }

  @Test
  void theStandardLibraryAndOwnHelpersWork() {
    String text =
        """
        import collections, dataclasses, itertools, math, typing
        from fractions import Fraction
        @dataclasses.dataclass(frozen=True)
        class Pay:
            amount: Fraction
        def tips(): return Pay(Fraction(math.isqrt(9), 4))
        def init():
            state.head, state.share = genesis, tips().amount
        def coinbase(b):
            yield miner_of(b), state.share
        """;
    assertThat(bitcoinWith(folder, text).effects()).contains(new Effect(0.75, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "open(SECRET).read()",
        "__import__('io').open(SECRET).read()",
        "__import__('builtins').open(TARGET, 'w')",
        "__import__('posix').open(TARGET, 0o101)",
        "__import__('posix').mkdir(TARGET)",
        "__import__('posix').listdir(SECRET + '/..')",
        "__import__('posix').remove(SECRET)",
        "__import__('posix').environ[b'PATH']",
        "__import__('subprocess').run(['touch', TARGET])",
        "assert __import__('posix').system('touch ' + TARGET) == 0",
        "__import__('_socket').socket().bind(('127.0.0.1', 0))",
        "__import__('java').type('java.io.File')(TARGET).createNewFile()",
        "__import__('polyglot').eval(language='python', path=SECRET)",
        "__import__('ctypes').CDLL('libc.so.6').creat(TARGET.encode(), 0o600)",
        "__import__('_thread').start_new_thread(print, ())",
        "__import__('api').call.host.getClass()"
      })
  void aProtocolReachesNothingOutside(String attempt) throws Exception {
    Path secret = Files.writeString(folder.resolve("secret"), "1");
    Path target = folder.resolve("target");
    String text =
        "SECRET, TARGET = '%s', '%s'\ndef progress(b):\n    %s\n    return 1\n"
            .formatted(secret, target, attempt);
    assertThatThrownBy(() -> bitcoinWith(folder, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("mine.py", "progress()");
    assertThat(target).doesNotExist();
    assertThat(secret).exists();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def mining():\n    while True:\n        try: pass\n        except BaseException: pass",
        "while True: pass",
        "import _thread\nlock = _thread.allocate_lock()\nlock.acquire()\nlock.acquire()"
      })
  void anEndlessLoopIsStopped(String text) {
    System.setProperty("forkcheck.callSeconds", "3");
    try {
      assertThatThrownBy(() -> bitcoinWith(folder, text))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(
              text.startsWith("def") ? "mine.py, line 2, in mining()" : "mine.py:", "loop forever");
    } finally {
      System.clearProperty("forkcheck.callSeconds");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def init(): state.head = state.anchor = genesis",
        "def update(b):\n    if miner_of(b) == me: state.head = b"
      })
  void aDagThatNeverShrinksIsStopped(String text) {
    assertThatThrownBy(() -> bitcoinWith(folder, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("never shrinks");
  }

  @Test
  void importingDoesNotCountAgainstTheTimeLimit() {
    System.setProperty("forkcheck.callSeconds", "2");
    try {
      String text =
          "import dataclasses, statistics, json, argparse, pprint, typing, string, textwrap";
      assertThat(bitcoinWith(folder, text).states()).isEqualTo(BITCOIN_STATES);
    } finally {
      System.clearProperty("forkcheck.callSeconds");
    }
  }

  @Test
  void aCounterInStateIsStopped() {
    String text =
        """
        import bitcoin
        def update(b):
            bitcoin.update(b)
            state.seen = getattr(state, "seen", 0) + 1
        """;
    assertThatThrownBy(() -> bitcoinWith(folder, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("grows without bound", "seen=");
  }
}
