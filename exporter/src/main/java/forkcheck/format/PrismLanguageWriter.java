package forkcheck.format;

import forkcheck.base.Numbers;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Upshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The PRISM language: a command for each choice, with α, γ and the horizon left as constants. */
final class PrismLanguageWriter {
  private final Mdp mdp;
  private final Task task;
  private final boolean terminating;
  private final TextSink out;
  private final ActionLabels actions;

  private PrismLanguageWriter(Mdp mdp, Task task, boolean terminating, TextSink out) {
    this.task = task;
    this.mdp = mdp;
    this.terminating = terminating;
    this.out = out;
    actions = new ActionLabels(mdp);
  }

  static void write(Mdp mdp, Task task, boolean terminating, TextSink out) throws IOException {
    PrismLanguageWriter writer = new PrismLanguageWriter(mdp, task, terminating, out);
    writer.constants();
    writer.module();
    for (Measure measure : task.measures()) {
      writer.rewards(measure);
    }
  }

  private void constants() throws IOException {
    out.text("// ")
        .text(Exports.ORIGIN)
        .text("\nmdp\n\nconst double alpha;\nconst double gamma;\n");
    out.text(terminating ? "const double horizon;\n" : "");
    out.text("\n// The probability that an outcome happens and the run goes on (p) or ends (q).\n");
    BitSet labels = new BitSet();
    for (int outcome = 0; outcome < mdp.outcomes(); outcome++) {
      labels.set(mdp.label(outcome));
    }
    for (int label = labels.nextSetBit(0); label >= 0; label = labels.nextSetBit(label + 1)) {
      double weight = mdp.upshots().get(Mdp.effectIndexOf(label)).detail().weight();
      String chance =
          formula(Mdp.chanceOf(label)) + (weight == 1 ? "" : "*" + Numbers.text(weight));
      Upshot upshot = mdp.upshots().get(Mdp.effectIndexOf(label));
      out.text("const double p").whole(label).text(" = ").text(chance);
      if (mayEnd(upshot)) {
        String survival = "pow(1-1/horizon, " + Numbers.text(task.ageing(upshot)) + ")";
        out.text('*').text(survival).text(";\nconst double q").whole(label).text(" = ");
        out.text(chance).text("*(1-").text(survival).text(')');
      }
      out.text(";\n");
    }
  }

  private static String formula(int chance) {
    if (chance == Chance.CERTAIN) {
      return "1";
    }
    List<String> terms = new ArrayList<>();
    addTerm(terms, "alpha", chance & Chance.ATTACKER_FIRST, chance & Chance.ATTACKER_LAST);
    addTerm(terms, "(1-alpha)", chance & Chance.DEFENDER_FIRST, chance & Chance.DEFENDER_LAST);
    return terms.size() == 1 ? terms.get(0) : "(" + String.join("+", terms) + ")";
  }

  private static void addTerm(List<String> terms, String miner, int first, int last) {
    if (first != 0) {
      terms.add(last != 0 ? miner : miner + "*gamma");
    } else if (last != 0) {
      terms.add(miner + "*(1-gamma)");
    }
  }

  private boolean mayEnd(Upshot upshot) {
    return terminating && task.ageing(upshot) != 0;
  }

  private void module() throws IOException {
    int done = mdp.states();
    out.text("\nmodule attack\n  s : [0..").whole(done).text("] init 0;\n\n");
    declareActions();
    for (int state = 0; state < done; state++) {
      for (int choice = mdp.firstChoice(state); choice < mdp.firstChoice(state + 1); choice++) {
        guard(state, choice);
        updates(choice);
      }
    }
    out.text("  [").text(Exports.DONE_ACTION).text("] s=").whole(done).text(" -> true;\n");
    out.text("endmodule\n\nlabel \"done\" = s=").whole(done).text(";\n");
  }

  private void declareActions() throws IOException {
    out.text("  // PRISM numbers a state's choices in the order in which actions first appear.\n");
    for (String action : actions.all()) {
      out.text("  [").text(action).text("] false -> true;\n");
    }
    out.text('\n');
  }

  private void guard(int state, int choice) throws IOException {
    out.text("  [").text(actions.of(state, choice)).text("] s=").whole(state);
  }

  private void updates(int choice) throws IOException {
    int first = mdp.firstOutcome(choice);
    for (int outcome = first; outcome < mdp.firstOutcome(choice + 1); outcome++) {
      out.text(outcome == first ? " -> p" : " + p").whole(mdp.label(outcome));
      out.text(":(s'=").whole(mdp.target(outcome)).text(')');
      if (mayEnd(mdp.upshot(outcome))) {
        out.text(" + q").whole(mdp.label(outcome)).text(":(s'=").whole(mdp.states()).text(')');
      }
    }
    out.text(";\n");
  }

  private void rewards(Measure measure) throws IOException {
    out.text("\nrewards \"").text(measure.label()).text("\"\n");
    for (int state = 0; state < mdp.states(); state++) {
      for (int choice = mdp.firstChoice(state); choice < mdp.firstChoice(state + 1); choice++) {
        expectation(measure, state, choice);
      }
    }
    // A structure needs at least one item.
    out.text("  [").text(Exports.DONE_ACTION).text("] true : 0;\nendrewards\n");
  }

  private void expectation(Measure measure, int state, int choice) throws IOException {
    boolean begun = false;
    for (int outcome = mdp.firstOutcome(choice);
        outcome < mdp.firstOutcome(choice + 1);
        outcome++) {
      double value = task.amount(measure, mdp.upshot(outcome));
      if (value != 0) {
        if (!begun) {
          guard(state, choice);
        }
        out.text(begun ? " + p" : " : p").whole(mdp.label(outcome)).text('*').real(value);
        begun = true;
      }
    }
    out.text(begun ? ";\n" : "");
  }
}
