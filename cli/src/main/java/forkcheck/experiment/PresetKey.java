package forkcheck.experiment;

import forkcheck.base.Numbers;
import forkcheck.method.Sampling;
import forkcheck.model.Models;
import forkcheck.protocol.Preset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * The preset that an entry names or inherits. Its values count as written at that place, so errors
 * point there.
 */
record PresetKey(Preset preset, YamlValue place) {
  static final String NAME = "preset";

  static Optional<PresetKey> read(
      Map<String, YamlValue> own, Map<String, YamlValue> top, Models models, String protocol) {
    return Optional.ofNullable(own.getOrDefault(NAME, top.get(NAME)))
        .map(place -> new PresetKey(place.parse(name -> models.preset(protocol, name)), place));
  }

  /** The keys that an entry inherits: those of the top level, and else the preset's. */
  Map<String, YamlValue> beneath(Map<String, YamlValue> top) {
    Map<String, YamlValue> inherited = new HashMap<>(top);
    Map.of(Sampling.INTERVAL.name(), preset.interval(), Sampling.DELAY.name(), preset.delay())
        .forEach(
            (key, seconds) ->
                seconds.ifPresent(
                    known ->
                        inherited.putIfAbsent(
                            key, new YamlValue(place.file(), key, scalar(Numbers.text(known))))));
    return inherited;
  }

  YamlValue params() {
    List<NodeTuple> pairs =
        preset.params().entrySet().stream()
            .map(
                param ->
                    new NodeTuple(scalar(param.getKey()), scalar(param.getValue().toPlainString())))
            .toList();
    Node at = place.node();
    return new YamlValue(
        place.file(),
        "params",
        new MappingNode(
            Tag.MAP,
            true,
            pairs,
            at.getStartMark(),
            at.getEndMark(),
            DumperOptions.FlowStyle.FLOW));
  }

  private Node scalar(String text) {
    Node at = place.node();
    return new ScalarNode(
        Tag.STR, text, at.getStartMark(), at.getEndMark(), DumperOptions.ScalarStyle.SINGLE_QUOTED);
  }
}
