package forkcheck.command;

import forkcheck.arguments.MethodOptions;
import forkcheck.method.Methods;
import java.util.List;

/** The commands that there are. */
public final class Commands {
  private Commands() {}

  /** In the order of the help. */
  public static List<Command> all(Methods methods) {
    MethodOptions choice = new MethodOptions(methods);
    return List.of(
        new AssessCommand(),
        new RunCommand(methods),
        new MergeCommand(),
        new ExploreCommand(choice),
        new SolveCommand(choice),
        new ExportCommand(choice),
        new EvaluateCommand(choice),
        new CrosscheckCommand(choice),
        new ThresholdCommand(choice),
        new ExplainCommand(choice),
        new ConfirmationsCommand(),
        new CheckCommand(),
        new ProtocolsCommand(),
        new DoctorCommand());
  }
}
