package forkcheck.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import forkcheck.analysis.Finding;
import forkcheck.arena.Network;
import forkcheck.assess.Aspect;
import forkcheck.assess.Assessment;
import forkcheck.assess.AssessmentFolder;
import forkcheck.assess.Contender;
import forkcheck.assess.Criterion;
import forkcheck.assess.Phrases;
import forkcheck.assess.Question;
import forkcheck.assess.Reading;
import forkcheck.assess.Standing;
import forkcheck.assess.Verdict;
import forkcheck.base.Numbers;
import forkcheck.results.Captions;
import forkcheck.results.Json;
import forkcheck.simulate.Confirmations;
import forkcheck.simulate.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An assessment as a few lines for people, and as JSON. */
public record AssessmentOutput(Assessment assessment, AssessmentFolder folder) {
  private static final int VERSION = 1;

  public String text() {
    StringBuilder text = new StringBuilder();
    assessment.contenders().forEach(one -> text.append(one.setting()).append('\n'));
    text.append(
        "α = %s, γ = %s; a range is a 95%% interval\n\n"
            .formatted(
                Numbers.text(assessment.point().alpha()),
                Numbers.text(assessment.point().gamma())));
    text.append(table()).append('\n');
    Verdict.of(assessment).forEach(line -> text.append(line).append('\n'));
    assessment.notJudged().forEach(gap -> text.append("Not judged: ").append(gap).append(".\n"));
    if (!assessment.caveats().isEmpty()) {
      text.append(
          "There are caveats (†). They stand above and on the page; read them before you rely on this.\n");
    }
    return text
        + Verdict.LIMITS
        + "\n\npage: "
        + folder.page()
        + "\nexperiment: "
        + folder.experiment();
  }

  private String table() {
    Phrases phrases = new Phrases(assessment.waitsInSeconds());
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of(""), assessment.contenders().stream().map(Contender::name))
            .toList());
    for (Criterion line : assessment.mainCriteria()) {
      rows.add(
          Stream.concat(
                  Stream.of(phrases.heading(line.question())),
                  line.readings().stream()
                      .map(
                          reading ->
                              reading
                                  .map(
                                      known ->
                                          "%s (%s)%s"
                                              .formatted(
                                                  phrases.figure(known),
                                                  phrases.detail(known),
                                                  known.caveats().isEmpty()
                                                      ? ""
                                                      : " " + Captions.CAVEAT_MARK))
                                  .orElse(Standing.NOT_JUDGED.label())))
              .toList());
    }
    String format =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                column ->
                    "%-"
                        + rows.stream()
                            .mapToInt(row -> row.get(column).length())
                            .max()
                            .orElseThrow()
                        + "s")
            .collect(Collectors.joining("  "));
    return rows.stream()
        .map(row -> format.formatted(row.toArray()).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  public JsonObject json() {
    JsonObject json = Json.document("forkcheck-assessment", VERSION);
    json.addProperty("protocol", assessment.subject().name());
    json.add(
        "against",
        Json.GSON.toJsonTree(
            assessment.contenders().stream().skip(1).map(Contender::name).toList()));
    json.addProperty("alpha", assessment.point().alpha());
    json.addProperty("gamma", assessment.point().gamma());
    json.addProperty("seed", assessment.seed());
    json.add(
        "verdict",
        Json.GSON.toJsonTree(
            Stream.concat(Verdict.of(assessment).stream(), Stream.of(Verdict.LIMITS)).toList()));
    json.add("comparisons", comparisons());
    json.add("not_judged", Json.GSON.toJsonTree(assessment.notJudged()));
    json.add("remarks", Json.GSON.toJsonTree(assessment.remarks()));
    JsonArray rows = new JsonArray();
    assessment.readings().forEach(reading -> rows.add(row(reading)));
    json.add("rows", rows);
    Result.addCaveats(json, assessment.caveats());
    json.addProperty("page", folder.page().toString());
    json.addProperty("experiment", folder.experiment().toString());
    return json;
  }

  private JsonArray comparisons() {
    JsonArray all = new JsonArray();
    for (int other = 1; other < assessment.contenders().size(); other++) {
      for (Criterion line :
          Stream.concat(assessment.mainCriteria().stream(), assessment.otherPoints().stream())
              .toList()) {
        JsonObject json = new JsonObject();
        json.addProperty("against", assessment.contenders().get(other).name());
        json.addProperty("question", line.question().title());
        json.addProperty("standing", line.standing(other).label());
        all.add(json);
      }
    }
    return all;
  }

  /** Every row has every key. Those that results.csv has mean the same here. */
  private JsonObject row(Reading reading) {
    Question question = reading.question();
    Network network = question.isSearched() ? Network.PERFECT : reading.contender().network();
    Optional<Reading.OfGoal> goal =
        reading.more() instanceof Reading.OfGoal of ? Optional.of(of) : Optional.empty();
    JsonObject json = new JsonObject();
    json.addProperty("protocol", reading.contender().name());
    json.addProperty("params", reading.contender().model().paramsText());
    json.addProperty("aspect", question.aspect().label());
    json.addProperty(
        "alpha", question.aspect() == Aspect.THRESHOLD ? null : question.point().alpha());
    json.addProperty("gamma", question.point().gamma());
    json.addProperty("interval", network.hasClock() ? network.interval() : null);
    json.addProperty("delay", network.hasClock() ? network.delay() : null);
    json.addProperty("method", reading.method());
    json.addProperty("figure", kind(question));
    json.addProperty("finding", reading.finding().label());
    estimate(
        json,
        "value",
        goal.map(of -> of.figures().value())
            .or(
                () ->
                    reading.more() instanceof Reading.OfWait of
                        ? Optional.of(of.last().chance())
                        : Optional.empty()),
        question);
    json.addProperty("honest_value", goal.map(of -> of.figures().honest().value()).orElse(null));
    estimate(json, "surplus", goal.map(of -> of.figures().surplus()), question);
    estimate(
        json,
        "gain",
        Optional.of(reading.figure()).filter(figure -> question.aspect() == Aspect.REVENUE),
        question);
    json.addProperty(
        "threshold",
        question.aspect() == Aspect.THRESHOLD && reading.finding() == Finding.ATTACK
            ? reading.figure().value()
            : null);
    json.addProperty(
        "smallest_surplus",
        reading.more() instanceof Reading.OfThreshold of ? of.smallestSurplus() : null);
    Optional<Reading.OfWait> race =
        reading.more() instanceof Reading.OfWait of ? Optional.of(of) : Optional.empty();
    Optional<Confirmations.Row> wait = race.flatMap(Reading.OfWait::enough);
    json.addProperty(
        "depth",
        race.map(of -> of.last().depth())
            .or(() -> goal.flatMap(of -> of.goal().depth()))
            .orElse(null));
    json.addProperty("wait_solutions", wait.map(Confirmations.Row::solutionsWaited).orElse(null));
    json.addProperty(
        "wait_seconds",
        wait.filter(row -> network.hasClock())
            .map(row -> row.solutionsWaited() * network.interval())
            .orElse(null));
    json.addProperty("effort", question.isSearched() ? null : reading.effort());
    json.addProperty("budget", question.isSearched() ? reading.effort() : null);
    json.addProperty("strategy", reading.attack().isEmpty() ? null : reading.attack());
    Result.addCaveats(json, reading.caveats());
    return json;
  }

  private static String kind(Question question) {
    String attack =
        question.isSearched()
            ? "an attack evaluated exactly"
            : "an attack measured with a 95% interval";
    return switch (question.aspect()) {
      case THRESHOLD -> "an upper bound, from " + attack;
      case WAIT -> "a lower bound, from " + attack;
      case REVENUE, CENSORSHIP, REORGANISATIONS -> attack;
    };
  }

  private static void estimate(
      JsonObject json, String key, Optional<Estimate> figure, Question question) {
    Optional<Estimate> measured = figure.filter(known -> !question.isSearched());
    json.addProperty(key, figure.map(Estimate::value).orElse(null));
    json.addProperty(key + "_low", measured.map(Estimate::low).orElse(null));
    json.addProperty(key + "_high", measured.map(Estimate::high).orElse(null));
  }
}
