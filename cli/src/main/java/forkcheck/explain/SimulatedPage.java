package forkcheck.explain;

import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.analysis.Impact;
import forkcheck.arena.Network;
import forkcheck.base.Numbers;
import forkcheck.base.Version;
import forkcheck.mdp.Point;
import forkcheck.method.Interval;
import forkcheck.method.NetworkWords;
import forkcheck.simulate.Estimate;
import forkcheck.simulate.Measurement;
import forkcheck.simulate.Simulation;
import forkcheck.strategy.Plan;
import forkcheck.strategy.Setting;
import forkcheck.strategy.Strategy;
import forkcheck.strategy.StrategyFile;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** The page of a simulated attack: its figures, one run as an example, and its strategy in full. */
public record SimulatedPage(
    Simulation simulation, Point point, Measurement measurement, long seed) {
  /**
   * One self-contained page.
   *
   * @param protocol its name with its parameters
   * @param isGiven whether the user gave the strategy, so that no other was tried
   */
  public String html(String protocol, boolean isGiven, List<String> caveats) {
    Goal goal = simulation.goal();
    String subject =
        isGiven
            ? "A given strategy, simulated on "
            : measurement.finding() == Finding.ATTACK
                ? "A simulated attack on "
                : "No attack found by simulating ";
    Document page =
        new Document(
            subject + protocol + (goal.isRevenue() ? "" : ", for the goal " + goal),
            "page.css",
            "timeline.css");
    page.strategy(measurement.strategy().inWords());
    summary(page, isGiven, caveats);
    new RunSection(
            simulation.chronicle(measurement.strategy(), point, seed), goal, point.alpha(), seed)
        .addTo(page);
    otherGoals(page);
    plan(page);
    exceptions(page);
    return page.html();
  }

  private void summary(Document page, boolean isGiven, List<String> caveats) {
    Goal goal = simulation.goal();
    Finding finding = measurement.finding();
    Network network = simulation.network();
    boolean showsStaleRate = NetworkWords.showsStaleRate(simulation);
    page.paragraph(
        "α = %s, γ = %s, %sseed %s. Forkcheck %s."
            .formatted(
                Numbers.text(point.alpha()),
                Numbers.text(point.gamma()),
                network.hasClock()
                    ? "interval %s s, delay %s s, "
                        .formatted(Numbers.text(network.interval()), Numbers.text(network.delay()))
                    : "",
                seed,
                Version.NUMBER));
    page.append("<dl id=\"summary\">");

    Estimate value = measurement.value();
    page.fact(
        goal.isRevenue() ? "Reward per progress" : "Value (" + goal.kind().meaning() + ")",
        finding == Finding.NOT_REACHED
            ? finding.label() + range(value, value)
            : figure(value, value));
    page.fact("Honest mining", figure(measurement.honestValue(), value));
    page.fact(
        "Surplus",
        finding == Finding.ATTACK
            ? figure(measurement.surplus(), value)
            : finding.label() + range(measurement.surplus(), value));
    measurement
        .progressPerSolution()
        .ifPresent(known -> page.fact("Progress", NetworkWords.progress(known, showsStaleRate)));
    measurement
        .honestProgressPerSolution()
        .ifPresent(
            known -> page.fact("Honest progress", NetworkWords.progress(known, showsStaleRate)));
    page.fact(
        "What this is",
        "One strategy, measured over %s simulated solutions in Forkcheck's model of the protocol. The model has one attacker, one honest defender, no fees and %s, so this is no measurement of a live network. The intervals are of this strategy alone, and bound no other attack: a better one may exist."
            .formatted(
                Numbers.grouped(measurement.solutions()),
                NetworkWords.assumption(network) + (network.delay() == 0 ? " beyond γ" : "")));
    if (finding != Finding.ATTACK) {
      page.fact(
          "No proof of safety",
          (finding == Finding.NOT_REACHED
                  ? "\"Not reached\" says only that these runs held no such reorganisation. "
                  : "\"No attack found\" says only that no gain was shown for this strategy. ")
              + (isGiven ? "No other strategy was tried." : "Only some strategies were tried."));
    }
    caveats.forEach(doubt -> page.fact("Caveat", doubt));
    page.append("</dl>\n");
  }

  private void otherGoals(Document page) {
    if (measurement.underGoalsOfPay().isEmpty()) {
      return;
    }
    page.heading("What it does to everyone else");
    page.paragraph(
        "These figures come from the same measurement as those at the top, and not from the run that is drawn. Each has its 95% interval in brackets. Note that "
            + Impact.TIES
            + ".");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("goal", "this strategy", "honest mining", "meaning"));
    measurement
        .underGoalsOfPay()
        .forEach(
            (goal, figures) ->
                rows.add(
                    List.of(
                        goal.toString(),
                        Interval.inBrief(figures.value()),
                        Interval.inBrief(figures.honest()),
                        goal.kind().meaning())));
    page.table("goals", rows);
  }

  private void plan(Document page) {
    Plan plan = measurement.strategy().plan();
    page.heading("The strategy in full");
    page.paragraph(
        "These are the settings of its plan, as its file has them. To consider a solution is to stop ignoring it. To override is to release enough that the honest miners switch to the attacker's history.");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("setting", "value", "meaning"));
    for (Setting setting :
        plan.is(Setting.WITHHOLD) ? List.of(Setting.values()) : List.of(Setting.WITHHOLD)) {
      rows.add(List.of(setting.key(), plan.text(setting), setting.meaning()));
    }
    page.table("plan", rows);
  }

  private void exceptions(Document page) {
    Strategy strategy = measurement.strategy();
    if (strategy.exceptions().isEmpty() || !strategy.plan().is(Setting.WITHHOLD)) {
      page.paragraph("There are no exceptions to the plan.");
      return;
    }
    page.paragraph(
        "In these situations an exception decides in place of the plan. Own and rival are the blocks of the two histories since they parted. Spare is what an override would leave withheld: none if no override is possible, and empty if nothing is withheld. Tied says whether the defender draws where to mine. Last is who mined last. Kind numbers the kind of the first block by which the longer history leads, or is 0. The last two columns are the move.");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("own", "rival", "spare", "tied", "last", "kind", "consider", "release"));
    strategy.exceptions().forEach((when, move) -> rows.add(StrategyFile.words(when, move)));
    page.table("exceptions", rows);
  }

  /** With the decimals that the interval of {@code main} supports. */
  private static String figure(Estimate estimate, Estimate main) {
    return Interval.rounded(estimate.value(), Interval.decimalsOf(main), RoundingMode.HALF_EVEN)
        + (estimate.low() == estimate.high() ? "" : range(estimate, main));
  }

  private static String range(Estimate estimate, Estimate main) {
    return " " + Interval.of(estimate).text(Interval.decimalsOf(main));
  }
}
