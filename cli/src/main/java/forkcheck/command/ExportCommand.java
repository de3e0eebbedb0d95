package forkcheck.command;

import static forkcheck.arguments.Arguments.flag;
import static forkcheck.arguments.Arguments.valued;

import com.google.gson.Gson;
import forkcheck.analysis.Goal;
import forkcheck.arguments.Arguments;
import forkcheck.arguments.GoalOptions;
import forkcheck.arguments.MethodOptions;
import forkcheck.arguments.ModelOptions;
import forkcheck.arguments.PointOptions;
import forkcheck.arguments.Request;
import forkcheck.arguments.Request.Purpose;
import forkcheck.base.AtomicFiles;
import forkcheck.base.BadInputException;
import forkcheck.base.ForkcheckException;
import forkcheck.base.Work;
import forkcheck.format.Export;
import forkcheck.format.Exports;
import forkcheck.format.Format;
import forkcheck.format.Queries;
import forkcheck.format.StateTable;
import forkcheck.mdp.Horizon;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import forkcheck.method.Ability;
import forkcheck.method.Solvable;
import forkcheck.model.Model;
import forkcheck.option.Keys;
import forkcheck.output.Result;
import forkcheck.solver.ProgressCheck;
import forkcheck.terminal.Console;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.Option;

record ExportCommand(MethodOptions methods) implements Command {
  private static final Option FORMAT = valued("format", "NAME", String.join(", ", Format.labels()));
  private static final Option OUT =
      valued("out", "BASE", "the start of the files' names, such as out/bitcoin");
  private static final Option SOURCE = flag("source", "write the MDP without termination");
  private static final Option GZIP = flag("gzip", "compress; for drn and umb");
  private static final Option STATE_TABLE =
      flag("state-table", "also write BASE.states.csv, with each state's DAG and actions");

  @Override
  public String name() {
    return "export";
  }

  @Override
  public String synopsis() {
    return "MODEL POINT --format NAME --out BASE [--horizon H | --source] [--minimize]";
  }

  @Override
  public String summary() {
    return "write the MDP for PRISM, Storm or another tool";
  }

  @Override
  public String description() {
    return """
        Writes the terminating MDP, or the source MDP, with its property, and prints the command
        that checks it. The reward structures are reward and progress, state 0 is the start,
        and the last state is done. evaluate reads the policy that the checker finds.
        With --goal, the structures numerator and denominator follow, and the property is about those.

          forkcheck export --protocol bitcoin --limit 6 --alpha 0.4 --gamma 0.33 \\
            --format drn --out bitcoin
        """;
  }

  @Override
  public List<Option> options() {
    return Arguments.join(
        ModelOptions.ALL,
        PointOptions.ALL,
        GoalOptions.ALL,
        methods.all(),
        List.of(FORMAT, OUT),
        Arguments.options(Keys.HORIZON),
        List.of(SOURCE, GZIP, STATE_TABLE));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Request request = methods.request(arguments, Ability.MDP);
    Point point = PointOptions.point(arguments);
    Goal goal = GoalOptions.goal(arguments);
    Optional<Horizon> horizon = horizon(arguments);
    Format format = Format.parse(arguments.required(FORMAT));
    if (arguments.has(GZIP)) {
      format.requireGzipReader();
    }
    Path base = base(arguments.required(OUT));
    Path table = StateTable.file(base);
    for (String ending : endings(format, arguments.has(GZIP))) {
      AtomicFiles.requireWritable(Path.of(base + ending));
    }
    if (arguments.has(STATE_TABLE)) {
      AtomicFiles.requireWritable(table);
    }
    boolean minimize = arguments.has(ModelOptions.MINIMIZE);
    Solvable solvable = request.open(goal, Purpose.FURTHER_WORK, console).mdp(point, goal);
    Model model = solvable.analysis().model();
    Mdp mdp = minimize ? model.quotient().mdp() : model.mdp();

    Export export =
        Work.phase(
            "exporting",
            () ->
                Exports.write(
                    mdp, goal.ratio(), point, horizon, format, base, arguments.has(GZIP)));
    List<Path> files = new ArrayList<>(export.files());
    List<String> warnings = new ArrayList<>(export.warnings());
    if (arguments.has(STATE_TABLE)) {
      files.add(Work.phase("exporting", () -> StateTable.write(model, minimize, base)));
    } else if (Files.exists(table)) {
      warnings.add(table + " is from an earlier export; --state-table writes it anew");
    }
    if (horizon.isPresent()) {
      stalling(solvable.analysis().solved(), point).ifPresent(warnings::add);
    }
    warnings.forEach(warning -> console.log("forkcheck: warning: " + warning));

    Result result = Result.at(request.method(), solvable.subject(), goal, point);
    horizon.ifPresent(h -> result.setting("horizon", h.value()));
    result.word("format", format.label()).count("exported_states", mdp.states() + 1L);
    List<String> names = files.stream().map(Path::toString).toList();
    result.add("files", new Gson().toJsonTree(names), String.join(", ", names));
    // Scripts rely on the lines under these two keys, which may only grow at their end.
    List<String> released =
        export.commands().stream()
            .map(line -> horizon.map(h -> Queries.withPolicyIteration(line, h)).orElse(line))
            .toList();
    result.json().addProperty("command", released.isEmpty() ? null : released.get(0));
    result.json().add("commands", new Gson().toJsonTree(released));
    result.json().add("warnings", new Gson().toJsonTree(warnings));
    result.append("sound_commands", new Gson().toJsonTree(export.commands()));
    String commands = String.join("\n", export.commands());
    result.print(console, commands.isEmpty() ? "" : "\nTo check it:\n" + commands);
    return 0;
  }

  /** Of the files that an export may write. */
  private static List<String> endings(Format format, boolean gzip) {
    return switch (format) {
      case PRISM -> List.of(".tra", ".lab", "1.trew", "2.trew", "3.trew", "4.trew", ".props");
      case DRN -> List.of(gzip ? ".drn.gz" : ".drn", ".props");
      case UMB -> List.of(".umb", ".props");
      case JANI -> List.of(".jani");
      case PRISM_LANG -> List.of(".prism", ".props");
    };
  }

  private static Optional<Horizon> horizon(Arguments arguments) {
    if (!arguments.has(SOURCE)) {
      return Optional.of(PointOptions.horizon(arguments));
    }
    if (arguments.has(Keys.HORIZON)) {
      throw new BadInputException("the source MDP has no horizon; give --source or --horizon");
    }
    return Optional.empty();
  }

  private static Path base(String text) {
    if (text.endsWith("/") || text.endsWith(File.separator)) {
      throw new BadInputException(
          "--out takes the start of a file name, not a folder; try " + text + "model");
    }
    return Arguments.pathOf(text);
  }

  /** Such a model is still worth looking at in another tool, so it is written all the same. */
  private static Optional<String> stalling(Mdp mdp, Point point) {
    try {
      ProgressCheck.require(mdp, point);
      return Optional.empty();
    } catch (ForkcheckException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }
}
