package forkcheck.explore;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forkcheck.base.ForkcheckException;
import forkcheck.mdp.Mdp;
import org.junit.jupiter.api.Test;

class BreadthFirstTest {
  @Test
  void countsPastWhatAnIntHoldsAreRefused() {
    assertThatCode(() -> BreadthFirst.requireRoom(600_000_000, Mdp.MAX_COUNT, Mdp.MAX_COUNT))
        .doesNotThrowAnyException();
    for (long outcomes : new long[] {1L << 31, (1L << 32) + 5}) {
      assertThatThrownBy(() -> BreadthFirst.requireRoom(600_000_000, outcomes, Mdp.MAX_COUNT))
          .isInstanceOf(ForkcheckException.class)
          .hasMessageContainingAll("2^31", "600,000,000 states reached");
    }
  }
}
