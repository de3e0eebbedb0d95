package forkcheck.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import forkcheck.base.Version;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Collectors;

/** The unified Markov binary format, version 1.0: little-endian arrays in a tar archive. */
final class UmbWriter {
  private static final String INDEX =
      """
      {
        "format-version": 1,
        "format-revision": 0,
        "file-data": {"tool": "Forkcheck", "tool-version": "%s"},
        "transition-system": {
          "time": "discrete",
          "#players": 1,
          "#states": %s,
          "#initial-states": 1,
          "#choices": %s,
          "#choice-actions": %s,
          "#branches": %s,
          "#branch-actions": 0,
          "#observations": 0,
          "branch-probability-type": {"type": "double", "size": 64}
        },
        "annotations": {
          "aps": {
            "done": {"alias": "done", "applies-to": ["states"], "type": {"type": "bool", "size": 1}}
          },
          "rewards": {
            %s
          }
        }
      }
      """;

  private static final String REWARDS =
      """
      "@": {
              "alias": "@", "applies-to": ["choices"], "type": {"type": "double", "size": 64}
            }""";

  private final NumericMdp rows;
  private final Archive archive;

  @FunctionalInterface
  private interface Elements {
    /** Appends what belongs to one state, choice or word. */
    void put(int index, ByteBuffer buffer);
  }

  private UmbWriter(NumericMdp rows, Archive archive) {
    this.rows = rows;
    this.archive = archive;
  }

  static void write(NumericMdp rows, boolean gzip, OutputStream out) throws IOException {
    try (Archive archive = new Archive(out, gzip)) {
      UmbWriter writer = new UmbWriter(rows, archive);
      writer.index();
      writer.transitions();
      writer.actions();
      writer.annotations();
    }
  }

  private void index() throws IOException {
    int actions = rows.actionNames().size();
    String rewards =
        rows.measures.stream()
            .map(measure -> REWARDS.replace("@", measure.label()))
            .collect(Collectors.joining(",\n      "));
    text(
        "index.json",
        INDEX.formatted(
            Version.NUMBER, rows.states(), rows.choices(), actions, rows.transitions(), rewards));
  }

  private void transitions() throws IOException {
    words("state-to-choices.bin", rows.states() + 1, (s, out) -> out.putLong(rows.firstChoice(s)));
    onlyState("state-is-initial.bin", 0);
    long[] branches = {0};
    words(
        "choice-to-branches.bin",
        rows.choices() + 1,
        (choice, out) -> out.putLong(choice == 0 ? 0 : (branches[0] += rows.load(choice - 1))));
    perBranch("branch-to-target.bin", (i, out) -> out.putLong(rows.target(i)));
    perBranch("branch-to-probability.bin", (i, out) -> out.putDouble(rows.probability(i)));
  }

  private void actions() throws IOException {
    List<String> names = rows.actionNames();
    array(
        "actions/choices/values.bin",
        (long) Integer.BYTES * rows.choices(),
        rows.choices(),
        (choice, out) -> out.putInt(rows.action(choice)));
    words(
        "actions/choices/string-mapping.bin",
        names.size() + 1,
        (name, out) -> out.putLong(String.join("", names.subList(0, name)).length()));
    text("actions/choices/strings.bin", String.join("", names));
  }

  private void annotations() throws IOException {
    onlyState("annotations/aps/done/states/values.bin", rows.done());
    for (Measure measure : rows.measures) {
      words(
          "annotations/rewards/" + measure.label() + "/choices/values.bin",
          rows.choices(),
          (choice, out) -> {
            rows.load(choice);
            out.putDouble(rows.expected(measure));
          });
    }
  }

  /** A bit set over the states that holds one of them. */
  private void onlyState(String name, int state) throws IOException {
    words(
        name,
        (rows.states() - 1) / Long.SIZE + 1,
        (word, out) -> out.putLong(word == state / Long.SIZE ? 1L << (state % Long.SIZE) : 0));
  }

  private void perBranch(String name, Elements successor) throws IOException {
    array(
        name,
        Long.BYTES * rows.transitions(),
        rows.choices(),
        (choice, out) -> {
          int successors = rows.load(choice);
          for (int i = 0; i < successors; i++) {
            successor.put(i, out);
          }
        });
  }

  private void words(String name, int count, Elements elements) throws IOException {
    array(name, (long) Long.BYTES * count, count, elements);
  }

  private void array(String name, long bytes, int count, Elements elements) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    archive.add(
        name,
        bytes,
        out -> {
          for (int index = 0; index < count; index++) {
            elements.put(index, buffer);
            if (buffer.position() > buffer.capacity() / 2 || index == count - 1) {
              out.write(buffer.array(), 0, buffer.position());
              buffer.clear();
            }
          }
        });
  }

  private void text(String name, String text) throws IOException {
    archive.add(name, out -> out.write(text.getBytes(UTF_8)));
  }
}
