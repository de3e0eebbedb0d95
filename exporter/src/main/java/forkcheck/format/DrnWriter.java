package forkcheck.format;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** Storm's explicit format. */
final class DrnWriter {
  private DrnWriter() {}

  /** A {@code chain} has one choice in each state, and is declared a DTMC. */
  static void write(NumericMdp rows, boolean chain, TextSink out) throws IOException {
    out.text("// ").text(Exports.ORIGIN).text('\n');
    out.text("@type: ").text(chain ? "DTMC" : "MDP").text("\n@parameters\n\n");
    out.text("@reward_models\n")
        .text(rows.measures.stream().map(Measure::label).collect(Collectors.joining(" ")))
        .text('\n');
    out.text("@nr_states\n").whole(rows.states()).text('\n');
    out.text("@nr_choices\n").whole(rows.choices()).text("\n@model\n");
    for (int state = 0; state < rows.done(); state++) {
      out.text("state ").whole(state).text(state == 0 ? " init\n" : "\n");
      for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
        int successors = rows.load(choice);
        out.text("\taction ").text(rows.actionName(choice));
        for (Measure measure : rows.measures) {
          out.text(measure == Measure.REWARD ? " [" : ", ").real(rows.expected(measure));
        }
        out.text("]\n");
        for (int i = 0; i < successors; i++) {
          out.text("\t\t").whole(rows.target(i)).text(" : ").real(rows.probability(i)).text('\n');
        }
      }
    }
    writeDone(rows, out);
  }

  /** Storm skips a property whose rewards are all zero. What {@code done} earns never counts. */
  private static void writeDone(NumericMdp rows, TextSink out) throws IOException {
    List<String> earned =
        rows.measures.stream()
            .map(measure -> rows.earningChoices(measure) == 0 ? "1" : "0")
            .toList();
    if (earned.contains("1")) {
      out.text("// Storm refuses a reward structure that is all zero, so done earns 1 in it.\n");
    }
    out.text("state ").whole(rows.done()).text(" done\n\taction ").text(Exports.DONE_ACTION);
    out.text(" [").text(String.join(", ", earned)).text("]\n");
    out.text("\t\t").whole(rows.done()).text(" : 1\n");
  }
}
