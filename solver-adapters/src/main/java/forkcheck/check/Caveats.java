package forkcheck.check;

import forkcheck.base.Build;
import forkcheck.base.Stable;
import forkcheck.model.Model;
import forkcheck.model.Models;
import forkcheck.protocol.Program;
import forkcheck.protocol.ProtocolSource;
import java.util.Collection;
import java.util.List;

/** The reasons to doubt every figure of a protocol, from a quick check that the cache remembers. */
public final class Caveats {
  private static final String BUILD = Build.of(Caveats.class);
  private static final int MAX_LENGTH = 600;

  private Caveats() {}

  /** One line each. Ask before the model's {@code Models} are closed. A classic model has none. */
  @Stable
  public static List<String> of(Model model) {
    return model.verdict(BUILD, Caveats::examine);
  }

  private static List<String> examine(ProtocolSource source, Program program) {
    String sound = source.name() + "_sound";
    boolean hasSoundVariant = source.files().get(0).bundled() && Models.names().contains(sound);
    return ProtocolCheck.quick(program).stream()
        .map(
            doubt ->
                hasSoundVariant
                    ? doubt.replace(
                        TwinRun.STALE_REMEDY,
                        "this is the paper's model, and " + sound + " keeps such blocks")
                    : doubt)
        .map(doubt -> portable(doubt, source))
        .toList();
  }

  /** Whether one of the caveats says that block numbers decide ties. */
  public static boolean concernBlockOrder(List<String> caveats) {
    return caveats.stream()
        .anyMatch(doubt -> doubt.contains(TieBreaks.BY_ORDER) || doubt.contains(TieBreaks.BY_HASH));
  }

  /** As they stand in a table or in JSON. */
  public static String joined(Collection<String> caveats) {
    return String.join(" | ", caveats);
  }

  /** One line that names files without their folders, so that it is the same wherever they lie. */
  static String portable(String doubt, ProtocolSource source) {
    String line = doubt;
    for (ProtocolSource.SourceFile file : source.files()) {
      line = file.bundled() ? line : line.replace(file.label(), file.module() + ".py");
    }
    line = line.replaceAll("\\p{Cc}", " ");
    return line.length() <= MAX_LENGTH ? line : line.substring(0, MAX_LENGTH) + "...";
  }
}
