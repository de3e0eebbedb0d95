package forkcheck.format;

import forkcheck.mdp.Effect;
import forkcheck.mdp.Upshot;
import java.util.List;
import java.util.Optional;

/** What an export holds and asks for: revenue, or another ratio beside it. */
record Task(Optional<Ratio> ratio) {
  static final Task REVENUE = new Task(Optional.empty());

  List<Measure> measures() {
    return ratio.isPresent()
        ? List.of(Measure.values())
        : List.of(Measure.REWARD, Measure.PROGRESS);
  }

  Measure optimized() {
    return ratio.isPresent() ? Measure.NUMERATOR : Measure.REWARD;
  }

  boolean least() {
    return ratio.filter(Ratio::least).isPresent();
  }

  double amount(Measure measure, Upshot upshot) {
    return switch (measure) {
      case REWARD -> upshot.effect().reward();
      case PROGRESS -> upshot.effect().progress();
      case NUMERATOR -> terms(upshot).reward();
      case DENOMINATOR -> terms(upshot).progress();
    };
  }

  /** What the horizon is measured in. */
  double ageing(Upshot upshot) {
    return amount(Measure.DENOMINATOR, upshot);
  }

  private Effect terms(Upshot upshot) {
    return ratio.map(known -> known.terms().apply(upshot)).orElse(upshot.effect());
  }
}
