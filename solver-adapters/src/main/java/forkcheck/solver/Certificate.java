package forkcheck.solver;

import forkcheck.base.Workers;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Point;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A proof that no policy earns more per progress than {@link #upperBound}. It gives each state a
 * bound and a bias, or the bound NaN if the state cannot be reached. Its check shares no code with
 * the solver; docs/model.md gives the argument.
 */
public final class Certificate {
  /** Covers the rounding of a sum of a few products, relative to the sizes of their factors. */
  private static final double ROUNDING = 16 * 0x1p-53;

  private final double[] bound;
  private final double[] bias;

  /** Takes over the arrays without copying them. */
  public Certificate(double[] bound, double[] bias) {
    this.bound = bound;
    this.bias = bias;
  }

  public double upperBound() {
    return bound[0];
  }

  /**
   * Checks every choice once.
   *
   * @param entryOf maps the MDP's states to the certificate's, which may be those of a quotient
   */
  public boolean holdsFor(Mdp mdp, IntUnaryOperator entryOf, Point point, Workers workers) {
    double[] probability =
        IntStream.rangeClosed(0, Chance.CERTAIN).mapToDouble(point::probability).toArray();
    AtomicBoolean holds =
        new AtomicBoolean(entryOf.applyAsInt(0) == 0 && Double.isFinite(bound[0]));
    workers.forRanges(
        0,
        mdp.states(),
        (from, to) -> {
          for (int state = from; state < to; state++) {
            int entry = entryOf.applyAsInt(state);
            for (int c = mdp.firstChoice(state); c < mdp.firstChoice(state + 1); c++) {
              if (!Double.isNaN(bound[entry]) && !holdsFor(mdp, entryOf, probability, entry, c)) {
                holds.set(false);
              }
            }
          }
        });
    return holds.get();
  }

  private boolean holdsFor(
      Mdp mdp, IntUnaryOperator entryOf, double[] probability, int entry, int choice) {
    double boundChange = 0;
    double excess = 0;
    boolean keepsBound = true;
    int terms = mdp.firstOutcome(choice + 1) - mdp.firstOutcome(choice);
    double rounding = ROUNDING * Math.max(1, terms / (double) Chance.CASES);
    for (int o = mdp.firstOutcome(choice); o < mdp.firstOutcome(choice + 1); o++) {
      double p = probability[mdp.chance(o)] * mdp.weight(o);
      if (p > 0) {
        int next = entryOf.applyAsInt(mdp.target(o));
        double change = bound[next] - bound[entry];
        keepsBound &= change == 0;
        boundChange += p * (change + rounding * Math.abs(change));
        Effect effect = mdp.effect(o);
        double price = bound[entry] * effect.progress();
        double step = bias[next] - bias[entry];
        double size = Math.abs(effect.reward()) + Math.abs(price) + Math.abs(step);
        excess += p * (effect.reward() - price + step + rounding * size);
      }
    }
    // A NaN, such as the bound of a state wrongly called unreachable, fails either comparison.
    return keepsBound ? excess <= 0 : boundChange <= 0;
  }
}
