package forkcheck.explain;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.mdp.Point;
import forkcheck.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** An attack in a few facts, and as a page. */
public final class Explanation {
  final Analysis analysis;
  final Optional<ImpactTables> impact;
  final Model model;
  final Point point;
  final Attack attack;
  final Scenes scenes;

  public Explanation(Analysis analysis, Point point, Attack attack, Optional<ImpactTables> impact) {
    this.analysis = analysis;
    this.impact = impact;
    model = analysis.model();
    this.point = point;
    this.attack = attack;
    scenes = new Scenes(model, point, attack.policy());
  }

  /** Whether the policy acts honestly in every state that it keeps returning to. */
  public boolean isHonest() {
    return scenes.all().stream().noneMatch(Scene::departs);
  }

  /** The most blocks by which the withheld ones are ahead. Honest mining has no lead. */
  public int longestPrivateLead() {
    return largest(Forks::privateLead);
  }

  /** The most branches of its own that the attacker keeps at once. Honest mining has none. */
  public int forks() {
    return largest(Forks::attackerBranches);
  }

  /**
   * One self-contained page; {@code method} says how the attack was optimized. The protocol's own
   * caveats are added to those given.
   */
  public String html(String method, List<String> caveats) {
    return new Page(this, method, caveats).html();
  }

  private int largest(ToIntFunction<Forks> measure) {
    return isHonest()
        ? 0
        : scenes.all().stream().map(s -> Forks.of(s.picture())).mapToInt(measure).max().orElse(0);
  }
}
