package forkcheck.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import forkcheck.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Runs an experiment as a user does, and reads what it wrote. */
record Runs(Path file, Path out) {
  static Runs of(Path folder, String yaml) throws IOException {
    return new Runs(
        Files.writeString(folder.resolve("trial.yaml"), yaml), folder.resolve("out put"));
  }

  Runs into(String folder) {
    return new Runs(file, out.resolveSibling(folder));
  }

  Cli run(String options) {
    return Cli.run("run " + options, file, "--out", out);
  }

  Runs succeed(String options) {
    Cli run = run(options);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return this;
  }

  /** In a JVM of its own, in the checkout, to which STORM_PYTHON may be relative. */
  Process start(String options, Map<String, String> environment) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(Cli.process("run " + options, file, "--out", out));
    builder.directory(Cli.ROOT.toFile()).environment().putAll(environment);
    return builder.redirectErrorStream(true).redirectOutput(log().toFile()).start();
  }

  Path log() {
    return file.resolveSibling("log.txt");
  }

  String table() throws IOException {
    return Files.readString(out.resolve("results.csv"));
  }

  List<Map<String, String>> rows(String name) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(Files.readString(out.resolve(name)), format)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  List<String> column(String name) throws IOException {
    return rows("results.csv").stream().map(row -> row.get(name)).toList();
  }

  JsonObject manifest() throws IOException {
    return JsonParser.parseString(Files.readString(out.resolve("manifest.json"))).getAsJsonObject();
  }

  int reusedRows() throws IOException {
    return manifest().getAsJsonArray("runs").get(0).getAsJsonObject().get("reused_rows").getAsInt();
  }
}
