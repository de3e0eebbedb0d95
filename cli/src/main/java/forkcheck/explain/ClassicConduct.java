package forkcheck.explain;

import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.model.Model;
import forkcheck.picture.StatePicture;
import java.util.stream.IntStream;

/** Reads the conduct of a classic model's policy off the lengths of its two chains. */
final class ClassicConduct {
  private final Mdp mdp;
  private final Conduct conduct = new Conduct();

  private ClassicConduct(Mdp mdp) {
    this.mdp = mdp;
  }

  static Conduct of(Model model, Point point, Policy policy) {
    ClassicConduct reader = new ClassicConduct(model.mdp());
    new Scenes(model, point, policy).all().forEach(reader::add);
    reader.conduct.mayWinTies = point.gamma() > 0;
    return reader.conduct;
  }

  private void add(Scene scene) {
    StatePicture.Fork fork = (StatePicture.Fork) scene.picture();
    int own = fork.privateLength();
    int rival = fork.publicLength();
    double share = scene.share();
    conduct.departs |= scene.departs();
    switch (scene.action()) {
      case "override" -> {
        if (rival > 0) {
          conduct.leadAtOverride.add(own - rival, share);
          conduct.overrideIsLeast.add(true, share);
          conduct.overrideIsAll.add(own == rival + 1, share);
        }
        win(rival + 1, rival, share);
        mine(scene, own - rival - 1, 0);
      }
      case "adopt" -> {
        conduct.leadAtGivingUp.add(own - rival, own > 0 ? share : 0);
        conduct.ownFates.add(Conduct.Fate.LOST, own * share);
        conduct.honestFates.add(Conduct.Fate.IN_HISTORY, rival * share);
        mine(scene, 0, 0);
      }
      default -> {
        conduct.leadAtTie.add(own - rival, scene.action().equals("match") ? share : 0);
        scene.steps().stream()
            .filter(step -> !step.effect().equals(Effect.NONE))
            .forEach(raceWon -> win(rival, rival, share * raceWon.probability()));
        mine(scene, own, rival);
      }
    }
  }

  private void win(int own, int rival, double weight) {
    conduct.ownFates.add(Conduct.Fate.IN_HISTORY, own * weight);
    conduct.honestFates.add(Conduct.Fate.LOST, rival * weight);
  }

  /** With the lengths that the action leaves. */
  private void mine(Scene scene, int own, int rival) {
    if (!scene.mines()) {
      return;
    }
    conduct.stock.add(Math.max(0, own - rival), scene.share());
    conduct.stances.add(
        own >= rival
            ? Conduct.Stance.BY_THE_RULES
            : own > 0 ? Conduct.Stance.LOSING_FORK : Conduct.Stance.UNDERCUTTING,
        scene.share());
    scene
        .steps()
        .forEach(
            step ->
                conduct.forced.add(!mayWait(step.target()), scene.share() * step.probability()));
  }

  private boolean mayWait(int state) {
    return IntStream.range(mdp.firstChoice(state), mdp.firstChoice(state + 1))
        .anyMatch(choice -> mdp.actionName(choice).equals("wait"));
  }
}
