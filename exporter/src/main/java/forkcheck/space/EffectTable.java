package forkcheck.space;

import forkcheck.base.BadInputException;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Numbers the effects that an exploration meets, in the order in which its threads meet them. */
public final class EffectTable {
  static final int NONE = 0;

  private final List<Effect> effects = new ArrayList<>(List.of(Effect.NONE));
  private final Map<Effect, Integer> numbers = new ConcurrentHashMap<>();

  int numberOf(double reward, double progress) {
    if (reward == 0 && progress == 0) {
      return NONE;
    }
    // Adding zero turns -0.0 into 0.0.
    Effect effect = new Effect(reward + 0.0, progress + 0.0);
    Integer known = numbers.get(effect);
    return known != null ? known : numbers.computeIfAbsent(effect, this::append);
  }

  private synchronized int append(Effect effect) {
    if (effects.size() == Mdp.MAX_EFFECTS) {
      throw new BadInputException("the model has too many different rewards; round them");
    }
    if (!Double.isFinite(effect.reward()) || !Double.isFinite(effect.progress())) {
      throw new BadInputException("the protocol's rewards or progress add up to infinity");
    }
    effects.add(effect);
    return effects.size() - 1;
  }

  public synchronized List<Effect> effects() {
    return List.copyOf(effects);
  }
}
