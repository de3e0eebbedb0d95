package forkcheck.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.base.Workers;
import forkcheck.checker.Installed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdTest {
  @ParameterizedTest
  @CsvSource({
    "ghostdag, 6, 0.66, 0.0101, true",
    "ethereum, 5, 0.66, 0.001, true",
    "bitcoin, 5, 0.33, 0.3147, false",
    "byzantium, 5, 0.66, 0.2004, false",
    "parallel, 6, 0.33, 0.382, false"
  })
  void onlyAFigureThatReflectsTheToleranceHasACaveat(
      String protocol, int limit, double gamma, double alpha, boolean doubted) {
    Analysis analysis = new Analysis(Installed.model(protocol, limit), true, new Workers(1));
    Threshold threshold = analysis.findThreshold(gamma, 1e-6);
    assertThat(analysis.honestPay()).isEqualTo(1);
    assertThat(threshold.alpha()).hasValue(alpha);
    assertThat(threshold.caveat().isPresent()).isEqualTo(doubted);
  }

  @Test
  void theCaveatNamesAnAttackBelow() {
    Threshold threshold = Threshold.search(alpha -> 1e9 * Math.pow(alpha, 3), 2e-6, 1e9);
    assertThat(threshold.alpha()).hasValue(0.0126);
    assertThat(threshold.leastSurplus()).isEqualTo(2000);
    assertThat(threshold.caveat().orElseThrow()).contains("still pay", "0.0099 one gains 970");
  }

  @Test
  void gainsBelowTheToleranceAreMentionedButRoundingIsNot() {
    Threshold small = Threshold.search(alpha -> 1e-8, 1e-6, 1);
    assertThat(small.alpha()).isEmpty();
    assertThat(small.caveat().orElseThrow()).contains("less than the tolerance");
    assertThat(Threshold.search(alpha -> 1e-16, 1e-6, 1).caveat()).isEmpty();
  }
}
