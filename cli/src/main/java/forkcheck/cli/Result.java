package forkcheck.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import forkcheck.analysis.Analysis;
import forkcheck.analysis.Attack;
import forkcheck.analysis.Goal;
import forkcheck.analysis.Impact;
import forkcheck.base.Numbers;
import forkcheck.check.Caveats;
import forkcheck.mdp.Point;
import forkcheck.model.Model;
import forkcheck.model.ResolvedSpec;
import forkcheck.results.Tables;
import forkcheck.search.Effort;
import forkcheck.search.Found;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What a command found, built up as JSON and as lines for people at once. */
final class Result {
  private static final int SHOWN_DECIMALS = 9;
  private static final List<String> LATER_KEYS = Tables.LATER_COLUMNS;

  private final JsonObject json = new JsonObject();
  private final StringBuilder text = new StringBuilder();
  private final List<String> protocolCaveats;
  private final Set<String> caveats = new LinkedHashSet<>();

  private final Model model;
  private int decimals = SHOWN_DECIMALS;

  Result(Model model) {
    this.model = model;
    ResolvedSpec resolved = model.resolved();
    protocolCaveats = Caveats.of(model);

    Tables.RESULT_COLUMNS.forEach(column -> json.add(column, JsonNull.INSTANCE));
    json.addProperty("protocol", resolved.name());
    json.addProperty("params", resolved.paramsText());
    resolved.spec().limit().ifPresent(limit -> json.addProperty("limit", limit));
    json.addProperty("force_consider", resolved.spec().forceConsider());
    json.addProperty("canonize", resolved.spec().canonize());
    json.addProperty("status", "ok");
    json.addProperty("search", model.isPartial());
    line("model", resolved.title());
    count("states", model.mdp().states());
    json.addProperty("choices", model.mdp().choices());
    json.addProperty("outcomes", model.mdp().outcomes());
  }

  Result point(Point point) {
    return setting("alpha", point.alpha()).setting("gamma", point.gamma());
  }

  /** People are told of it only if it is not the default. */
  Result goal(Goal goal) {
    goal.caveat(model).ifPresent(this::caveat);
    json.addProperty("goal", goal.kind().label());
    goal.depth().ifPresent(depth -> json.addProperty("depth", depth));
    goal.prize().ifPresent(prize -> json.add("prize", plain(prize)));
    return goal.isRevenue() ? this : line("goal", goal + ": " + goal.kind().meaning());
  }

  Result attack(Attack attack, Analysis analysis, Point point) {
    double honest = analysis.honest(point);
    double value = analysis.value(point, attack);
    if (!analysis.goal().isRevenue()) {
      decimals = Numbers.decimalsFor(Math.abs(attack.rewardPerProgress()), SHOWN_DECIMALS);
      figure("reward_per_progress", attack.rewardPerProgress(), RoundingMode.HALF_EVEN);
    }
    decimals = Numbers.decimalsFor(Math.max(Math.abs(honest), Math.abs(value)), SHOWN_DECIMALS);
    figure("honest_value", honest, RoundingMode.HALF_EVEN);
    figure(
        analysis.goal().isRevenue() ? "reward_per_progress" : "value",
        value,
        RoundingMode.HALF_EVEN);
    json.addProperty("value", value);
    figure("surplus", attack.surplus(), RoundingMode.HALF_EVEN);
    attack.ptoValue().ifPresent(total -> figure("pto_value", total, RoundingMode.HALF_EVEN));
    // Rounded up, so that what people read is still a bound.
    attack.upperBound().ifPresent(bound -> figure("upper_bound", bound, RoundingMode.CEILING));
    if (analysis.model().bendsOddsAtLimit() && !json.get("at_limit").isJsonPrimitive()) {
      atLimit(Impact.of(analysis.model(), point, attack.policy()).atLimit());
    }
    return this;
  }

  Result count(String key, long count) {
    return add(key, new JsonPrimitive(count), Numbers.grouped(count));
  }

  Result setting(String key, double value) {
    return add(key, plain(value), Numbers.text(value));
  }

  /** A number as it was typed: 100 and not 100.0. */
  static JsonPrimitive plain(double value) {
    return new JsonPrimitive(new BigDecimal(Numbers.text(value)));
  }

  /** Tells how far the search went. */
  void search(Found found) {
    searchBudget(found);
    Effort effort = found.effort();
    json.addProperty("value_at_quarter_budget", effort.valueAtQuarterBudget());
    line("at quarter budget", String.format(Locale.ROOT, "%.6g", effort.valueAtQuarterBudget()));
    atLimit(effort.atLimit());
  }

  private void atLimit(double share) {
    add(
        "at_limit",
        new JsonPrimitive(share),
        String.format(Locale.ROOT, "%.2g of all blocks", share));
  }

  void searchBudget(Found found) {
    count("budget", found.effort().budget());
    found.caveats().forEach(this::caveat);
  }

  Result word(String key, String value) {
    return add(key, new JsonPrimitive(value), value);
  }

  Result add(String key, JsonElement value, String shown) {
    json.add(key, value);
    return line(key.replace('_', ' '), shown);
  }

  /** A reason to doubt the figures, which does not stop the command. */
  Result caveat(String doubt) {
    caveats.add(doubt);

    return this;
  }

  /** Those of the protocol are not among them. */
  Set<String> caveats() {
    return caveats;
  }

  /** All keys, those that version 1 lacks last. */
  JsonObject finishedJson() {
    List<String> all = Stream.concat(protocolCaveats.stream(), caveats.stream()).toList();
    json.addProperty("caveat", all.isEmpty() ? null : Caveats.joined(all));
    for (String key : LATER_KEYS) {
      json.add(key, json.remove(key));
    }
    return json;
  }

  /** A line for people alone. */
  Result line(String label, String shown) {
    text.append(String.format(Locale.ROOT, "%-20s %s\n", label, shown));
    return this;
  }

  JsonObject json() {
    return json;
  }

  String text() {
    return text.toString();
  }

  private void figure(String key, double value, RoundingMode rounding) {
    add(
        key,
        new JsonPrimitive(value),
        BigDecimal.valueOf(value).setScale(decimals, rounding).toPlainString());
  }
}
