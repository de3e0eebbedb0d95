package forkcheck.command;

import forkcheck.arguments.Arguments;
import forkcheck.terminal.Console;
import java.util.List;
import org.apache.commons.cli.Option;

/** One command of the tool. */
public interface Command {
  /** The exit code of anything but success and bad input. */
  int FAILURE = 1;

  String name();

  /** What follows the name in a call. MODEL and POINT are explained by the help. */
  String synopsis();

  /** One line for the list of commands. */
  String summary();

  /** The text of its own help, ending in an example. */
  String description();

  /** Without --help and --json, which every command has. */
  List<Option> options();

  /** How many arguments it takes besides options. */
  default int maxOperands() {
    return 0;
  }

  /**
   * Whether it applies {@code --preset} itself. Otherwise it gets the options that the preset
   * stands for.
   */
  default boolean readsPresets() {
    return false;
  }

  default Arguments parse(List<String> words) {
    return Arguments.parse(name(), options(), maxOperands(), words);
  }

  /** Returns the exit code. */
  int run(Arguments arguments, Console console);
}
