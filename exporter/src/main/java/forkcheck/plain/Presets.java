package forkcheck.plain;

import com.oracle.graal.python.pegparser.sst.AliasTy;
import com.oracle.graal.python.pegparser.sst.ExprTy;
import com.oracle.graal.python.pegparser.sst.SSTNode;
import com.oracle.graal.python.pegparser.sst.StmtTy;
import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.base.Suggestions;
import forkcheck.protocol.Preset;
import forkcheck.protocol.ProtocolSource;
import forkcheck.protocol.ProtocolSource.SourceFile;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a protocol's presets from its text. They choose the parameters with which the file runs, so
 * they cannot depend on a run. Only who asks for them meets their faults, and a file that uses the
 * name for something else still works.
 */
public final class Presets {
  private static final List<String> KEYS = List.of("params", "interval", "delay", "note");

  private record Declared(SourceFile file, ExprTy value) {}

  private Presets() {}

  /** In the order of the file. */
  public static List<Preset> of(ProtocolSource source) {
    return declared(source, source.files().get(0), new HashSet<>())
        .map(
            found -> {
              Literals literals = new Literals(found.file());
              return literals.dict(Preset.DECLARATION, found.value()).entrySet().stream()
                  .map(entry -> preset(entry.getKey(), entry.getValue(), literals))
                  .toList();
            })
        .orElse(List.of());
  }

  public static Optional<Preset> find(ProtocolSource source, String name) {
    List<Preset> all = of(source);
    return Stream.concat(
            all.stream().filter(one -> one.name().equals(name)),
            all.stream().filter(one -> one.name().equalsIgnoreCase(name)))
        .findFirst();
  }

  public static Preset named(ProtocolSource source, String name) {
    return find(source, name)
        .orElseThrow(
            () -> {
              List<String> known = of(source).stream().map(Preset::name).toList();
              return new BadInputException(
                  "%s has no preset '%s'%s; %s"
                      .formatted(
                          source.name(),
                          name,
                          Suggestions.hint(name, known),
                          known.isEmpty()
                              ? "it declares none, and forkcheck protocols lists those that do"
                              : "it has " + String.join(", ", known)));
            });
  }

  /** What the name holds when the file ends. */
  private static Optional<Declared> declared(
      ProtocolSource source, SourceFile file, Set<SourceFile> open) {
    if (!open.add(file)) {
      return Optional.empty();
    }
    Optional<Declared> latest = Optional.empty();
    for (StmtTy node : statements(file)) {
      if (node instanceof StmtTy.Assign assign
          && assign.targets.length == 1
          && isIt(assign.targets[0])) {
        latest = Optional.of(new Declared(file, assign.value));
      } else if (node instanceof StmtTy.AnnAssign assign
          && isIt(assign.target)
          && assign.value != null) {
        latest = Optional.of(new Declared(file, assign.value));
      } else if (node instanceof StmtTy.ImportFrom from
          && Stream.of(from.names).anyMatch(Presets::bringsIt)) {
        Optional<Declared> before = latest;
        latest =
            imported(source, from.module, file)
                .flatMap(other -> declared(source, other, open))
                .or(() -> before);
      } else if (mentionsIt(node)) {
        throw new Literals(file)
            .error(
                node,
                "presets are read without running the file, so write them out in one assignment, and do not change them");
      }
    }
    open.remove(file);
    return latest;
  }

  private static List<StmtTy> statements(SourceFile file) {
    try {
      return Syntax.parseDespiteWarnings(file.text());
    } catch (Unusual | StackOverflowError unreadable) {
      throw new BadInputException(
          file.label()
              + " is not valid Python, so its presets cannot be read; forkcheck check shows where");
    }
  }

  /** A user's file imports its neighbours before the bundled files. */
  private static Optional<SourceFile> imported(
      ProtocolSource source, @Nullable String module, SourceFile importer) {
    return source.files().stream()
        .filter(
            file ->
                file.module().equals(module)
                    && !file.equals(importer)
                    && (file.bundled() || !importer.bundled()))
        .min(Comparator.comparing(SourceFile::bundled));
  }

  private static boolean bringsIt(AliasTy alias) {
    return alias.asName == null
        && (alias.name.equals("*") || alias.name.equals(Preset.DECLARATION));
  }

  private static boolean isIt(SSTNode node) {
    return node instanceof ExprTy.Name name && name.id.equals(Preset.DECLARATION);
  }

  private static boolean mentionsIt(SSTNode node) {
    return isIt(node)
        || (!(node instanceof StmtTy.FunctionDef)
            && Syntax.children(node).stream().anyMatch(Presets::mentionsIt));
  }

  private static Preset preset(String name, ExprTy node, Literals literals) {
    Map<String, ExprTy> keys = literals.dict("the preset '" + name + "'", node);
    keys.forEach(
        (key, value) -> {
          if (!KEYS.contains(key)) {
            throw literals.error(
                value,
                "a preset has no key '%s'%s; it takes %s, as in {\"params\": {\"k\": 8}, \"interval\": 75}"
                    .formatted(key, Suggestions.hint(key, KEYS), String.join(", ", KEYS)));
          }
        });
    SortedMap<String, BigDecimal> params = new TreeMap<>();
    Optional.ofNullable(keys.get("params"))
        .ifPresent(
            dict ->
                literals
                    .dict("params", dict)
                    .forEach(
                        (key, value) ->
                            params.put(
                                key,
                                new BigDecimal(
                                    Numbers.text(
                                        literals.number("the parameter " + key, value))))));
    Optional<Double> interval =
        Optional.ofNullable(keys.get("interval")).map(value -> literals.number("interval", value));
    Optional<Double> delay =
        Optional.ofNullable(keys.get("delay")).map(value -> literals.number("delay", value));
    if (interval.orElse(1.0) <= 0
        || delay.orElse(0.0) < 0
        || (delay.isPresent() && interval.isEmpty())) {
      throw literals.error(
          node,
          "in the preset '"
              + name
              + "', interval must be above 0, and delay must be 0 or more and needs an interval");
    }
    return new Preset(
        name,
        params,
        interval,
        delay,
        Optional.ofNullable(keys.get("note"))
            .map(value -> literals.text("note", value))
            .orElse(""));
  }
}
