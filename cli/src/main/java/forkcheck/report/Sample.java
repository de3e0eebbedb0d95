package forkcheck.report;

import static forkcheck.results.Captions.CAVEAT_MARK;

import forkcheck.analysis.Goal;
import forkcheck.arena.Network;
import forkcheck.base.Numbers;
import forkcheck.checker.Solvers;
import forkcheck.method.Claim;
import forkcheck.results.ModelId;
import forkcheck.results.ModelResult;
import forkcheck.results.Query;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One figure to plot, and where it was measured.
 *
 * @param labels how each facet that applies reads to people
 * @param positions where those that are numbers lie on an axis
 * @param value NaN if it was asked for and there is none
 * @param hasCaveat whether its model or its row has one
 */
record Sample(
    Map<Facet, String> labels,
    Map<Facet, Double> positions,
    double value,
    Claim claim,
    Reading reading,
    boolean hasCaveat) {
  private static final Map<String, String> PRINTED_NAMES =
      Map.ofEntries(
          Map.entry("bitcoin", "Bitcoin"),
          Map.entry("ethereum", "Ethereum"),
          Map.entry("byzantium", "Byzantium"),
          Map.entry("ghostdag", "GhostDAG"),
          Map.entry("parallel", "Parallel"),
          Map.entry("ethereum_sound", "Ethereum, sound"),
          Map.entry("byzantium_sound", "Byzantium, sound"),
          Map.entry("parallel_sound", "Parallel, sound"),
          Map.entry("bitcoin_random_tie", "Bitcoin, random ties"),
          Map.entry("bitcoin_hash_tie", "Bitcoin, hash ties"),
          Map.entry("ghost", "GHOST"),
          Map.entry("ethereum_deployed", "Ethereum, deployed"),
          Map.entry("kaspa", "Kaspa"),
          Map.entry("reward_splitting", "Reward splitting"),
          Map.entry("fruitchains", "FruitChains"),
          Map.entry("strongchain", "StrongChain"),
          Map.entry("colordag", "Colordag"),
          Map.entry("parallel_tree", "Parallel, tree"),
          Map.entry("parallel_dag", "Parallel, DAG"),
          Map.entry("publish_or_perish", "Publish or Perish"),
          Map.entry("share_or_perish", "Share or Perish"),
          Map.entry("bitcoin_penalty", "Bitcoin, penalty"),
          Map.entry("bitcoin_checkpoint", "Bitcoin, checkpoint"),
          Map.entry("fc16", "FC’16"),
          Map.entry("aft20", "AFT’20"));

  static String printedName(String protocol) {
    return PRINTED_NAMES.getOrDefault(protocol, protocol);
  }

  static Sample of(ModelResult result, double value) {
    ModelId model = result.id();
    Sample sample =
        new Sample(
                Map.of(), Map.of(), value, model.claim(), Reading.NONE, !result.caveats().isEmpty())
            .with(Facet.PROTOCOL, printedName(model.protocol()))
            .with(Facet.PARAMS, model.params().replace("=", " = ").replace(";", ", "))
            .with(Facet.OPTIONS, model.options())
            .with(Facet.METHOD, model.approach().label());
    Network network = model.approach().network();
    if (network.hasClock()) {
      sample =
          sample
              .atSeconds(Facet.INTERVAL, "interval ", network.interval())
              .atSeconds(Facet.DELAY, "delay ", network.delay());
    }
    Integer limit = model.limit();
    return limit == null ? sample : sample.at(Facet.LIMIT, "limit ", limit);
  }

  static Sample of(ModelResult model, Query query, double value) {
    Sample sample =
        of(model, value)
            .toward(query.goal())
            .at(Facet.ALPHA, "α = ", query.alpha())
            .at(Facet.GAMMA, "γ = ", query.gamma())
            .with(Facet.SOLVER, query.solver().equals(Solvers.BUILTIN) ? "" : query.solver());
    Double horizon = query.horizon();
    return horizon == null
        ? sample.with(Facet.OBJECTIVE, model.id().claim().isOneAttack() ? "" : "exact objective")
        : sample.with(Facet.OBJECTIVE, "PTO").at(Facet.HORIZON, "horizon ", horizon);
  }

  /** Only its settings, as goals never share a plot. */
  Sample toward(Goal goal) {
    Sample deep = goal.depth().map(depth -> at(Facet.DEPTH, "depth ", depth)).orElse(this);
    return goal.prize().map(prize -> deep.at(Facet.PRIZE, "prize ", prize)).orElse(deep);
  }

  Sample at(Facet facet, String prefix, double position) {
    return new Sample(
            labels, extended(positions, facet, position), value, claim, reading, hasCaveat)
        .with(facet, prefix + Numbers.text(position));
  }

  private Sample atSeconds(Facet facet, String prefix, double seconds) {
    return at(facet, prefix, seconds).with(facet, prefix + Numbers.significant(seconds, 6) + " s");
  }

  /** Takes one parameter out of the label and makes it the position of {@link Facet#PARAMS}. */
  Sample alongParameter(String name) {
    Sample moved = this;
    StringBuilder others = new StringBuilder();
    for (String setting : label(Facet.PARAMS).split(", ", -1)) {
      if (setting.startsWith(name + " = ")) {
        double position = Double.parseDouble(setting.substring(name.length() + " = ".length()));
        moved = at(Facet.PARAMS, "", position);
      } else {
        others.append(", ").append(setting);
      }
    }
    return moved.with(Facet.PROTOCOL, label(Facet.PROTOCOL) + others);
  }

  static Set<Facet> varying(List<Sample> samples) {
    Set<Facet> facets = EnumSet.allOf(Facet.class);
    facets.removeIf(
        f -> samples.stream().allMatch(s -> s.label(f).equals(samples.get(0).label(f))));
    return facets;
  }

  boolean isLabelled() {
    return !label(Facet.LABEL).isEmpty();
  }

  boolean isFound() {
    return claim.isOneAttack();
  }

  /** Equal for samples that agree in these facets, whatever commas a user's label holds. */
  List<String> key(Collection<Facet> facets) {
    return facets.stream().map(this::label).toList();
  }

  String label(Facet facet) {
    return labels.getOrDefault(facet, "");
  }

  String label(Collection<Facet> facets) {
    StringBuilder text = new StringBuilder();
    for (Facet facet : Facet.values()) {
      String label = facets.contains(facet) ? label(facet) : "";
      if (text.isEmpty() || label.isEmpty()) {
        text.append(label);
      } else {
        text.append(facet == Facet.PARAMS ? " (" + label + ")" : ", " + label);
      }
    }
    return text.toString();
  }

  Sample with(Facet facet, String label) {
    return new Sample(extended(labels, facet, label), positions, value, claim, reading, hasCaveat);
  }

  Sample read(Reading how) {
    return new Sample(labels, positions, value, claim, how, hasCaveat);
  }

  Sample doubtedIf(boolean doubted) {
    return new Sample(labels, positions, value, claim, reading, hasCaveat || doubted);
  }

  /** As a line in doubt is named. */
  Sample marked() {
    return hasCaveat ? with(Facet.PROTOCOL, label(Facet.PROTOCOL) + CAVEAT_MARK) : this;
  }

  private static <T> Map<Facet, T> extended(Map<Facet, T> map, Facet facet, T value) {
    Map<Facet, T> copy = new EnumMap<>(Facet.class);
    copy.putAll(map);
    copy.put(facet, value);
    return copy;
  }
}
