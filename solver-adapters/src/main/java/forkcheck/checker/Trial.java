package forkcheck.checker;

import forkcheck.base.ForkcheckException;
import forkcheck.base.Numbers;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Point;

/** Tries a checker on a tiny model. One that tells its version may still be unable to solve. */
public final class Trial {
  private static final Point POINT = new Point(0.25, 0.5);
  private static final Horizon HORIZON = new Horizon(100);

  /** The second choice earns 2α in each of the 99 steps that do not terminate. */
  private static final double OPTIMUM = 49.5;

  private Trial() {}

  /** Returns only if the checker found the optimum. */
  public static void run(Checker checker) {
    Mdp mdp =
        new MdpBuilder()
            .state()
            .choice("mine")
            .outcome(Chance.ATTACKER, 0, new Effect(1, 1))
            .outcome(Chance.DEFENDER, 0, new Effect(0, 1))
            .choice("wait")
            .outcome(Chance.CERTAIN, 1, Effect.NONE)
            .state()
            .choice("mine")
            .outcome(Chance.ATTACKER, 0, new Effect(2, 1))
            .outcome(Chance.DEFENDER, 0, new Effect(0, 1))
            .build();
    double value = checker.solve(mdp, POINT, HORIZON).ptoValue();
    if (Math.abs(value - OPTIMUM) > 1e-5) {
      throw new ForkcheckException(
          "%s found %s for a model worth %s"
              .formatted(checker.name(), Numbers.text(value), Numbers.text(OPTIMUM)));
    }
  }
}
