package forkcheck.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import forkcheck.analysis.Finding;
import forkcheck.analysis.Goal;
import forkcheck.analysis.Objective;
import forkcheck.arena.Network;
import forkcheck.arguments.Outcome;
import forkcheck.base.Caveat;
import forkcheck.base.Numbers;
import forkcheck.checker.Solvers;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.method.Ability;
import forkcheck.method.Answer;
import forkcheck.method.Claim;
import forkcheck.method.Figure;
import forkcheck.method.Method;
import forkcheck.method.NetworkWords;
import forkcheck.method.Pto;
import forkcheck.method.Sampling;
import forkcheck.method.Searched;
import forkcheck.method.Subject;
import forkcheck.model.Model;
import forkcheck.model.ResolvedSpec;
import forkcheck.results.Json;
import forkcheck.results.Tables;
import forkcheck.simulate.Estimate;
import forkcheck.terminal.Console;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a command found, built up as JSON and as lines for people at once. */
public final class Result {

  private static final List<String> LATER_KEYS = Tables.LATER_COLUMNS;

  private final JsonObject json = new JsonObject();
  private final JsonObject appended = new JsonObject();
  private final StringBuilder text = new StringBuilder();

  private final Set<Caveat> caveats = new LinkedHashSet<>();

  private final Method method;
  private final Subject subject;

  public Result(Method method, Subject subject) {
    this.method = method;
    this.subject = subject;
    ResolvedSpec resolved = subject.model();
    caveats.addAll(subject.caveats());
    Tables.RESULT_COLUMNS.forEach(column -> json.add(column, JsonNull.INSTANCE));
    json.addProperty("protocol", resolved.name());
    json.addProperty("params", resolved.paramsText());
    resolved.spec().limit().ifPresent(limit -> json.addProperty("limit", limit));
    json.addProperty("force_consider", resolved.spec().forceConsider());
    json.addProperty("canonize", resolved.spec().canonize());
    json.addProperty("status", "ok");
    json.addProperty("search", subject.mdp().filter(Model::isPartial).isPresent());
    json.addProperty("method", method.name());
    line("model", resolved.title());
    Optional<Mdp> mdp = subject.mdp().map(Model::mdp);
    mdp.ifPresent(known -> count("states", known.states()));
    json.addProperty("choices", mdp.map(Mdp::choices).orElse(null));
    json.addProperty("outcomes", mdp.map(Mdp::outcomes).orElse(null));
  }

  /** Starts with what was asked, and with how the MDP for it was grown, if it was. */
  public static Result at(Method method, Subject subject, Goal goal, Point point) {
    Result result = new Result(method, subject).goal(goal);
    subject.searched().ifPresent(result::growth);
    return result.point(point);
  }

  private Result point(Point point) {
    return setting("alpha", point.alpha()).setting("gamma", point.gamma());
  }

  /** People are told of it only if it is not the default. */
  public Result goal(Goal goal) {
    subject.mdp().flatMap(goal::caveat).ifPresent(this::caveat);
    json.addProperty("goal", goal.kind().label());
    goal.depth().ifPresent(depth -> json.addProperty("depth", depth));
    goal.prize().ifPresent(prize -> json.add("prize", plain(prize)));
    if (!goal.isRevenue()) {
      line("goal", goal + ": " + goal.kind().meaning());
    }
    subject.sampling().ifPresent(sampling -> sampling(sampling, goal));
    return this;
  }

  private void sampling(Sampling sampling, Goal goal) {
    add("seed", new JsonPrimitive(sampling.seed()), Long.toString(sampling.seed()));
    setting("precision", sampling.precisionFor(goal));
    Optional.ofNullable(sampling.effort()).ifPresent(effort -> count("effort", effort));
    Network network = sampling.network();
    if (network.hasClock()) {
      add(
          "interval",
          plain(network.interval()),
          Numbers.text(network.interval()) + " s between solutions");
      add("delay", plain(network.delay()), Numbers.text(network.delay()) + " s");
    }
  }

  /** A method without an MDP has no objective and no solver. */
  public Result objective(Optional<Pto> pto) {
    if (!method.can(Ability.MDP)) {
      return this;
    }
    word("objective", (pto.isPresent() ? Objective.PTO : Objective.EXACT).label());
    pto.ifPresent(known -> setting("horizon", known.horizon().value()));
    return word("solver", pto.map(known -> known.solver().name()).orElse(Solvers.BUILTIN));
  }

  /** The figure of the attack that the method has found, and what it amounts to. */
  public Result bestAttack(Outcome<Answer> outcome, Goal goal) {
    Figure figure = outcome.result().figure();
    json.addProperty("finding", figure.worth().finding().label());
    objective(outcome.pto())
        .figure(figure, FigureLines.ofBest(figure, goal))
        .kind(outcome.withoutIdleAdvice(figure.wording(subject.network())));
    TurnsReport.addAttacks(this, outcome, goal);
    return this;
  }

  /** The figure of a policy that the user has given. */
  public Result givenAttack(Figure figure, Goal goal) {
    figure(figure, FigureLines.ofGiven(figure, goal));
    if (figure.claim() != Claim.MEASURED) {
      append("figure", new JsonPrimitive("this policy, evaluated exactly"));
      return this;
    }
    if (figure.worth().finding() == Finding.NOT_REACHED) {
      json.addProperty("finding", Finding.NOT_REACHED.label());
    }
    return kind(
        "this strategy, "
            + Claim.asMeasured(subject.network())
            + "; it is no bound on other attacks");
  }

  private Result figure(Figure figure, Map<String, String> lines) {
    figure.cells().forEach((key, cell) -> json.add(key, Json.GSON.toJsonTree(cell)));
    lines.forEach(this::line);
    if (figure instanceof Figure.Measured measured) {
      progress("progress", measured.progress(), measured.showsStaleRate());
      progress("honest progress", measured.honestProgress(), measured.showsStaleRate());
    }
    caveats.addAll(figure.worth().caveats());
    return this;
  }

  private void progress(String label, @Nullable Estimate perSolution, boolean showsStaleRate) {
    if (perSolution != null) {
      line(label, NetworkWords.progress(perSolution, showsStaleRate));
    }
  }

  public Result count(String key, long count) {
    return add(key, new JsonPrimitive(count), Numbers.grouped(count));
  }

  public Result setting(String key, double value) {
    return add(key, plain(value), Numbers.text(value));
  }

  /** A number as it was typed: 100 and not 100.0. */
  public static JsonPrimitive plain(double value) {
    return new JsonPrimitive(new BigDecimal(Numbers.text(value)));
  }

  private void growth(Searched searched) {
    budget(searched);
    json.addProperty("value_at_quarter_budget", searched.valueAtQuarterBudget());
    line("at quarter budget", String.format(Locale.ROOT, "%.6g", searched.valueAtQuarterBudget()));
    add("at_limit", new JsonPrimitive(searched.atLimit()), FigureLines.atLimit(searched.atLimit()));
  }

  public void budget(Searched searched) {
    count("budget", searched.budget());
    caveats.addAll(searched.caveats());
  }

  public Result word(String key, String value) {
    return add(key, new JsonPrimitive(value), value);
  }

  public Result add(String key, JsonElement value, String shown) {
    json.add(key, value);
    return line(key.replace('_', ' '), shown);
  }

  /** A reason to doubt the figures, which does not stop the command. */
  public Result caveat(Caveat doubt) {
    caveats.add(doubt);

    return this;
  }

  /** Those of the protocol first. */
  public List<Caveat> allCaveats() {
    return List.copyOf(caveats);
  }

  public static void addCaveats(JsonObject json, List<Caveat> all) {
    json.addProperty("caveat", all.isEmpty() ? null : Caveat.joined(all));
    json.add(
        "caveat_kinds",
        Json.GSON.toJsonTree(all.stream().map(caveat -> caveat.kind().label()).toList()));
  }

  /** All keys, those that version 1 lacks last. */
  private JsonObject finishedJson() {
    addCaveats(json, allCaveats());
    for (String key : LATER_KEYS) {
      json.add(key, json.remove(key));
    }
    appended.asMap().forEach(json::add);
    return json;
  }

  /** Adds a key of one command that the releases lack, so that it comes after all of theirs. */
  public void append(String key, JsonElement value) {
    appended.add(key, value);
  }

  /** Says what kind of figure the result is. */
  public Result kind(String wording) {
    append("figure", new JsonPrimitive(wording));
    return line("figure", wording);
  }

  /** A line for people alone. */
  public Result line(String label, String shown) {
    text.append(String.format(Locale.ROOT, "%-20s %s\n", label, shown));
    return this;
  }

  public JsonObject json() {
    return json;
  }

  public void print(Console console) {
    print(console, "");
  }

  /** The appendix follows the lines for people. */
  public void print(Console console, String appendix) {
    console.result(finishedJson(), text + appendix);
    caveats.forEach(console::caveatOnce);
  }
}
