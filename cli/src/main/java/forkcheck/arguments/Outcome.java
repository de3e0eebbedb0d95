package forkcheck.arguments;

import forkcheck.method.Claim;
import forkcheck.method.Method;
import forkcheck.method.Pto;
import forkcheck.method.Turn;
import java.util.List;
import java.util.Optional;

/**
 * The result that a command reports, and the method behind it.
 *
 * @param turns of all methods, this one included; empty if the command line has selected the method
 */
public record Outcome<T>(Method method, Optional<Pto> pto, T result, List<Turn<T>> turns) {
  /** The wording of its figure, without the advice to try a method that has had its turn. */
  public String withoutIdleAdvice(String wording) {
    return turns.isEmpty() ? wording : wording.replace(Claim.ADVICE, "");
  }
}
