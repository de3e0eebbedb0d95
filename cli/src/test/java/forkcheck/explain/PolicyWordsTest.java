package forkcheck.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.analysis.Goal;
import forkcheck.analysis.Impact;
import forkcheck.base.Workers;
import forkcheck.cli.Cli;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.model.Model;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.picture.StatePicture;
import forkcheck.report.Markup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The words for policies whose meaning is known, and their figures against those found otherwise.
 */
class PolicyWordsTest {
  private static final Models MODELS = new Models(Models.Settings.defaults());
  private static final int ALL = Integer.MAX_VALUE;
  private static final String HONEST =
      "The attacker mines honestly: it takes in every block and releases its own at once.";

  @TempDir Path folder;

  @AfterAll
  static void close() {
    MODELS.close();
  }

  private static Analysis analysis(String protocol, int limit, Goal goal) {
    return new Analysis(MODELS.build(ModelSpec.of(protocol, limit)), goal, false, new Workers(1));
  }

  private static String best(String protocol, int limit, double alpha, double gamma) {
    Analysis analysis = analysis(protocol, limit, Goal.revenue());
    Point point = new Point(alpha, gamma);
    return PolicyWords.of(analysis, point, analysis.exact(point));
  }

  /** Honest wherever the wanted action is not possible. */
  private static Policy policy(Model model, Function<StatePicture, String> wanted) {
    Mdp mdp = model.mdp();
    byte[] choices = new byte[mdp.states()];
    model.pictureStates(
        state -> true,
        (state, picture) -> {
          for (int choice = 0; choice < mdp.choiceCount(state); choice++) {
            if (mdp.actionName(mdp.firstChoice(state) + choice).equals(wanted.apply(picture))) {
              choices[state] = (byte) choice;
            }
          }
        });
    return new Policy(choices);
  }

  private static double percent(String words, String regex) {
    Matcher matcher = Pattern.compile(regex).matcher(words);
    assertThat(matcher.find()).as("%s in %s", regex, words).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  private String searched(String options) {
    return Cli.run(
            "explain --search --alpha 0.35 --gamma 0.5 --json " + options + " --out",
            folder.resolve("attack.html"))
        .json()
        .get("strategy")
        .getAsString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bitcoin", "fc16", "aft20"})
  void honestMiningGetsOneSentence(String protocol) {
    assertThat(best(protocol, 6, 0.1, 0)).isEqualTo(HONEST);
  }

  /** Eyal and Sirer's strategy at γ = 0, where the figures have closed forms. */
  @Test
  void tellsSelfishMining() {
    Model model = analysis("aft20", 60, Goal.revenue()).model();
    Policy selfish =
        policy(
            model,
            picture -> {
              StatePicture.Fork fork = (StatePicture.Fork) picture;
              int lead = fork.privateLength() - fork.publicLength();
              return lead < 0
                  ? "adopt"
                  : lead == 1 && fork.publicLength() > 0
                      ? "override"
                      : lead == 0 && fork.fork().equals("relevant") ? "match" : "wait";
            });
    // With α = 1/4, the states without a fork, with a lead and with a tie weigh 16 : 6 : 3.
    assertThat(PolicyWords.of(model, new Point(0.25, 0), selfish, ALL))
        .startsWith("The attacker keeps a lead secret 24% of the time.")
        .contains(
            "overrides the honest history about once in 14 blocks, with its own history 1 block longer",
            "always by releasing just enough",
            "only tie (and at this γ never win) about once in 8.3 blocks, always with its own history equally long",
            "gives up a fork about once in 11 blocks, always with its own history 1 block shorter, and never mines on a fork",
            "36% of its blocks");
  }

  @Test
  void bitcoinsOptimumIsSelfishMiningAndGrowsStubborn() {
    assertThat(best("bitcoin", 6, 0.27, 0.5))
        .contains(
            "withholds blocks 27% of the time",
            "with its own history 1 block longer in 97%",
            "only tie about once",
            "always with its own history 1 block shorter, and never mines on a fork")
        .doesNotContain("refer", "beside", "further branch", "start a fork");
    assertThat(best("fc16", 30, 0.45, 0))
        .containsPattern("and mines on a fork that the protocol would have it leave \\d+%");
  }

  @Test
  void ethereumsAttackerMinesUncles() {
    assertThat(best("ethereum", 6, 0.35, 0.5))
        .contains(
            "to start a fork below them",
            "to mine a further branch",
            "none of its blocks and 3% of the honest ones are lost",
            "83% of its blocks and 2% of the honest ones settle beside the history",
            "the size limit restricts");
  }

  /** At γ = 0 only an override reorganises, and at γ = 1 every tie does too. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void countsAsTheModelDoesUnderAReorgGoal(double gamma) {
    Analysis analysis = analysis("bitcoin", 6, Goal.reorg(2));
    Point point = new Point(0.3, gamma);
    Attack attack = analysis.exact(point);
    Conduct conduct = DagConduct.of(analysis.model(), point, attack.policy(), ALL);
    double reorganisations =
        Impact.of(analysis.model(), point, attack.policy()).reorganisations().values().stream()
            .mapToDouble(Double::doubleValue)
            .sum();
    assertThat(
            (conduct.leadAtOverride.total() + gamma * conduct.leadAtTie.total())
                / conduct.stock.total())
        .isPositive()
        .isCloseTo(reorganisations, within(1e-12));
    double own = conduct.ownFates.weight(Conduct.Fate.IN_HISTORY::equals);
    assertThat(own / (own + conduct.honestFates.weight(Conduct.Fate.IN_HISTORY::equals)))
        .isCloseTo(attack.rewardPerProgress(), within(1e-12));
    assertThat(conduct.ownFates.total()).isCloseTo(0.3 * conduct.stock.total(), within(1e-12));
    assertThat(PolicyWords.of(analysis, point, attack)).contains("It overrides the honest history");
  }

  @Test
  void aDrawnTieIsNoOverrideAndCanBeWonAtAnyGamma() {
    assertThat(best("bitcoin_random_tie", 6, 0.35, 0))
        .contains("with its own history 1 block longer in 93%", "only tie about once");
  }

  @Test
  void aSummaryThatIsCutSaysSoAndClaimsNothingOfAllStates() {
    Analysis analysis = analysis("bitcoin", 6, Goal.revenue());
    Point point = new Point(0.27, 0.5);
    assertThat(PolicyWords.of(analysis.model(), point, analysis.exact(point).policy(), 25))
        .containsPattern("from its busiest states, which hold \\d+% of its steps")
        .doesNotContain("always", "never", "100%", "In the end");
  }

  @Test
  void parallelsAttackerWinsByVotes() {
    String words = searched("--protocol parallel_sound --budget 500");
    assertThat(words)
        .contains("length alone does not decide here", "all that is mined counts as a block");
    assertThat(percent(words, "of its blocks and (\\d+)% of the honest ones are lost"))
        .isGreaterThan(percent(words, "In the end (\\d+)%"));
  }

  @Test
  void kaspasAttackerDelaysMergingAndThePageOpensWithThat() throws IOException {
    String words = searched("--protocol kaspa --param k=3 --budget 500");
    assertThat(words).containsPattern("beside its history, it leaves").contains("no block is lost");
    assertThat(Files.readString(folder.resolve("attack.html")))
        .contains("</h1><p id=\"strategy\">" + Markup.escape(words));
  }

  @Test
  void tellsKindsApart() {
    Model model = analysis("fruitchains", 4, Goal.revenue()).model();
    Policy holdsBlocks =
        policy(
            model,
            picture -> {
              StatePicture.BlockDag dag = (StatePicture.BlockDag) picture;
              boolean onlyBlocks =
                  dag.blocks().stream()
                      .noneMatch(
                          block ->
                              block.ignored()
                                  || (block.withheld() && block.kind().equals("fruit")));
              return onlyBlocks ? "mine" : dag.honestAction();
            });
    assertThat(PolicyWords.of(model, new Point(0.4, 0.5), holdsBlocks, ALL))
        .containsPattern("\\(kind block after [0-9.]+, kind fruit at once\\)");
  }
}
