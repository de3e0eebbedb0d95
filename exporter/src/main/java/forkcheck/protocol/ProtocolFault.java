package forkcheck.protocol;

import forkcheck.base.BadInputException;
import forkcheck.dag.Blocks;
import forkcheck.dag.Dag;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A mistake in a protocol file. */
public final class ProtocolFault extends BadInputException {
  public static final String NOT_REPEATABLE =
      "it acts differently in equal situations; a protocol must draw with choose() alone, and keep nothing"
          + " in globals or elsewhere outside state";

  public ProtocolFault(String message) {
    super(message);
  }

  /** Reads as "file, line 3, in mining(): problem". */
  public static ProtocolFault in(String location, ProtocolFunction function, String problem) {
    return new ProtocolFault(location + ", in " + function.pythonName() + "(): " + problem);
  }

  /** The message without its context. */
  public String headline() {
    return String.valueOf(getMessage()).lines().findFirst().orElse("");
  }

  /** The same fault with one more line of context. */
  public ProtocolFault with(String line) {
    return new ProtocolFault(getMessage() + "\n  " + line);
  }

  /** Lists the blocks of the set, as in {@code #0 genesis; #1 on #0 by the attacker}. */
  public static String describe(Dag dag, long blocks) {
    return Arrays.stream(Blocks.toArray(blocks))
        .mapToObj(
            block ->
                block == 0
                    ? "#0 genesis"
                    : "#%s on %s by the %s"
                        .formatted(
                            block,
                            list(Blocks.toArray(dag.parents(block))),
                            Blocks.contains(dag.attackerMined(), block) ? "attacker" : "defender"))
        .collect(Collectors.joining("; "));
  }

  public static String list(int[] blocks) {
    return Arrays.stream(blocks).mapToObj(block -> "#" + block).collect(Collectors.joining(" "));
  }
}
