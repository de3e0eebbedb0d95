package forkcheck.format;

import forkcheck.base.AtomicFiles;
import forkcheck.base.ForkcheckException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** PRISM's explicit files: transitions, labels and a file for each reward structure. */
final class PrismExplicitWriter {
  /** What {@code -importmodel BASE.all} reads besides our files, or in place of them. */
  private static final List<String> ALSO_IMPORTED =
      List.of(".sta", ".obs", ".srew", "1.srew", ".trew");

  private final NumericMdp rows;
  private final boolean chain;

  /** A {@code chain} has one choice in each state, and is written as a DTMC with state rewards. */
  PrismExplicitWriter(NumericMdp rows, boolean chain) {
    this.rows = rows;
    this.chain = chain;
  }

  /** Returns the files in the order transitions, labels, reward structures. */
  List<Path> write(Path base) {
    Path transitions = Exports.sibling(base, ".tra");
    Path labels = Exports.sibling(base, ".lab");
    List<Path> files = new ArrayList<>(List.of(transitions, labels));
    // The transitions go first and come last, so an interrupted export cannot pass for a whole one.
    try {
      if (Files.isRegularFile(transitions)) {
        Files.delete(transitions);
      }
    } catch (IOException e) {
      throw ForkcheckException.cannot("replace " + transitions, e);
    }
    AtomicFiles.write(
        labels, "0=\"init\" 1=\"deadlock\" 2=\"done\"\n0: 0\n" + rows.done() + ": 2\n");
    for (Measure measure : rows.measures) {
      Path file = Exports.sibling(base, (measure.index() + 1) + (chain ? ".srew" : ".trew"));
      AtomicFiles.write(file, TextSink.content(out -> rewards(measure, out)));
      files.add(file);
    }
    AtomicFiles.write(transitions, TextSink.content(this::transitions));
    return files;
  }

  /** Renames the files that PRISM would mix into this model, and returns a warning for each. */
  static List<String> setAsideStrangers(Path base, int measures) {
    List<String> suffixes = new ArrayList<>(ALSO_IMPORTED);
    suffixes.add((measures + 1) + ".trew");
    List<String> warnings = new ArrayList<>();
    for (String suffix : suffixes) {
      Path file = Exports.sibling(base, suffix);
      if (!Files.isRegularFile(file)) {
        continue;
      }
      if (suffix.equals(".trew") && belongsToAnotherExport(file)) {
        warnings.add(
            file + " belongs to another export, and PRISM's .all would read it; name each file");
        continue;
      }
      Path aside = Exports.sibling(file, ".old");
      try {
        Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
      } catch (IOException e) {
        throw ForkcheckException.cannot("move " + file + " out of PRISM's way", e);
      }
      warnings.add("renamed " + file + " to " + aside + ": PRISM would read it with this model");
    }
    return warnings;
  }

  /** The export {@code m} owns {@code m1.trew}, which PRISM also takes for a part of {@code m1}. */
  private static boolean belongsToAnotherExport(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.matches(".+[1-4]\\.trew")
        && Files.exists(file.resolveSibling(name.replaceFirst("[1-4]\\.trew$", ".tra")));
  }

  private void transitions(TextSink out) throws IOException {
    counts(rows.transitions(), out);
    for (int state = 0; state < rows.states(); state++) {
      for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
        int successors = rows.load(choice);
        for (int i = 0; i < successors; i++) {
          origin(state, choice, out).whole(rows.target(i)).text(' ').real(rows.probability(i));
          if (!chain) {
            out.text(' ').text(rows.actionName(choice));
          }
          out.text('\n');
        }
      }
    }
  }

  private void rewards(Measure measure, TextSink out) throws IOException {
    out.text("# Reward structure \"").text(measure.label()).text("\"\n");
    out.text(chain ? "# State rewards\n" : "# Transition rewards\n");
    counts(chain ? rows.earningChoices(measure) : rows.earningTransitions(measure), out);
    for (int state = 0; state < rows.states(); state++) {
      for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
        int successors = rows.load(choice);
        double value = rows.expected(measure);
        if (value == 0) {
          continue;
        }
        if (chain) {
          origin(state, choice, out).real(value).text('\n');
          continue;
        }
        for (int i = 0; i < successors; i++) {
          origin(state, choice, out).whole(rows.target(i)).text(' ').real(value).text('\n');
        }
      }
    }
  }

  private void counts(long entries, TextSink out) throws IOException {
    out.whole(rows.states()).text(' ');
    if (!chain) {
      out.whole(rows.choices()).text(' ');
    }
    out.whole(entries).text('\n');
  }

  private TextSink origin(int state, int choice, TextSink out) throws IOException {
    out.whole(state).text(' ');
    return chain ? out : out.whole(choice - rows.firstChoice(state)).text(' ');
  }
}
