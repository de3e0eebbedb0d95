package forkcheck.explain;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.mdp.Point;
import forkcheck.model.Model;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/** An attack in a few facts, and as a page. */
public final class Explanation {
  final Analysis analysis;
  final Optional<ImpactTables> impact;
  final Model model;
  final Point point;
  final Attack attack;
  final Scenes scenes;
  private final String strategy;

  /** The kinds of block that make chains. A share, which no share builds on, is none of them. */
  private final Set<String> chainKinds = new HashSet<>(Set.of(""));

  public Explanation(Analysis analysis, Point point, Attack attack, Optional<ImpactTables> impact) {
    this.analysis = analysis;
    this.impact = impact;
    model = analysis.model();
    this.point = point;
    this.attack = attack;
    strategy = PolicyWords.of(analysis, point, attack);
    scenes = new Scenes(model, point, attack.policy());
    scenes.all().forEach(s -> Forks.of(s.picture()).stackedKinds().forEach(chainKinds::add));
    model
        .whole()
        .map(whole -> whole.space().protocols().get().declarations().puzzle())
        .ifPresent(puzzle -> chainKinds.add(puzzle.name(puzzle.atLimit())));
  }

  /** What the policy does, as {@link PolicyWords} says it. */
  public String strategy() {
    return strategy;
  }

  /** Whether the policy acts honestly in every state that it keeps returning to. */
  public boolean isHonest() {
    return scenes.all().stream().noneMatch(Scene::departs);
  }

  /** The most blocks by which the withheld ones are ahead. Honest mining has no lead. */
  public int longestPrivateLead() {
    return largest(forks -> forks.privateLead(chainKinds));
  }

  /** The most branches of its own that the attacker keeps at once. Honest mining has none. */
  public int forks() {
    return largest(forks -> forks.attackerBranches(chainKinds));
  }

  /** One self-contained page; {@code method} says how the attack was optimized. */
  public String html(String method, List<String> caveats) {
    return new Page(this, method, caveats).html();
  }

  private int largest(ToIntFunction<Forks> measure) {
    return isHonest()
        ? 0
        : scenes.all().stream().map(s -> Forks.of(s.picture())).mapToInt(measure).max().orElse(0);
  }
}
