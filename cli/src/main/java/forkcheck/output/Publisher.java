package forkcheck.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import forkcheck.base.AtomicFiles;
import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.report.Report;
import forkcheck.report.TextReport;
import forkcheck.results.Results;
import forkcheck.results.Shard;
import forkcheck.results.Tables;
import forkcheck.store.OutputFolder;
import forkcheck.terminal.Console;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What run and merge have in common: they write the results and tell the user about them. */
public final class Publisher {
  private static final int MAX_REASONS = 5;

  private final Console console;
  private final JsonArray experiments = new JsonArray();
  private boolean failed;

  public Publisher(Console console) {
    this.console = console;
  }

  public static void requireWritable(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file; give --out a folder");
    }
    AtomicFiles.requireWritableFolder(folder);
    for (String name :
        List.of("results.csv", "thresholds.csv", "crosscheck.csv", "manifest.json", Report.PAGE)) {
      AtomicFiles.requireWritable(folder.resolve(name));
    }
  }

  public OutputFolder open(Path path, Results.Header header, Shard shard) {
    OutputFolder folder = OutputFolder.open(path, header.fingerprint(), shard);
    folder.setAside().ifPresent(aside -> movedAside("of another or a changed experiment", aside));
    return folder;
  }

  /** Only a whole experiment gets a report. */
  public void publish(OutputFolder folder, Results results, Shard shard) {
    Path path = folder.path();
    String whereabouts;
    if (shard.equals(Shard.WHOLE)) {
      Map<String, String> report = Report.files(results);
      folder.publish(results, report).ifPresent(aside -> movedAside("with fewer failures", aside));
      whereabouts =
          "table:  %s\nreport: %s"
              .formatted(path.resolve("results.csv"), path.resolve(Report.PAGE));
    } else {
      whereabouts =
          "shard %s is in %s; when all have finished, join them with forkcheck merge"
              .formatted(shard, path);
    }
    if (console.json()) {
      experiments.add(json(path, results));
    } else {
      console.result(new JsonObject(), text(results) + whereabouts);
    }
    results.caveats().forEach(console::caveat);
    explainFailures(results);
  }

  /** Returns whether every row has succeeded. */
  public boolean finish() {
    if (console.json()) {
      JsonObject all = new JsonObject();
      all.add("experiments", experiments);
      console.result(all, "");
    }
    return !failed;
  }

  private void movedAside(String which, Path folder) {
    console.log("note: the folder held results " + which + "; they are now in " + folder);
  }

  private void explainFailures(Results results) {
    List<String> reasons = results.failures();
    if (!reasons.isEmpty()) {
      failed = true;
      console.log(
          "forkcheck: %s of the rows of %s failed; a rerun tries failed rows again"
              .formatted(Numbers.grouped(reasons.size()), results.header().name()));
      reasons.stream().distinct().limit(MAX_REASONS).forEach(why -> console.log("  " + why));
    }
  }

  private static String text(Results results) {
    return "\n" + results.header().name() + "\n" + TextReport.of(results) + "\n";
  }

  private static JsonObject json(Path folder, Results results) {
    JsonObject experiment = new JsonObject();
    experiment.addProperty("name", results.header().name());
    experiment.addProperty("folder", folder.toString());
    experiment.add("rows", Tables.results(results).json());
    experiment.add("thresholds", Tables.thresholds(results).json());
    return experiment;
  }
}
