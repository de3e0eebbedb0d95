package forkcheck.arguments;

import forkcheck.base.Numbers;
import forkcheck.explore.Progress;
import forkcheck.method.Ability;
import forkcheck.method.Methods;
import forkcheck.method.Sampling;
import forkcheck.model.Models;
import forkcheck.option.Key;
import forkcheck.protocol.Preset;
import forkcheck.terminal.Console;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.cli.Option;

/**
 * Spells out {@code --preset} as the options that it stands for, so that no command need know of
 * it.
 */
public record PresetOptions(Methods methods, List<Option> known, Arguments arguments) {
  /** Those that the user has not given. */
  public List<String> words(Console console) {
    Optional<String> name = arguments.text(ModelOptions.PRESET);
    Optional<String> protocol =
        arguments.text(ModelOptions.PROTOCOL).or(() -> arguments.operands().stream().findFirst());
    if (name.isEmpty() || protocol.isEmpty()) {
      return List.of();
    }
    Preset preset;
    try (Models models = new Models(ModelOptions.settings(arguments, Progress.SILENT))) {
      preset = models.preset(protocol.get(), name.get());
    }
    Map<String, BigDecimal> given = ModelOptions.params(arguments);
    List<String> words = new ArrayList<>();
    preset
        .paramsWith(given)
        .forEach(
            (key, value) -> {
              if (!given.containsKey(key)) {
                words.add("--param=" + key + "=" + value.toPlainString());
              }
            });
    boolean isOverridden =
        !given.isEmpty() || Sampling.OF_NETWORK.stream().anyMatch(arguments::has);
    console.log(
        "note: preset " + preset.text() + (isOverridden ? " Your options override it." : ""));
    if (!asksForMdp()) {
      seconds(Sampling.INTERVAL, preset.interval()).ifPresent(words::add);
      seconds(Sampling.DELAY, preset.delay()).ifPresent(words::add);
    } else if (preset.delay().orElse(0.0) > 0 && !arguments.has(Sampling.DELAY)) {
      console.log("note: this runs without the preset's delay, which only a simulation has");
    }
    return words;
  }

  private Optional<String> seconds(Key<Double> key, Optional<Double> value) {
    return value
        .filter(seconds -> option(key.optionName()).isPresent() && !arguments.has(key))
        .map(seconds -> "--" + key.optionName() + "=" + Numbers.text(seconds));
  }

  private boolean asksForMdp() {
    Optional<Path> policy = option("policy").flatMap(arguments::path);
    return Ability.MDP.keys().stream().anyMatch(arguments::has)
        || arguments.has(ModelOptions.MINIMIZE)
        || methods.all().stream()
            .filter(method -> method.can(Ability.MDP))
            .anyMatch(
                method ->
                    method.flag().filter(arguments::has).isPresent()
                        || policy.filter(method::wrote).isPresent());
  }

  private Optional<Option> option(String name) {
    return known.stream().filter(option -> name.equals(option.getLongOpt())).findFirst();
  }
}
