package forkcheck.cli;

import forkcheck.analysis.Analysis;
import forkcheck.base.BadInputException;
import forkcheck.base.Suggestions;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.model.Model;
import forkcheck.policy.PolicyFiles;
import java.nio.file.Files;
import java.util.List;
import org.apache.commons.cli.Option;

final class EvaluateCommand implements Command {
  private static final Option POLICY =
      Arguments.valued("policy", "FILE|honest", "a file of ours, of PRISM or of Storm, or honest");

  @Override
  public String name() {
    return "evaluate";
  }

  @Override
  public String synopsis() {
    return "MODEL POINT --policy FILE|honest";
  }

  @Override
  public String summary() {
    return "compute the reward per progress of a given policy";
  }

  @Override
  public String description() {
    return """
        Evaluates a policy in the steady state, at any alpha and gamma. It reads the files of
        solve --policy-out, and what the checkers write for an export: PRISM's strategies by index
        or action, and Storm's schedulers as JSON or text. Add --minimize if the export had it.

          forkcheck evaluate --protocol bitcoin --limit 6 --alpha 0.4 --gamma 0.33 --policy honest
        """;
  }

  @Override
  public List<Option> options() {
    return Arguments.join(ModelOptions.ALL, PointOptions.ALL, List.of(POLICY));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Point point = PointOptions.point(arguments);
    String source = arguments.required(POLICY);
    boolean honest = source.equalsIgnoreCase("honest");
    if (!honest && !Files.exists(Arguments.pathOf(source))) {
      throw new BadInputException(
          "there is no policy file %s%s; solve --policy-out writes one"
              .formatted(source, Suggestions.hint(source, List.of("honest"))));
    }
    Model model = ModelOptions.build(arguments, console);
    Policy policy =
        honest
            ? Policy.honest(model.mdp())
            : PolicyFiles.read(
                Arguments.pathOf(source), model, arguments.has(ModelOptions.MINIMIZE));
    Analysis analysis = new Analysis(model, false, ModelOptions.workers(arguments));
    console.result(
        new Result(model)
            .point(point)
            .word("policy", source)
            .attack(analysis.evaluate(point, policy)));
    return 0;
  }
}
