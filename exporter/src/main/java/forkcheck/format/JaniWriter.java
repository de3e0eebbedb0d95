package forkcheck.format;

import java.io.IOException;
import java.util.stream.Collectors;

/**
 * JANI: one automaton with a location for each state, which a checker explores in linear time. The
 * rewards and {@code done} are transient variables. No text in it needs escaping.
 */
final class JaniWriter {
  private static final String HEAD =
      """
      {
      "jani-version": 1,
      "name": "forkcheck",
      "metadata": {"description": "%s"},
      "type": "mdp",
      "actions": [%s],
      "variables": [
        %s
        {"name": "done", "type": "bool", "transient": true, "initial-value": false}
      ],
      "properties": [{"name": "%s", "expression": {
        "op": "filter", "fun": "values", "states": {"op": "initial"},
        "values": {"op": "%s", "exp": "%s", "accumulate": ["steps"], %s}
      }}],
      "system": {"elements": [{"automaton": "attack"}], "syncs": [%s]},
      "automata": [{
      "name": "attack",
      "initial-locations": ["s0"],
      """;

  private JaniWriter() {}

  static void write(NumericMdp rows, boolean terminating, TextSink out) throws IOException {
    out.text(
        HEAD.formatted(
            Exports.ORIGIN,
            perAction(rows, "{\"name\": \"@\"}"),
            perMeasure(
                rows,
                "{\"name\": \"@\", \"type\": \"real\", \"transient\": true, \"initial-value\": 0},",
                "\n  "),
            rows.task.optimized().label(),
            rows.task.least() ? "Emin" : "Emax",
            rows.task.optimized().label(),
            terminating ? "\"reach\": \"done\"" : "\"step-instant\": " + Queries.SOURCE_STEPS,
            perAction(rows, "{\"synchronise\": [\"@\"], \"result\": \"@\"}")));
    out.text("\"locations\": [\n");
    for (int state = 0; state < rows.done(); state++) {
      out.text("{\"name\":\"s").whole(state).text("\"},\n");
    }
    out.text("{\"name\":\"s").whole(rows.done());
    out.text("\",\"transient-values\":[{\"ref\":\"done\",\"value\":true}]}\n],\n\"edges\": [\n");
    for (int state = 0; state < rows.states(); state++) {
      for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
        out.text(choice == 0 ? "" : ",\n");
        edge(rows, state, choice, out);
      }
    }
    out.text("\n]\n}]\n}\n");
  }

  private static String perMeasure(NumericMdp rows, String template, String separator) {
    return rows.measures.stream()
        .map(measure -> template.replace("@", measure.label()))
        .collect(Collectors.joining(separator));
  }

  private static String perAction(NumericMdp rows, String template) {
    return rows.actionNames().stream()
        .map(name -> template.replace("@", name))
        .collect(Collectors.joining(", "));
  }

  private static void edge(NumericMdp rows, int state, int choice, TextSink out)
      throws IOException {
    out.text("{\"location\":\"s").whole(state).text("\",\"action\":\"");
    out.text(rows.actionName(choice)).text("\",\"destinations\":[");
    int successors = rows.load(choice);
    boolean earns = rows.measures.stream().anyMatch(measure -> rows.expected(measure) != 0);
    for (int i = 0; i < successors; i++) {
      out.text(i == 0 ? "" : ",").text("{\"location\":\"s").whole(rows.target(i));
      out.text("\",\"probability\":{\"exp\":").real(rows.probability(i)).text('}');
      // JANI has assignments on destinations only, so each repeats the choice's expectation.
      if (earns) {
        for (Measure measure : rows.measures) {
          out.text(measure == Measure.REWARD ? ",\"assignments\":[" : ",").text("{\"ref\":\"");
          out.text(measure.label()).text("\",\"value\":").real(rows.expected(measure)).text('}');
        }
        out.text(']');
      }
      out.text('}');
    }
    out.text("]}");
  }
}
