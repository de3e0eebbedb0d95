package forkcheck.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import forkcheck.base.AtomicFiles;
import forkcheck.mdp.Mdp;
import forkcheck.model.Model;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A CSV table that says which DAG and which actions each number of an export stands for. */
public final class StateTable {
  private static final CSVFormat CSV =
      CSVFormat.DEFAULT
          .builder()
          .setRecordSeparator('\n')
          .setHeader("state", "source_state", "actions", "description")
          .get();

  private final Model model;
  private final boolean minimized;
  private final CSVPrinter table;
  private int rows;

  private StateTable(Model model, boolean minimized, CSVPrinter table) {
    this.model = model;
    this.minimized = minimized;
    this.table = table;
  }

  /** Where the table of an export goes. */
  public static Path file(Path base) {
    return Exports.sibling(base, ".states.csv");
  }

  /** A minimized state is shown as its lowest member, whose action names it carries. */
  public static Path write(Model model, boolean minimized, Path base) {
    Path file = file(base);
    AtomicFiles.write(
        file,
        out -> {
          try (CSVPrinter table =
              CSV.print(new BufferedWriter(new OutputStreamWriter(out, UTF_8)))) {
            StateTable writer = new StateTable(model, minimized, table);
            model.describeStates(writer::row);
            table.printRecord(writer.rows, "", Exports.DONE_ACTION, "done");
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
    return file;
  }

  private void row(int sourceState, String description) {
    int state = minimized ? model.quotient().blockOf(sourceState) : sourceState;
    if (state < rows) {
      return;
    }
    Mdp mdp = minimized ? model.quotient().mdp() : model.mdp();
    StringJoiner actions = new StringJoiner(" ");
    for (int choice = mdp.firstChoice(state); choice < mdp.firstChoice(state + 1); choice++) {
      actions.add(mdp.actionName(choice));
    }
    try {
      table.printRecord(state, sourceState, actions, description);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    rows++;
  }
}
