package forkcheck.cli;

import static forkcheck.cli.Arguments.valued;

import forkcheck.mdp.Horizon;
import forkcheck.mdp.Point;
import java.util.List;
import org.apache.commons.cli.Option;

/** The options that turn a symbolic MDP into numbers. */
final class PointOptions {
  static final Option ALPHA =
      valued("alpha", "A", "the attacker's share of the hash rate, from 0 to below 1");
  static final Option GAMMA =
      valued("gamma", "G", "the chance that the attacker's blocks arrive first, from 0 to 1");
  static final Option HORIZON =
      valued("horizon", "H", "the expected progress before termination (default 100)");
  static final List<Option> ALL = List.of(ALPHA, GAMMA);

  private PointOptions() {}

  static Point point(Arguments arguments) {
    return new Point(arguments.requiredNumber(ALPHA), arguments.requiredNumber(GAMMA));
  }

  static Horizon horizon(Arguments arguments) {
    return arguments.number(HORIZON).map(Horizon::new).orElse(Horizon.DEFAULT);
  }
}
