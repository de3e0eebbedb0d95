package forkcheck.assess;

import forkcheck.base.Numbers;
import forkcheck.format.ShellWords;
import forkcheck.protocol.ProtocolSource.SourceFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** The experiment that repeats an assessment, with copies of the user's files as they were. */
public record SavedExperiment(Assessment assessment) {
  public static final String FILE = "experiment.yaml";
  static final String SOURCES = "protocols";

  /** The text of each file, by its path within the folder. */
  Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    for (Contender contender : assessment.contenders()) {
      List<SourceFile> sources = contender.source().files();
      for (SourceFile file : sources) {
        if (!file.bundled()) {
          files.put(
              file.equals(sources.get(0))
                  ? reference(contender)
                  : folder(contender) + file.module() + ".py",
              file.text());
        }
      }
    }
    files.put(FILE, text());
    return files;
  }

  /** An experiment measures no waits. These are to be run in its folder. */
  public List<String> waitCommands() {
    return assessment.readings().stream()
        .filter(reading -> reading.question().aspect() == Aspect.WAIT)
        .map(this::command)
        .toList();
  }

  private String folder(Contender contender) {
    return SOURCES + "/" + (1 + assessment.contenders().indexOf(contender)) + "/";
  }

  private String reference(Contender contender) {
    return contender.isBundled()
        ? contender.model().name()
        : folder(contender)
            + contender.name().replaceAll("[\\\\\\p{Cc}\\p{Zl}\\p{Zp}]", "_")
            + ".py";
  }

  private String text() {
    DumperOptions style = new DumperOptions();
    style.setDefaultFlowStyle(DumperOptions.FlowStyle.FLOW);
    style.setSplitLines(false);
    Yaml yaml = new Yaml(style);
    StringBuilder text =
        new StringBuilder(
            """
        # What forkcheck assess ran. forkcheck run repeats its figures, and you can add to it.
        # A figure with the caveat stopped_early was cut short, and comes out differently.
        version: 1
        name: assessment
        protocols:
        """);
    assessment.readings().stream()
        .filter(reading -> reading.question().aspect() != Aspect.WAIT)
        .forEach(reading -> text.append("  - ").append(yaml.dump(entry(reading))));
    if (!waitCommands().isEmpty()) {
      text.append(
          "# These commands repeat the waits for a payment, if you run them in this folder:\n");
      waitCommands().forEach(command -> text.append("#   ").append(command).append('\n'));
    }
    return text.toString();
  }

  private Map<String, Object> entry(Reading reading) {
    Contender contender = reading.contender();
    Question question = reading.question();
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", reference(contender));
    if (!contender.model().spec().params().isEmpty()) {
      Map<String, Object> params = new TreeMap<>();
      contender.model().spec().params().forEach((name, value) -> params.put(name, plain(value)));
      entry.put("params", params);
    }
    if (reading.more() instanceof Reading.OfGoal of) {
      entry.put("goal", of.goal().kind().label());
      of.goal().depth().ifPresent(depth -> entry.put("depth", depth));
      entry.put("alpha", question.point().alpha());
    } else {
      entry.put("threshold", true);
    }
    entry.put("gamma", question.point().gamma());
    entry.put(reading.method(), true);
    entry.put(question.isSearched() ? "budget" : "effort", reading.effort());
    if (!question.isSearched()) {
      entry.putAll(sampling(contender));
    }
    return entry;
  }

  /** YAML would give a whole BigDecimal a tag. */
  private static Number plain(BigDecimal value) {
    if (value.stripTrailingZeros().scale() <= 0) {
      return value.toBigIntegerExact();
    }
    return value;
  }

  private Map<String, Number> sampling(Contender contender) {
    Map<String, Number> options = new LinkedHashMap<>(Map.of("seed", assessment.seed()));
    if (contender.network().hasClock()) {
      options.put("interval", contender.network().interval());
      options.put("delay", contender.network().delay());
    }
    return options;
  }

  private String command(Reading reading) {
    Contender contender = reading.contender();
    List<String> words =
        new ArrayList<>(List.of("forkcheck", "confirmations", "--protocol", reference(contender)));
    contender
        .model()
        .spec()
        .params()
        .forEach(
            (name, value) -> words.addAll(List.of("--param", name + "=" + value.toPlainString())));
    Map<String, Number> options = new LinkedHashMap<>();
    options.put("alpha", assessment.point().alpha());
    options.put("gamma", assessment.point().gamma());
    options.put("risk", Aspect.RISK);
    options.put("precision", Examiner.PRECISION_OF_CHANCES);
    options.put("effort", reading.effort());
    options.putAll(sampling(contender));
    options.forEach(
        (name, value) ->
            words.addAll(
                List.of(
                    "--" + name,
                    value instanceof Double real ? Numbers.text(real) : value.toString())));
    return ShellWords.join(words);
  }
}
