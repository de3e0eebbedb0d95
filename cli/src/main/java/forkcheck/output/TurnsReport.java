package forkcheck.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.arguments.Outcome;
import forkcheck.base.Caveat;
import forkcheck.base.Numbers;
import forkcheck.method.Answer;
import forkcheck.method.Claim;
import forkcheck.method.Figure;
import forkcheck.method.Method;
import forkcheck.method.Searched;
import forkcheck.method.Strength;
import forkcheck.method.Subject;
import forkcheck.method.ThresholdAnswer;
import forkcheck.method.Turn;
import forkcheck.results.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells what became of each method, where the user has named none. */
public final class TurnsReport {
  private static final List<String> OF_ATTACKS =
      List.of(
          "value",
          "value_low",
          "value_high",
          "surplus",
          "surplus_low",
          "surplus_high",
          "honest_value");
  private static final List<String> OF_THRESHOLDS = List.of("threshold", "smallest_surplus");

  /** One method's result, as far as it is told beside another's. */
  private record Brief(
      Subject subject, Finding finding, Map<String, Object> cells, String text, List<Caveat> own) {
    List<Caveat> caveats() {
      return Stream.of(
              subject.caveats(), subject.searched().map(Searched::caveats).orElse(List.of()), own)
          .flatMap(List::stream)
          .distinct()
          .toList();
    }
  }

  private TurnsReport() {}

  public static void addAttacks(Result result, Outcome<Answer> outcome, Goal goal) {
    add(
        result,
        outcome,
        OF_ATTACKS,
        turn -> {
          Figure figure = turn.result().figure();
          Figure reported = outcome.result().figure();
          Map<String, String> lines = FigureLines.ofBest(figure, goal);
          String value = goal.isRevenue() ? "reward per progress" : "value";
          String verdict =
              figure.worth().finding() != Finding.ATTACK
                  ? ""
                  : Strength.areClose(figure, reported)
                      ? "too close to tell which is stronger: "
                      : "weaker: ";
          String text =
              "%s%s %s; surplus %s"
                  .formatted(verdict, value, lines.get(value), lines.get("surplus"));
          return new Brief(
              turn.result().subject(),
              figure.worth().finding(),
              figure.cells(),
              figure.worth().finding() == Finding.NOT_REACHED
                  ? String.valueOf(lines.get(value))
                  : text,
              figure.worth().caveats());
        });
  }

  /** Each says how large a gain had to be, since the methods differ in that. */
  public static void addThresholds(Result result, Outcome<ThresholdAnswer> outcome) {
    add(
        result,
        outcome,
        OF_THRESHOLDS,
        turn -> {
          ThresholdAnswer found = turn.result();
          Claim claim = turn.method().claim();
          Finding finding = claim.ofThreshold(found.alpha().isPresent(), outcome.pto().isEmpty());
          Map<String, Object> cells =
              new HashMap<>(Map.of("smallest_surplus", found.leastSurplus()));
          found.alpha().ifPresent(alpha -> cells.put("threshold", Result.plain(alpha)));
          String text =
              found.alpha().isEmpty()
                  ? finding.label() + ": " + claim.noThreshold(found.leastSurplus())
                  : "threshold at most "
                      + Numbers.text(found.alpha().getAsDouble())
                      + (claim == Claim.MEASURED
                          ? ", where a gain below "
                              + Numbers.roughlyAbove(found.leastSurplus())
                              + " could have been missed"
                          : ", counting gains above " + Numbers.text(found.leastSurplus()));
          return new Brief(found.subject(), finding, cells, text, found.caveats());
        });
  }

  private static <T> void add(
      Result result,
      Outcome<T> outcome,
      List<String> keys,
      Function<Turn.Taken<T>, Brief> briefing) {
    if (outcome.turns().isEmpty()) {
      return;
    }
    Method winner = outcome.method();
    result.line(
        "method",
        winner.name() + flag(winner).map(flag -> "; " + flag + " runs it alone").orElse(""));
    JsonArray all = new JsonArray();
    for (Turn<T> turn : outcome.turns()) {
      JsonObject json = new JsonObject();
      json.addProperty("method", turn.method().name());
      json.addProperty("flag", flag(turn.method()).orElse(null));
      Stream.of(List.of("status", "reason", "finding"), keys, List.of("budget"))
          .flatMap(List::stream)
          .forEach(key -> json.add(key, JsonNull.INSTANCE));
      if (turn instanceof Turn.Taken<T> taken) {
        Brief brief = briefing.apply(taken);
        fill(json, brief, keys);
        if (!turn.method().equals(winner)) {
          tell(result, turn.method(), brief);
        }
      } else if (turn instanceof Turn.Missed<T> missed) {
        json.addProperty("status", missed.miss().label());
        json.addProperty("reason", missed.reason());
        Result.addCaveats(json, List.of());
        result.line(label(turn.method()), missed.miss().label() + ": " + missed.reason());
        if (missed.miss() == Turn.Miss.STOPPED) {
          result.caveat(cutShort(turn.method()));
        }
      }
      all.add(json);
    }
    result.append("methods", all);
  }

  private static void fill(JsonObject json, Brief brief, List<String> keys) {
    json.addProperty("status", "ok");
    json.addProperty("finding", brief.finding().label());
    keys.forEach(key -> json.add(key, Json.GSON.toJsonTree(brief.cells().get(key))));
    brief.subject().searched().ifPresent(searched -> json.addProperty("budget", searched.budget()));
    Result.addCaveats(json, brief.caveats());
  }

  private static void tell(Result result, Method method, Brief brief) {
    List<Caveat.Kind> kinds = brief.caveats().stream().map(Caveat::kind).distinct().toList();
    result.line(
        label(method),
        brief.text()
            + brief
                .subject()
                .searched()
                .map(searched -> "; budget " + Numbers.grouped(searched.budget()))
                .orElse("")
            + (kinds.isEmpty()
                ? ""
                : kinds.stream()
                    .map(Caveat.Kind::label)
                    .collect(Collectors.joining(", ", "; caveats: ", ""))));
    if (kinds.contains(Caveat.Kind.STOPPED_EARLY)) {
      result.caveat(cutShort(method));
    }
  }

  private static Caveat cutShort(Method method) {
    return Caveat.Kind.STOPPED_EARLY.saying(
        "the method " + method.name() + " did not finish, and might have found a stronger attack");
  }

  private static String label(Method method) {
    return "by " + method.name();
  }

  private static Optional<String> flag(Method method) {
    return method.flag().map(key -> "--" + key.optionName());
  }
}
