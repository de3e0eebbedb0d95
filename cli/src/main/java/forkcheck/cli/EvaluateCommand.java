package forkcheck.cli;

import forkcheck.analysis.Analysis;
import forkcheck.mdp.Point;
import forkcheck.mdp.Policy;
import forkcheck.model.Model;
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
        Evaluates a policy in the steady state, at any alpha and gamma.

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
    if (!source.equalsIgnoreCase("honest")) {
      throw new forkcheck.base.BadInputException("--policy takes honest");
    }
    Model model = ModelOptions.build(arguments, console);
    Analysis analysis = new Analysis(model, false, ModelOptions.workers(arguments));
    Policy policy = Policy.honest(model.mdp());
    console.result(
        new Result(model)
            .point(point)
            .word("policy", source)
            .attack(analysis.evaluate(point, policy)));
    return 0;
  }
}
