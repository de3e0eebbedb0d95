package forkcheck.assess;

import forkcheck.arena.Network;
import forkcheck.base.BadInputException;
import forkcheck.method.Methods;
import forkcheck.model.ModelSpec;
import forkcheck.model.Models;
import forkcheck.model.ResolvedSpec;
import forkcheck.option.OptionValues;
import forkcheck.plain.ClockUse;
import forkcheck.plain.Presets;
import forkcheck.protocol.Preset;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Chooses the setting of each protocol. Its own preset comes first, and what the user gives
 * overrides that.
 *
 * @param preset of the protocol under assessment; by default the deployed one, if it has that
 * @param params of that protocol alone, like the interval
 * @param delay of the network, and so of all protocols
 */
public record Field(
    Models models,
    Optional<String> preset,
    Map<String, BigDecimal> params,
    Optional<Double> interval,
    Optional<Double> delay) {
  /** A plot tells no more lines apart. */
  private static final int MAX_OTHERS = 6;

  /** The subject first. One of the others that is just the same is left out. */
  public List<Contender> of(String protocol, List<String> against) {
    if (against.size() > MAX_OTHERS) {
      throw new BadInputException(
          "--against takes at most " + MAX_OTHERS + " protocols; an experiment compares more");
    }
    Optional<Preset> own =
        preset.isPresent()
            ? Optional.of(models.preset(protocol, preset.get()))
            : deployed(protocol);
    Optional<Double> seconds = interval.or(() -> own.flatMap(Preset::interval));
    if (seconds.isEmpty() && (delay.orElse(0.0) > 0 || ClockUse.isIn(models.source(protocol)))) {
      throw new BadInputException(
          (delay.orElse(0.0) > 0 ? "--delay" : protocol + " calls arrival(), so it")
              + " needs --interval, the mean seconds between two solutions, or a preset that has it");
    }
    Contender subject =
        contender(
            protocol,
            own,
            params,
            new Network(
                seconds.orElse(0.0), delay.or(() -> own.flatMap(Preset::delay)).orElse(0.0)));
    List<Contender> all = new ArrayList<>(List.of(subject));
    for (String name : against) {
      Optional<Preset> theirs = deployed(name);
      Contender other = contender(name, theirs, Map.of(), beside(subject.network(), theirs));
      if (all.stream()
          .noneMatch(
              known ->
                  known.model().key().equals(other.model().key())
                      && known.network().equals(other.network()))) {
        all.add(other);
      }
    }
    return namedApart(all);
  }

  private Optional<Preset> deployed(String protocol) {
    if (Models.isClassic(protocol)) {
      throw new BadInputException(
          protocol + " is a classic model, which cannot be assessed; use the protocol bitcoin");
    }
    // A syntax error is best told by Python itself.
    var unused = models.parameters(protocol);
    return Presets.find(models.source(protocol), Preset.DEPLOYED);
  }

  /** It would not be fair to compare a protocol that has a delay with one that has none. */
  private Network beside(Network subject, Optional<Preset> theirs) {
    double seconds = theirs.flatMap(Preset::interval).orElse(subject.interval());
    return new Network(
        seconds,
        subject.delay() == 0
            ? 0
            : delay.or(() -> theirs.flatMap(Preset::delay)).orElse(subject.delay()));
  }

  private Contender contender(
      String protocol, Optional<Preset> named, Map<String, BigDecimal> given, Network network) {
    ModelSpec spec =
        new ModelSpec(
            protocol,
            named.map(one -> one.paramsWith(given)).orElse(given),
            OptionalInt.empty(),
            false,
            false);
    ResolvedSpec model = Methods.SIMULATING.resolve(models, spec, OptionValues.NONE);
    return new Contender(model.name(), model, models.source(protocol), named, network);
  }

  /** A bundled protocol keeps its name beside a user's copy. */
  private static List<Contender> namedApart(List<Contender> all) {
    List<Contender> named = new ArrayList<>(all);
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<Integer> order =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(
                Comparator.comparing((Integer place) -> !all.get(place).isBundled())
                    .thenComparing(place -> place == 0))
            .toList();
    for (int place : order) {
      Contender one = all.get(place);
      String name = one.name();
      for (int attempt = 1; !taken.add(name); attempt++) {
        name = one.name() + (place == 0 && attempt == 1 ? "_yours" : "_" + (attempt + 1));
      }
      named.set(place, new Contender(name, one.model(), one.source(), one.preset(), one.network()));
    }
    return List.copyOf(named);
  }
}
