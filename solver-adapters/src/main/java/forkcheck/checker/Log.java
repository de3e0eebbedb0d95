package forkcheck.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import forkcheck.base.ForkcheckException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a checker printed. */
record Log(String text) {
  private static final int END_BYTES = 1 << 20;
  private static final int QUOTED_LINES = 4;
  private static final int QUOTED_LENGTH = 300;
  private static final Pattern COMPLAINT =
      Pattern.compile("(?i)error|exception|converge|abort|bad_alloc|out of memory");
  private static final Pattern STACK_FRAME = Pattern.compile("\\s+at .*");

  /** These lines repeat the user's words, which must not pass for the checker's. */
  private static final Pattern ECHO =
      Pattern.compile(
          "(?m)^((NOTE: )?Picked up \\w+|Command line arguments|Current working directory):.*");

  Log {
    text = ECHO.matcher(text).replaceAll("");
  }

  /** Of a very long log, reads the beginning and the end. */
  static Log read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(END_BYTES), UTF_8);
      in.skipNBytes(Math.max(0, Files.size(file) - 2L * END_BYTES));
      return new Log(head + new String(in.readNBytes(END_BYTES), UTF_8));
    } catch (IOException e) {
      throw ForkcheckException.cannot("read " + file, e);
    }
  }

  boolean has(String regex) {
    return matcher(regex).find();
  }

  /** The first group of the first match. */
  Optional<String> find(String regex) {
    Matcher matcher = matcher(regex);
    return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  private Matcher matcher(String regex) {
    return Pattern.compile(regex, Pattern.MULTILINE).matcher(text);
  }

  /** The checker's complaints or else its last words, each line indented on a line of its own. */
  String quote() {
    List<String> lines =
        text.lines()
            .filter(line -> !line.isBlank() && !STACK_FRAME.matcher(line).matches())
            .toList();
    List<String> quoted =
        lines.stream().filter(COMPLAINT.asPredicate()).distinct().limit(QUOTED_LINES).toList();
    if (quoted.isEmpty()) {
      quoted = lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size());
    }
    return quoted.stream()
        .map(line -> line.strip().replaceAll("\\p{Cc}", " "))
        .map(line -> "\n  | " + line.substring(0, Math.min(line.length(), QUOTED_LENGTH)))
        .collect(Collectors.joining());
  }
}
