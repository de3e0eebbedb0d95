package forkcheck.command;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import forkcheck.arguments.Arguments;
import forkcheck.base.BadInputException;
import forkcheck.base.Workers;
import forkcheck.classic.ClassicSpace;
import forkcheck.explore.Progress;
import forkcheck.model.Models;
import forkcheck.output.Result;
import forkcheck.plain.Presets;
import forkcheck.protocol.Preset;
import forkcheck.protocol.ProtocolSource;
import forkcheck.results.Json;
import forkcheck.terminal.Console;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.cli.Option;

final class ProtocolsCommand implements Command {
  private static final Pattern FIRST_LINE =
      Pattern.compile("\\s*\"\"\"\\s*(.*?)\\s*(?:\"\"\"|\\R)");

  private record Listed(
      String name,
      boolean classic,
      Map<String, BigDecimal> defaults,
      String summary,
      List<Preset> presets) {
    String parameters() {
      return classic
          ? Models.MAX_FORK
          : defaults.entrySet().stream()
              .map(param -> param.getKey() + "=" + param.getValue().toPlainString())
              .collect(joining(" "));
    }

    JsonObject json() {
      JsonObject params = new JsonObject();
      defaults.forEach(
          (key, value) -> params.addProperty(key, new BigDecimal(value.toPlainString())));
      if (classic) {
        params.add(Models.MAX_FORK, JsonNull.INSTANCE);
      }
      JsonObject json = new JsonObject();
      json.addProperty("protocol", name);
      json.add("parameters", params);
      json.addProperty("summary", summary);
      json.addProperty("classic", classic);
      JsonObject named = new JsonObject();
      presets.forEach(preset -> named.add(preset.name(), ProtocolsCommand.json(preset)));
      json.add("presets", named);
      return json;
    }
  }

  @Override
  public String name() {
    return "protocols";
  }

  @Override
  public String synopsis() {
    return "[NAME|FILE.py]";
  }

  @Override
  public String summary() {
    return "list the bundled protocols with their parameters";
  }

  @Override
  public String description() {
    return """
        Lists what --protocol and an experiment take by name, each with the defaults of its
        parameters, which --param changes. The classic models take max_fork in place of a limit,
        so it has no default. Then it lists the presets, which --preset selects.
        With a name or a file, it lists that protocol alone.

          forkcheck protocols
        """;
  }

  @Override
  public List<Option> options() {
    return List.of();
  }

  @Override
  public int maxOperands() {
    return 1;
  }

  @Override
  public int run(Arguments arguments, Console console) {
    List<Listed> all;
    try (Models models =
        new Models(new Models.Settings(new Workers(1), 0, Optional.empty(), Progress.SILENT))) {
      List<String> wanted = arguments.operands().isEmpty() ? Models.names() : arguments.operands();
      all = wanted.stream().map(name -> listed(name, models, console)).toList();
    }
    JsonArray protocols = new JsonArray();
    all.forEach(one -> protocols.add(one.json()));
    JsonObject json = new JsonObject();
    json.add("protocols", protocols);
    int names = all.stream().mapToInt(one -> one.name().length()).max().orElseThrow();
    int params =
        all.stream().mapToInt(one -> Math.max(1, one.parameters().length())).max().orElseThrow();
    String row = "%-" + names + "s  %-" + params + "s  %s\n";
    console.result(
        json,
        all.stream()
                .map(one -> row.formatted(one.name(), one.parameters(), one.summary()))
                .collect(joining())
            + presetLines(all, names));
    return 0;
  }

  private static Listed listed(String name, Models models, Console console) {
    for (ClassicSpace.Variant variant : ClassicSpace.Variant.values()) {
      if (variant.label().equalsIgnoreCase(name)) {
        return new Listed(name, true, Map.of(), summary(variant), List.of());
      }
    }
    Matcher docstring = FIRST_LINE.matcher(models.source(name).files().get(0).text());
    return new Listed(
        name,
        false,
        models.parameters(name),
        docstring.lookingAt() ? docstring.group(1) : "",
        presets(models.source(name), console));
  }

  private static String summary(ClassicSpace.Variant variant) {
    return switch (variant) {
      case FC16 -> "The classic model of Bitcoin by Sapirshtein, Sompolinsky and Zohar.";
      case AFT20 -> "The classic model of Bitcoin by Bar-Zur, Eyal and Tamar.";
    };
  }

  /** A file may use the name for something else, and is listed all the same. */
  private static List<Preset> presets(ProtocolSource source, Console console) {
    try {
      return Presets.of(source);
    } catch (BadInputException unreadable) {
      console.log("note: no presets are listed: " + unreadable.getMessage());
      return List.of();
    }
  }

  private static String presetLines(List<Listed> all, int width) {
    String lines =
        all.stream()
            .flatMap(
                one ->
                    one.presets().stream()
                        .map(
                            preset ->
                                ("%-" + width + "s  %s\n").formatted(one.name(), preset.text())))
            .collect(joining());
    return lines.isEmpty()
        ? ""
        : "\nPresets, for --preset. The interval is the time for one solution of any kind.\n"
            + lines;
  }

  private static JsonObject json(Preset preset) {
    JsonObject json = new JsonObject();
    json.add("params", Json.GSON.toJsonTree(preset.params()));
    json.add("interval", preset.interval().map(Result::plain).orElse(null));
    json.add("delay", preset.delay().map(Result::plain).orElse(null));
    json.addProperty("note", preset.note());
    return json;
  }
}
