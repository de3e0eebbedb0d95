package forkcheck.arguments;

import forkcheck.analysis.Goal;
import forkcheck.base.Work;
import forkcheck.method.Deadline;
import forkcheck.method.Method;
import forkcheck.method.Setup;
import forkcheck.method.Study;
import forkcheck.method.Workload;
import forkcheck.model.Models;
import forkcheck.option.OptionValues;
import forkcheck.terminal.BestSoFar;
import forkcheck.terminal.Console;
import java.util.List;

/** The method that a command line asks for, with its options. */
public record Request(Method method, OptionValues options, Arguments arguments) {
  /** What a command does with the model. */
  public enum Purpose {
    /** It prints one figure. */
    FIGURE,
    /** It solves at many points, so minimizing always pays. */
    THRESHOLD,
    /** It has long work to do after the method's, such as drawing or exporting. */
    FURTHER_WORK
  }

  public Setup setup(Goal goal, Purpose purpose, Console console) {
    return setup(ModelOptions.models(arguments, console), console.work(), goal, purpose, console);
  }

  /**
   * For one of several methods, which share the loaded protocol and each have a turn of the work.
   */
  Setup setup(Models models, Work work, Goal goal, Purpose purpose, Console console) {
    Models.Settings settings = ModelOptions.settings(arguments, console);
    boolean minimize = purpose == Purpose.THRESHOLD || arguments.has(ModelOptions.MINIMIZE);
    return new Setup(
        models,
        models.workers(),
        ModelOptions.spec(arguments),
        options,
        new Workload(List.of(goal), 1, minimize, settings.maxStates()),
        new Deadline.OfCommand(work, purpose == Purpose.FURTHER_WORK),
        new BestSoFar(console));
  }

  /** Call it after reading all other options, so that a slip in them costs no exploration. */
  public Study open(Goal goal, Purpose purpose, Console console) {
    Study study = method.open(setup(goal, purpose, console));
    // At once, as they may explain a failure that follows.
    study.subject().caveats().forEach(console::caveatOnce);
    return study;
  }
}
