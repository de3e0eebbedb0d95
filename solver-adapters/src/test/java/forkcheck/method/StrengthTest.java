package forkcheck.method;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.analysis.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

class StrengthTest {
  private static Figure.Worth worth(double honest, double surplus, Finding finding) {
    return new Figure.Worth(honest + surplus, surplus, honest, null, finding, List.of());
  }

  private static Figure exact(double surplus, Finding finding) {
    return new Figure.Evaluated(worth(0.3, surplus, finding), null, null);
  }

  private static Figure measured(double honest, double low, double high) {
    return new Figure.Measured(
        worth(honest, (low + high) / 2, low > 0 ? Finding.ATTACK : Finding.NONE_FOUND),
        new Interval(honest + low, honest + high),
        new Interval(low, high),
        "",
        1,
        null,
        null,
        false);
  }

  private static void assertStronger(Figure winner, Figure loser) {
    assertThat(Strength.beats(winner, loser)).isTrue();
    assertThat(Strength.beats(loser, winner)).isFalse();
  }

  @Test
  void aMeasuredAttackWinsOnlyWithItsWholeInterval() {
    Figure searched = exact(0.02, Finding.ATTACK);
    assertStronger(searched, measured(0.3, 0.019, 0.05));
    assertStronger(searched, measured(0.3, 0.01, 0.015));
    assertStronger(measured(0.3, 0.021, 0.05), searched);
  }

  @Test
  void aHigherHonestValueIsNoStrongerAttack() {
    assertStronger(exact(0.02, Finding.ATTACK), measured(0.4, 0.01, 0.015));
  }

  @Test
  void noiseIsNoAttackButAGoalThatWasMetHasAFigure() {
    Figure noise = measured(0.3, -0.001, 0.01);
    assertStronger(exact(0, Finding.NONE_FOUND), noise);
    assertStronger(noise, exact(0, Finding.NOT_REACHED));
  }
}
