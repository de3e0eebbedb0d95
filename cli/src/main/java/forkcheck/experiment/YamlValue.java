package forkcheck.experiment;

import static forkcheck.base.BadInputException.quote;

import forkcheck.base.BadInputException;
import forkcheck.base.Suggestions;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in a YAML file that knows its key and its line. Children are looked at only on request,
 * so aliases that multiply or contain themselves cost nothing.
 */
record YamlValue(Path file, String key, Node node) {

  static BadInputException error(Path file, int line, String message) {
    return new BadInputException(file + ", line " + line + ": " + message);
  }

  BadInputException error(String message) {
    return error(file, line(), message);
  }

  int line() {
    return node.getStartMark().getLine() + 1;
  }

  /** Runs a check that knows nothing of files, and adds this place to its complaint. */
  <T> T checked(Supplier<T> check) {
    try {
      return check.get();
    } catch (BadInputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  boolean isEmpty() {
    return node instanceof ScalarNode scalar
        && (scalar.getValue().isBlank() || Tag.NULL.equals(scalar.getTag()));
  }

  boolean isMapping() {
    return node instanceof MappingNode;
  }

  String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw error(key + " must be a single value here, not a " + (isMapping() ? "map" : "list"));
    }
    if (isEmpty()) {
      throw error(key + " has no value; give one or remove the key");
    }
    return scalar.getValue().strip();
  }

  <T> T parse(Function<String, T> parser) {
    String text = text();
    return checked(() -> parser.apply(text));
  }

  boolean flag() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw error(key + " must be true or false, not " + quote(text()));
    };
  }

  /** The one of the known words that this value spells, in any letter case. */
  String oneOf(Collection<String> known) {
    return match(key, known);
  }

  /** The items of a list; anything else counts as a list of itself. */
  List<YamlValue> items() {
    if (!(node instanceof SequenceNode list)) {
      return List.of(this);
    }
    if (list.getValue().isEmpty()) {
      throw error(key + " is an empty list; give a value or remove the key");
    }
    return list.getValue().stream().map(item -> new YamlValue(file, key, item)).toList();
  }

  /** Like {@link #items}, for keys where an empty list makes sense. */
  List<YamlValue> itemsOrNone() {
    return node instanceof SequenceNode list && list.getValue().isEmpty() ? List.of() : items();
  }

  /** The entries of a map under the known spelling of their keys; {@code kind} names a key. */
  Map<String, YamlValue> entries(String kind, Collection<String> known) {
    if (!isMapping()) {
      throw error(key + " must be a map of 'key: value' pairs, with a space after each colon");
    }
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    withMerged().forEach(map -> ownEntries(map, kind, known).forEach(entries::putIfAbsent));
    return entries;
  }

  /** This map and those that its {@code <<} keys bring in, each once, the one that wins first. */
  private List<MappingNode> withMerged() {
    List<MappingNode> maps = new ArrayList<>();
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(node));
    while (!pending.isEmpty()) {
      Node next = pending.pop();
      if (!(next instanceof MappingNode map)) {
        throw new YamlValue(file, key, next)
            .error("<< merges a map or a list of maps, as in '<<: *base'");
      }
      if (seen.add(map)) {
        maps.add(map);
        List<YamlValue> merged =
            map.getValue().stream()
                .filter(YamlValue::isMerge)
                .flatMap(t -> new YamlValue(file, "<<", t.getValueNode()).itemsOrNone().stream())
                .toList();
        for (int i = merged.size() - 1; i >= 0; i--) {
          pending.push(merged.get(i).node);
        }
      }
    }
    return maps;
  }

  private static boolean isMerge(NodeTuple tuple) {
    return Tag.MERGE.equals(tuple.getKeyNode().getTag());
  }

  private Map<String, YamlValue> ownEntries(
      MappingNode mapping, String kind, Collection<String> known) {
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    Map<String, Integer> lines = new LinkedHashMap<>();
    YamlValue previous = this;
    for (NodeTuple tuple : mapping.getValue()) {
      if (isMerge(tuple)) {
        continue;
      }
      YamlValue written = new YamlValue(file, "a " + kind, tuple.getKeyNode());
      if (previous.formsDecimalWith(written)) {
        throw previous.decimalComma(written, "");
      }
      String name = written.match(kind, known);
      Integer first = lines.putIfAbsent(name, written.line());
      if (first != null) {
        throw written.error(
            "the " + kind + " '" + name + "' is repeated from line " + first + "; keep one");
      }
      previous = new YamlValue(file, name, tuple.getValueNode());
      entries.put(name, previous);
    }
    return entries;
  }

  /** The value under a key, without a look at the other keys. */
  List<YamlValue> peek(String name) {
    if (!isMapping()) {
      return List.of();
    }
    return withMerged().stream()
        .flatMap(map -> map.getValue().stream())
        .filter(t -> t.getKeyNode() instanceof ScalarNode k && k.getValue().equalsIgnoreCase(name))
        .map(tuple -> new YamlValue(file, name, tuple.getValueNode()))
        .limit(1)
        .toList();
  }

  /** Whether YAML has cut something like 0,33 in two: this value and the next. */
  boolean formsDecimalWith(YamlValue next) {
    return node instanceof ScalarNode whole
        && next.node instanceof ScalarNode fraction
        && whole.isPlain()
        && fraction.isPlain()
        && whole.getEndMark().getIndex() + 1 == fraction.getStartMark().getIndex()
        && whole.getValue().matches("[+-]?[0-9]+")
        && fraction.getValue().matches("[0-9]+([eE;].*)?");
  }

  BadInputException decimalComma(YamlValue next, String alternative) {
    return error(
        "%s has a comma in %s: write decimals with a point (%s.%s)%s"
            .formatted(key, quote(text() + "," + next.text()), text(), next.text(), alternative));
  }

  private String match(String kind, Collection<String> known) {
    String word = text();
    if (known.contains(word)) {
      return word;
    }
    List<String> alike = known.stream().filter(name -> fold(name).equals(fold(word))).toList();
    if (alike.size() == 1) {
      return alike.get(0);
    }
    String hint = word.contains(":") ? " (put a space after the colon)" : "";
    throw error(
        "unknown %s %s%s; %s"
            .formatted(
                kind,
                quote(word),
                hint.isEmpty() ? Suggestions.hint(word, known) : hint,
                known.isEmpty() ? "there are none" : "choose from " + String.join(", ", known)));
  }

  private static String fold(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }
}
