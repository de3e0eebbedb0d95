package forkcheck.format;

import forkcheck.mdp.Horizon;
import java.util.ArrayList;
import java.util.List;

/** What the checkers are asked, and the settings under which their answers are accurate. */
public final class Queries {
  /** The value of the terminating MDP. */
  public static final String PTO = "R{\"reward\"}max=? [F \"done\"]";

  /** PRISM's fastest accurate method. */
  public static final List<String> PRISM_METHOD = List.of("-topological", "-gs");

  /** At Storm's default, even policy iteration is off in the seventh digit. */
  public static final List<String> STORM_PRECISION = List.of("--precision", "1e-10");

  private static final double LONGEST_ITERATIVE_HORIZON = 1e4;

  static final int SOURCE_STEPS = 100;

  /** Neither checker can optimize a ratio, and this is a question that both can answer. */
  static final String SOURCE = "R{\"reward\"}max=? [C<=" + SOURCE_STEPS + "]";

  private Queries() {}

  /** The error of value iteration is about its last step times the horizon, so ε must follow. */
  public static List<String> prismAccuracy(Horizon horizon) {
    long digits = Math.min(15, 8 + (long) Math.ceil(Math.log10(horizon.value())));
    return List.of("-epsilon", "1e-" + digits, "-maxiters", "1000000");
  }

  /**
   * Storm's options, each with its value. Its default, value iteration, stops too early. At long
   * horizons its iterative equation solver cannot reach the precision, and a direct one takes over.
   */
  public static List<List<String>> stormAccuracy(Horizon horizon) {
    List<List<String>> options = new ArrayList<>();
    options.add(List.of("--minmax:method", "pi"));
    options.add(STORM_PRECISION);
    if (horizon.value() > LONGEST_ITERATIVE_HORIZON) {
      options.add(List.of("--topological:eqsolver", "eigen"));
      options.add(List.of("--eigen:method", "sparselu"));
    }
    return options;
  }

  /** The average of a measure per step of a Markov chain, in the long run. */
  public static String longRun(Measure measure) {
    return "R{\"" + measure.label() + "\"}=? [S]";
  }
}
