package forkcheck.format;

import forkcheck.mdp.Effect;
import java.util.Locale;

/** The two reward structures of every export, in the order in which they are written. */
public enum Measure {
  REWARD,
  PROGRESS;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  int index() {
    return this == REWARD ? 0 : 1;
  }

  double of(Effect effect) {
    return this == REWARD ? effect.reward() : effect.progress();
  }
}
