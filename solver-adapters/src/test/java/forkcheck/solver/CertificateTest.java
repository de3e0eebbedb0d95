package forkcheck.solver;

import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.base.Workers;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.MdpBuilder;
import forkcheck.mdp.Point;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import org.junit.jupiter.api.Test;

class CertificateTest {
  private static final Workers ONE = new Workers(1);
  private static final Point POINT = new Point(0.25, 0.5);
  private static final double UP = 1e-9;

  /** With probability α it ends in a class that earns 3 per progress, otherwise at best 1. */
  private static final Mdp FORKED =
      new MdpBuilder()
          .state()
          .choice("toss")
          .outcome(Chance.ATTACKER, 1, Effect.NONE)
          .outcome(Chance.DEFENDER, 2, Effect.NONE)
          .state()
          .choice("stay")
          .outcome(Chance.CERTAIN, 1, new Effect(6, 2))
          .state()
          .choice("poor")
          .outcome(Chance.CERTAIN, 2, new Effect(0, 1))
          .choice("rich")
          .outcome(Chance.CERTAIN, 2, new Effect(1, 1))
          .build();

  private static boolean holds(double... bounds) {
    return new Certificate(bounds, new double[] {1, 0, 0}).holdsFor(FORKED, s -> s, POINT, ONE);
  }

  @Test
  void acceptsTrueBounds() {
    assertThat(holds(1.5 + 2 * UP, 3 + UP, 1 + UP)).isTrue();
    assertThat(holds(4, 4, 4)).isTrue();
  }

  @Test
  void rejectsEachWayOfBeingTooLow() {
    assertThat(holds(1.5 - UP, 3 + UP, 1 + UP)).isFalse();
    assertThat(holds(1.5 + 2 * UP, 3 - UP, 1 + UP)).isFalse();
    assertThat(holds(1.5 + 2 * UP, 3 + UP, 1 - UP)).isFalse();
    assertThat(holds(1 + UP, Double.NaN, 1 + UP)).isFalse();
    assertThat(holds(Double.NaN, Double.NaN, Double.NaN)).isFalse();
    assertThat(holds(0, Double.NEGATIVE_INFINITY, 1 + UP)).isFalse();
  }

  @Test
  void aRealCertificateFailsForASlightlyStrongerAttacker() {
    Mdp mdp = new Models(Models.Settings.defaults()).build(ModelSpec.of("byzantium", 5)).mdp();
    Point point = new Point(0.4, 0.66);
    Certificate certificate = new ExactSolver(mdp, point, ONE).certify();
    assertThat(certificate.holdsFor(mdp, s -> s, point, ONE)).isTrue();
    assertThat(certificate.holdsFor(mdp, s -> s, new Point(0.4 + UP, 0.66), ONE)).isFalse();
  }
}
