package forkcheck.cli;

import forkcheck.model.Model;
import java.util.List;
import org.apache.commons.cli.Option;

final class ExploreCommand implements Command {
  @Override
  public String name() {
    return "explore";
  }

  @Override
  public String synopsis() {
    return "MODEL [--minimize]";
  }

  @Override
  public String summary() {
    return "build the MDP and print its size";
  }

  @Override
  public String description() {
    return """
        Explores every way to withhold and ignore blocks. One model serves every alpha and
        gamma, and is kept in the cache. Each further block of --limit makes it about ten
        times larger.

          forkcheck explore --protocol ethereum --param h=3 --limit 6
        """;
  }

  @Override
  public List<Option> options() {
    return ModelOptions.ALL;
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Model model = ModelOptions.build(arguments, console);
    Result result =
        new Result(model)
            .count("choices", model.mdp().choices())
            .count("outcomes", model.mdp().outcomes());
    if (arguments.has(ModelOptions.MINIMIZE)) {
      result.count("minimized_states", model.quotient().mdp().states());
    }
    console.result(result);
    return 0;
  }
}
