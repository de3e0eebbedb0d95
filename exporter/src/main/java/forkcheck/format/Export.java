package forkcheck.format;

import forkcheck.base.Stable;
import java.nio.file.Path;
import java.util.List;

/**
 * What an export wrote.
 *
 * @param commands a shell line that checks the files, for each checker that reads the format; none
 *     if they could answer wrongly, and then a warning says why
 * @param warnings what the user should know before running one
 */
@Stable
public record Export(List<Path> files, List<String> commands, List<String> warnings) {
  public Export {
    files = List.copyOf(files);
    commands = List.copyOf(commands);
    warnings = List.copyOf(warnings);
  }

  /** The line for the checker that the format is most at home in, or a shell comment. */
  public String command() {
    return commands.isEmpty() ? "# " + Exports.NEGATIVE_REWARDS : commands.get(0);
  }
}
