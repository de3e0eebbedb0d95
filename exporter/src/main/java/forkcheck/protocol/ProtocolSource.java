package forkcheck.protocol;

import forkcheck.base.BadInputException;
import forkcheck.base.Hashes;
import forkcheck.base.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The text of a protocol and of every file that it could import. Python sees nothing else, so
 * {@link #hash} covers all that can affect the protocol.
 *
 * @param files the protocol's own file first
 */
public record ProtocolSource(String name, List<SourceFile> files) {
  public static final List<String> BUNDLED =
      List.of(
          "bitcoin",
          "ethereum",
          "byzantium",
          "ghostdag",
          "parallel",
          "ethereum_sound",
          "byzantium_sound",
          "parallel_sound",
          "bitcoin_random_tie",
          "bitcoin_hash_tie",
          "ghost",
          "ethereum_deployed",
          "kaspa",
          "reward_splitting",
          "fruitchains",
          "strongchain",
          "colordag",
          "parallel_tree",
          "parallel_dag",
          "publish_or_perish",
          "share_or_perish",
          "bitcoin_penalty",
          "bitcoin_checkpoint");

  /** A bundled file that protocols import, and that is none itself. */
  private static final String HELPERS = "main_chain";

  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final int MAX_FILES = 64;
  private static final Pattern IMPORT = Pattern.compile("\\b(?:from|import)\\b[^\\n#]*");
  private static final Pattern CLOSING_PRESETS =
      Pattern.compile("\\n\\n" + Preset.DECLARATION + " = \\{\\n( {4}.*\\n)*+}\\n\\z");
  private static final Pattern WORD = Pattern.compile("\\w+", Pattern.UNICODE_CHARACTER_CLASS);

  /**
   * One file. A user's file imports its neighbours first and bundled protocols second. A bundled
   * one imports only bundled ones.
   *
   * @param label what messages call it
   */
  public record SourceFile(String module, boolean bundled, String label, String text) {}

  public static ProtocolSource bundled(String name) {
    return collect(name, bundledFile(name), null);
  }

  public static ProtocolSource read(Path file) {
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.py$", "");
    return collect(name, userFile(name, file), file);
  }

  /**
   * The presets that end a bundled file are no part of the protocol, unless a user's file could
   * read them. So they outdate no stored policy.
   */
  public String hash() {
    boolean isRead =
        files.stream().anyMatch(f -> !f.bundled() && f.text().contains(Preset.DECLARATION));
    List<String> parts = new ArrayList<>();
    for (SourceFile file : files) {
      String text =
          file.bundled() && !isRead
              ? CLOSING_PRESETS.matcher(file.text()).replaceFirst("")
              : file.text();
      parts.addAll(List.of(file.module(), String.valueOf(file.bundled()), text));
    }
    return Hashes.of(parts);
  }

  public String label() {
    return files.get(0).label();
  }

  private static ProtocolSource collect(String name, SourceFile main, @Nullable Path mainPath) {
    List<SourceFile> files = new ArrayList<>(List.of(main));
    for (int i = 0; i < files.size(); i++) {
      SourceFile importer = files.get(i);
      for (String module : wordsOnImportLines(importer.text())) {
        // A copy named ethereum.py that imports from ethereum means the bundled one.
        boolean local = !importer.bundled() && !module.equals(importer.module());
        find(module, local ? mainPath : null)
            .filter(found -> !files.contains(found))
            .ifPresent(files::add);
      }
      if (files.size() > MAX_FILES) {
        throw new BadInputException(main.label() + " builds on more than " + MAX_FILES + " files");
      }
    }
    return new ProtocolSource(name, List.copyOf(files));
  }

  /** The modules that import statements name, and perhaps a few words more. */
  private static List<String> wordsOnImportLines(String text) {
    List<String> words = new ArrayList<>();
    for (Matcher line = IMPORT.matcher(text.replace("\\\n", " ")); line.find(); ) {
      long wanted = line.group().startsWith("from") ? 1 : Long.MAX_VALUE;
      for (String statement : line.group().split(";", -1)) {
        WORD.matcher(statement).results().skip(1).limit(wanted).forEach(w -> words.add(w.group()));
        wanted = Long.MAX_VALUE;
      }
    }
    return words.stream().distinct().toList();
  }

  private static Optional<SourceFile> find(String module, @Nullable Path neighbour) {
    if (neighbour != null && isBeside(neighbour, module + ".py")) {
      return Optional.of(userFile(module, neighbour.resolveSibling(module + ".py")));
    }
    return BUNDLED.contains(module) || module.equals(HELPERS)
        ? Optional.of(bundledFile(module))
        : Optional.empty();
  }

  /** As in Python, case counts, also where the file system ignores it. */
  private static boolean isBeside(Path neighbour, String name) {
    Path file = neighbour.toAbsolutePath().resolveSibling(name);
    if (!Files.isRegularFile(file)) {
      return false;
    }
    String[] names = file.resolveSibling("").toFile().list();
    return names == null
        || Stream.of(names)
            .anyMatch(spelled -> Normalizer.normalize(spelled, Normalizer.Form.NFC).equals(name));
  }

  private static SourceFile userFile(String module, Path file) {
    return new SourceFile(module, false, file.toString(), TextFiles.read(file, MAX_FILE_BYTES));
  }

  /** The launcher names the installation's own folder, so that edits there take effect. */
  private static SourceFile bundledFile(String name) {
    String folder = System.getProperty("forkcheck.protocols");
    Path file = Path.of(String.valueOf(folder), name + ".py");
    String text =
        folder != null && Files.isRegularFile(file)
            ? TextFiles.read(file, MAX_FILE_BYTES)
            : TextFiles.resource(ProtocolSource.class, "bundled/" + name + ".py");
    return new SourceFile(name, true, "bundled " + name + ".py", text);
  }
}
