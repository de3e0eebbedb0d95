package forkcheck.explain;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.analysis.Impact;
import forkcheck.base.Numbers;
import forkcheck.base.Version;
import forkcheck.base.Workers;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Policy;
import forkcheck.picture.StatePicture.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The page of an explanation. It has no scripts: links between the states do the stepping. */
final class Page {
  private static final int MAX_PAYOUT_ROWS = 10;

  private final Explanation explanation;
  private final String method;
  private final List<String> caveats;
  private final List<Scene> scenes;
  private final Scenes honest;
  private final Cards cards;
  private final double honestRate;
  private final Goal goal;
  private final Finding finding;
  private final Document page;

  Page(Explanation explanation, String method, List<String> caveats) {
    this.caveats = caveats;
    this.explanation = explanation;
    this.method = method;
    scenes = explanation.scenes.all();
    honest =
        new Scenes(explanation.model, explanation.point, Policy.honest(explanation.model.mdp()));
    cards = new Cards(explanation.scenes);
    goal = explanation.analysis.goal();
    Attack attack = explanation.attack;
    finding =
        Finding.of(
            goal,
            explanation.analysis.value(explanation.point, attack),
            attack.surplus(),
            attack.upperBound().isPresent());
    honestRate = new Analysis(explanation.model, false, new Workers(1)).honest(explanation.point);
    page = new Document(title(), "page.css");
  }

  private String title() {
    return (finding.needsWords(explanation.model.isPartial())
            ? "No attack found on "
            : explanation.model.isPartial() ? "An attack found on " : "The best attack on ")
        + explanation.model.resolved().title()
        + (goal.isRevenue() ? "" : ", for the goal " + goal);
  }

  String html() {
    page.strategy(
        explanation.strategy()
            + (explanation.isHonest()
                ? ""
                : " The states at the end of this page are the policy itself."));
    summary();
    page.append(Legend.html());
    if (!explanation.isHonest()) {
      page.append(new StorySection(explanation, honest).html());
      payouts();
    }
    explanation.impact.ifPresent(this::impact);
    states();
    return page.html();
  }

  private void summary() {
    page.paragraph(
        "α = %s, γ = %s, %s. Forkcheck %s."
            .formatted(
                Numbers.text(explanation.point.alpha()),
                Numbers.text(explanation.point.gamma()),
                method,
                Version.NUMBER));
    page.append("<dl id=\"summary\">");
    caveats.forEach(doubt -> page.fact("Caveat", doubt));
    double size = explanation.analysis.value(explanation.point, explanation.attack);
    page.fact(
        "Surplus",
        "%s: %s %s, against %s for honest mining"
            .formatted(
                finding.needsWords(explanation.model.isPartial())
                    ? finding.label()
                    : Words.figure(explanation.attack.surplus(), size),
                goal.isRevenue()
                    ? "a reward per progress of"
                    : "a value (" + goal.kind().meaning() + ") of",
                Words.figure(size, size),
                Words.figure(explanation.analysis.honest(explanation.point), size)));
    page.fact("Longest private lead", Words.count(explanation.longestPrivateLead(), "block"));
    page.fact(
        "More than one fork",
        explanation.forks() > 1
            ? "yes: the attacker keeps up to "
                + explanation.forks()
                + " branches of its own at once"
            : "no");
    if (explanation.isHonest()) {
      boolean proved = explanation.attack.upperBound().isPresent();
      page.fact(
          "Departures",
          explanation.model.isPartial()
              ? "none: the search found nothing better than honest mining"
              : "none: the best policy is honest mining"
                  + (proved ? "" : ". Small gains may show with --objective exact"));
    } else {
      page.fact(
          "Departures",
          "the attacker departs from honest behaviour in "
              + Words.percent(share(Scene::departs))
              + " of its steps");
      whyItPays();
      habit("Withholds blocks", Block::withheld);
      habit("Ignores its own blocks", block -> block.ignored() && block.byAttacker());
      habit("Ignores the defender's", block -> block.ignored() && !block.byAttacker());
    }
    page.append("</dl>\n");
  }

  private void whyItPays() {
    Scenes attack = explanation.scenes;
    double alpha = explanation.point.alpha();
    if (alpha > 0 && goal.isRevenue()) {
      page.fact(
          "Why it pays",
          ("each block of the attacker earns %s (honest: %s), and each block of anyone makes progress %s (honest: %s)."
                  + " As difficulty adjustment keeps progress per time constant, less progress per block means more blocks per time.")
              .formatted(
                  Words.number(attack.perBlock(step -> step.effect().reward()) / alpha),
                      Words.number(honest.perBlock(step -> step.effect().reward()) / alpha),
                  Words.number(attack.perBlock(step -> step.effect().progress())),
                      Words.number(honest.perBlock(step -> step.effect().progress()))));
    }
  }

  private void habit(String name, Predicate<Block> shownBy) {
    double share = share(s -> s.mines() && !Forks.of(s.picture()).numbers(shownBy).isEmpty());
    if (share > 0) {
      page.fact(
          name, "while " + Words.percent(share / share(Scene::mines)) + " of all blocks are mined");
    }
  }

  private void impact(ImpactTables impact) {
    page.append("<h2>What it does to everyone else</h2>");
    page.paragraph("These figures are exact for this policy. But " + Impact.TIES + ".");
    page.table("goals", impact.goalCells());
    if (impact.depths().isEmpty()) {
      page.paragraph("It causes no reorganisation, so reorg is 0 and double-spend equals income.");
    } else {
      page.paragraph(ImpactTables.DEPTHS);
      page.table("reorganisations", impact.depthCells());
    }
  }

  private void payouts() {
    Map<Effect, Double> frequency = new TreeMap<>();
    for (Scenes.Move move : explanation.scenes.moves()) {
      frequency.merge(move.step().effect(), move.frequency(), Double::sum);
    }
    frequency.remove(Effect.NONE);
    double total = frequency.values().stream().mapToDouble(Double::doubleValue).sum();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("Share of payouts", "Progress", "The attacker earns", "Honest mining averages"));
    frequency.entrySet().stream()
        .sorted(Map.Entry.<Effect, Double>comparingByValue().reversed())
        .limit(MAX_PAYOUT_ROWS)
        .forEach(
            payout ->
                rows.add(
                    List.of(
                        Words.percent(payout.getValue() / total),
                        Words.number(payout.getKey().progress()),
                        Words.number(payout.getKey().reward()),
                        Words.number(honestRate * payout.getKey().progress()))));
    page.heading("The most common payouts");
    page.table("payouts", rows);
  }

  private void states() {
    List<Scene> drawn = cards.drawn();
    page.append("<h2>Where the policy spends its time</h2>");
    page.paragraph(
        "%s of the %s that it keeps returning to, with %s of its time, counted in steps. Follow a link to step to a successor. Here blocks have numbers, which go by height and change from state to state."
            .formatted(
                drawn.size() == scenes.size()
                    ? "All"
                    : "The first " + Numbers.grouped(drawn.size()),
                Words.count(scenes.size(), "state"),
                Words.percent(drawn.stream().mapToDouble(Scene::share).sum())));
    page.append("<section class=\"cards\" id=\"states\">");
    drawn.forEach(scene -> page.append(cards.html(scene)));
    page.append("</section>\n");
  }

  private double share(Predicate<Scene> wanted) {
    return scenes.stream().filter(wanted).mapToDouble(Scene::share).sum();
  }
}
