package forkcheck.cli;

import forkcheck.arguments.Arguments;
import forkcheck.arguments.PresetOptions;
import forkcheck.base.BadInputException;
import forkcheck.base.ForkcheckException;
import forkcheck.base.Memory;
import forkcheck.base.StoppedException;
import forkcheck.base.Suggestions;
import forkcheck.base.Version;
import forkcheck.base.Work;
import forkcheck.command.Command;
import forkcheck.command.Commands;
import forkcheck.command.Help;
import forkcheck.method.Methods;
import forkcheck.option.Keys;
import forkcheck.terminal.Console;
import forkcheck.terminal.StatusLine;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The command line: picks the command, and turns every failure into a message and an exit code. */
public final class Main {
  private static final int FAILURE = Command.FAILURE;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] words) {
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    boolean terminal = Boolean.getBoolean("forkcheck.terminal");
    FileOutputStream err = new FileOutputStream(FileDescriptor.err);
    StatusLine line = new StatusLine(err, terminal);
    PrintStream out = line.beside(new FileOutputStream(FileDescriptor.out));
    Console console = new Console(out, line.beside(err), terminal, false);
    Supervisor supervisor = new Supervisor(console, line::tick);
    supervisor.start();
    int code = run(List.of(words), console);
    if (out.checkError() && code == 0) {
      console.log("forkcheck: cannot write to standard output");
      code = FAILURE;
    }
    supervisor.exit(code);
  }

  static String stopMessage(Work work) {
    Work.Status status = work.lastStatus();
    return "forkcheck: stopped%s%s, as %s. %s"
        .formatted(
            status.phase().isEmpty() ? "" : " while " + status.phase(),
            status.detail().isEmpty() ? "" : " (" + status.detail() + ")",
            work.reason().orElse(Work.Reason.INTERRUPTED).clause(),
            work.soFar().map(known -> "So far: " + known + ".").orElse("There is no result yet."));
  }

  static int run(List<String> words, Console console) {
    return run(words, console, Methods.BUNDLED);
  }

  static int run(List<String> words, Console console, Methods methods) {
    try {
      return console.work().run(() -> dispatch(words, console, methods));
    } catch (StoppedException e) {
      console.log(stopMessage(console.work()));
      return FAILURE;
    } catch (ForkcheckException e) {
      // Ctrl-C reaches a checker too, whose death is then no news.
      if (console.work().reason().equals(Optional.of(Work.Reason.INTERRUPTED))
          && !(e instanceof BadInputException)) {
        console.log(stopMessage(console.work()));
        return FAILURE;
      }
      console.log("forkcheck: " + e.getMessage());
      return e instanceof BadInputException ? BAD_INPUT : FAILURE;
    } catch (OutOfMemoryError e) {
      console.log("forkcheck: out of memory; try --minimize or a lower limit. " + Memory.advice());
      console.work().soFar().ifPresent(known -> console.log("So far: " + known + "."));
      return FAILURE;
    } catch (RuntimeException | StackOverflowError e) {
      if (System.getenv("FORKCHECK_DEBUG") != null) {
        throw e;
      }
      console.log(
          "forkcheck: internal error: " + e + "; please report it (FORKCHECK_DEBUG=1 shows where)");
      return FAILURE;
    }
  }

  private static int dispatch(List<String> words, Console console, Methods methods) {
    List<Command> commands = Commands.all(methods);
    if (words.isEmpty()) {
      console.err().print(Help.overview(commands));
      return BAD_INPUT;
    }
    List<String> rest = words.subList(1, words.size());
    switch (words.get(0)) {
      case "--version" ->
          console
              .out()
              .println("forkcheck " + Version.NUMBER + " (commit " + Commit.describe() + ")");
      case "--help", "-h", "help" ->
          console
              .out()
              .print(
                  rest.isEmpty() ? Help.overview(commands) : Help.of(find(rest.get(0), commands)));
      default -> {
        Command command = find(words.get(0), commands);
        Arguments arguments = command.parse(rest);
        if (!arguments.has(Arguments.HELP)) {
          arguments.given(Keys.TIME_LIMIT).ifPresent(console.work()::limitTo);
          List<String> spelledOut = new ArrayList<>();
          if (!command.readsPresets()) {
            spelledOut.addAll(
                new PresetOptions(methods, command.options(), arguments).words(console));
          }
          spelledOut.addAll(rest);
          return command.run(
              command.parse(spelledOut), console.withJson(arguments.has(Arguments.JSON)));
        }
        console.out().print(Help.of(command));
      }
    }
    return 0;
  }

  private static Command find(String name, List<Command> commands) {
    List<String> names = commands.stream().map(Command::name).toList();
    if (!names.contains(name)) {
      throw new BadInputException(
          "unknown command '%s'%s; the commands are %s"
              .formatted(name, Suggestions.hint(name, names), String.join(", ", names)));
    }
    return commands.get(names.indexOf(name));
  }
}
