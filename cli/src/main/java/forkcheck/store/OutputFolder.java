package forkcheck.store;

import static forkcheck.base.Folders.list;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import forkcheck.base.AtomicFiles;
import forkcheck.base.BadInputException;
import forkcheck.base.Folders;
import forkcheck.base.ForkcheckException;
import forkcheck.results.Json;
import forkcheck.results.Results;
import forkcheck.results.Shard;
import forkcheck.results.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The folder of one experiment's results, held against other runs while it is open. Opening it
 * moves the results of any other experiment to {@code earlier/}; files of other names stay.
 */
public final class OutputFolder implements AutoCloseable {
  static final String EXPORTS = "exports";
  private static final String PROGRESS = ".progress";
  private static final String IDENTITY = "experiment.json";
  private static final String JOURNALS = "job-[0-9]+\\.jsonl";
  private static final String TABLES = "(results|thresholds|crosscheck)";
  private static final String FINAL_FILES =
      TABLES
          + "\\.csv|manifest\\.json|report\\.html"
          + "|(surplus|value|states|threshold)-over-[a-z0-9-]+\\.svg";
  private static final String SHARD_FILES =
      ShardFiles.NAMES + "|" + TABLES + "\\.shard-[0-9]+-of-[0-9]+\\.csv";

  private final Path path;
  private final String fingerprint;
  private final FolderLock lock;
  private final Optional<Path> setAside;

  private OutputFolder(Path path, String fingerprint, FolderLock lock, Optional<Path> setAside) {
    this.path = path;
    this.fingerprint = fingerprint;
    this.lock = lock;
    this.setAside = setAside;
  }

  /** Other shards of the same split of the same experiment may have the folder open, too. */
  @SuppressWarnings("try") // the gate is held, not used
  public static OutputFolder open(Path path, String fingerprint, Shard shard) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(path + " is a file; give --out a folder");
    }
    try {
      Path progress = Files.createDirectories(path.resolve(PROGRESS)).toRealPath();
      try (FolderLock gate = FolderLock.take(progress.resolve("gate"))) {
        boolean foreign = holdsAnotherExperiment(path, fingerprint);
        for (Path other : list(progress, "shard-.*\\.lock")) {
          boolean sibling = other.toString().endsWith("-of-" + shard.count() + ".lock");
          if ((foreign || !sibling) && FolderLock.isHeld(other)) {
            throw busy(path);
          }
        }
        Optional<Path> setAside = foreign ? moveAside(path, allOutputs(path)) : Optional.empty();
        JsonObject identity = Json.document("forkcheck-progress", 1);
        identity.addProperty("fingerprint", fingerprint);
        AtomicFiles.write(progress.resolve(IDENTITY), Json.pretty(identity));
        // Progress must not travel with committed results, or a rerun would compute nothing.
        AtomicFiles.write(progress.resolve(".gitignore"), "*\n");
        FolderLock lock =
            FolderLock.tryTake(progress.resolve(shard.label() + ".lock"))
                .orElseThrow(() -> busy(path));
        return new OutputFolder(path, fingerprint, lock, setAside);
      }
    } catch (IOException e) {
      throw ForkcheckException.cannot("use the output folder " + path, e);
    }
  }

  public Path path() {
    return path;
  }

  /** Where the results of another experiment went, if the folder held any. */
  public Optional<Path> setAside() {
    return setAside;
  }

  /**
   * Writes the tables and the manifest of a whole experiment, each file all at once.
   *
   * @param report the plots and the page, by file name
   * @return where the files of an earlier run went, if fewer of its rows had failed
   */
  public Optional<Path> publish(Results results, Map<String, String> report) {
    Path manifest = path.resolve("manifest.json");
    try {
      boolean worse =
          Files.exists(manifest) && Manifest.hasFewerFailures(readJson(manifest), results);
      Optional<Path> better = worse ? moveAside(path, list(path, FINAL_FILES)) : Optional.empty();
      AtomicFiles.write(manifest, Manifest.of(results));
      report.forEach((name, content) -> AtomicFiles.write(path.resolve(name), content));
      writeTables(results, "");
      for (Path file : list(path, FINAL_FILES)) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".svg") && !report.containsKey(name)) {
          Files.delete(file);
        }
      }
      return better;
    } catch (IOException e) {
      throw ForkcheckException.cannot("replace the results in " + path, e);
    }
  }

  /** Writes one shard's tables, and the file that {@link ShardFiles#merge} reads. */
  public Path publishShard(Results results, Shard shard) {
    writeTables(results, "." + shard.label());
    Path file = path.resolve(shard.label() + ".json");
    ShardFiles.write(file, results);
    return file;
  }

  public Journal journal(int job) {
    return new Journal(journalFile(job), fingerprint);
  }

  public void forget(int job) {
    try {
      Files.deleteIfExists(journalFile(job));
    } catch (IOException e) {
      throw ForkcheckException.cannot("remove " + journalFile(job), e);
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw ForkcheckException.cannot("unlock " + path, e);
    }
  }

  private Path journalFile(int job) {
    return path.resolve(PROGRESS).resolve("job-" + job + ".jsonl");
  }

  private void writeTables(Results results, String suffix) {
    Map.of("thresholds", Tables.thresholds(results), "crosscheck", Tables.crosschecks(results))
        .forEach(
            (name, table) -> {
              if (!table.rows().isEmpty()) {
                AtomicFiles.write(path.resolve(name + suffix + ".csv"), table.csv());
              }
            });
    AtomicFiles.write(path.resolve("results" + suffix + ".csv"), Tables.results(results).csv());
  }

  private static boolean holdsAnotherExperiment(Path path, String fingerprint) throws IOException {
    List<String> owners = owners(path);
    return owners.isEmpty()
        ? !list(path, FINAL_FILES + "|" + SHARD_FILES).isEmpty()
        : !owners.stream().allMatch(fingerprint::equals);
  }

  /** The fingerprints that the folder's files state; "" for a file that is damaged. */
  private static List<String> owners(Path path) throws IOException {
    List<Path> files = new ArrayList<>(list(path, "manifest\\.json|" + ShardFiles.NAMES));
    files.addAll(list(path.resolve(PROGRESS), IDENTITY));
    List<String> owners = new ArrayList<>();
    for (Path file : files) {
      owners.add(Json.text(readJson(file), "fingerprint"));
    }
    return owners;
  }

  private static JsonObject readJson(Path file) throws IOException {
    return Json.parse(new String(Files.readAllBytes(file), UTF_8)).orElseGet(JsonObject::new);
  }

  private static List<Path> allOutputs(Path path) throws IOException {
    boolean ours = owners(path).stream().anyMatch(owner -> !owner.isEmpty());
    List<Path> files = new ArrayList<>(list(path.resolve(PROGRESS), JOURNALS));
    files.addAll(list(path, FINAL_FILES + "|" + SHARD_FILES));
    if (ours && Files.isDirectory(path.resolve(EXPORTS))) {
      files.addAll(list(path.resolve(EXPORTS), ExportNames.FOLDERS));
    }
    return files;
  }

  private static Optional<Path> moveAside(Path path, List<Path> files) throws IOException {
    if (files.isEmpty()) {
      return Optional.empty();
    }

    // The layout stays, so that the earlier experiment can resume with --out set to that folder.
    Path aside = Folders.nextNumbered(path.resolve("earlier"));
    Files.createDirectories(aside.resolve(PROGRESS));
    for (Path kept : list(path.resolve(PROGRESS), IDENTITY + "|\\.gitignore")) {
      Files.copy(kept, aside.resolve(path.relativize(kept)));
    }
    for (Path file : files) {
      Files.createDirectories(aside.resolve(path.relativize(file.resolveSibling("."))));
      Files.move(file, aside.resolve(path.relativize(file)));
    }
    return Optional.of(aside);
  }

  private static ForkcheckException busy(Path path) {
    return new ForkcheckException(
        "another run is writing to " + path + "; wait for it, or choose another folder with --out");
  }
}
