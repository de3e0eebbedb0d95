package forkcheck.command;

import forkcheck.arguments.Arguments;
import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.Option;

/** The texts of --help. */
public final class Help {
  private static final int WIDTH = 92;
  private static final int OPTION_WIDTH = 28;

  private Help() {}

  public static String overview(List<Command> commands) {
    StringBuilder text =
        new StringBuilder(
            """
            Forkcheck finds out whether a proof-of-work protocol can be gamed.

            usage: forkcheck COMMAND [OPTIONS]

            """);
    commands.forEach(c -> text.append(entry(c.name(), c.summary(), 14)));
    return text.append(
            """

            forkcheck COMMAND --help explains a command, and forkcheck --version prints the version.
            Exit codes: 0 success, 2 bad input, 1 anything else.
            """)
        .toString();
  }

  public static String of(Command command) {
    StringBuilder text = new StringBuilder();
    text.append("usage: forkcheck ").append(command.name()).append(' ').append(command.synopsis());
    if (command.synopsis().contains("MODEL")) {
      text.append("\n  MODEL: --protocol NAME|FILE.py [--param k=3]... [--limit N]");
      text.append(" [--force-consider] [--canonize]");
    }
    if (command.synopsis().contains("POINT")) {
      text.append("\n  POINT: --alpha A --gamma G");
    }
    text.append("\n\n").append(command.description()).append("\noptions:\n");
    for (Option option : Arguments.withCommon(command.options())) {
      String term = "--" + option.getLongOpt() + (option.hasArg() ? " " + option.getArgName() : "");
      text.append(entry(term, option.getDescription(), OPTION_WIDTH));
    }
    return text.toString();
  }

  private static String entry(String term, String explanation, int indent) {
    StringBuilder text = new StringBuilder();
    StringBuilder line =
        new StringBuilder(String.format(Locale.ROOT, "  %-" + (indent - 3) + "s", term));
    for (String word : explanation.split(" ", -1)) {
      if (line.length() + word.length() >= WIDTH) {
        text.append(line).append('\n');
        line = new StringBuilder(" ".repeat(indent - 1));
      }
      line.append(' ').append(word);
    }
    return text.append(line).append('\n').toString();
  }
}
