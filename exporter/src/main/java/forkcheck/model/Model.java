package forkcheck.model;

import forkcheck.base.Workers;
import forkcheck.explore.Replay;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Quotient;
import forkcheck.space.StateSpace;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An explored model. */
public final class Model {
  private final ResolvedSpec resolved;
  private final StateSpace space;
  private final Mdp mdp;
  private final Workers workers;
  private @Nullable Quotient quotient;

  /** Receives one state as a line of text. */
  @FunctionalInterface
  public interface Describer {
    void describe(int state, String text);
  }

  Model(ResolvedSpec resolved, StateSpace space, Mdp mdp, Workers workers) {
    this.resolved = resolved;
    this.space = space;
    this.mdp = mdp;
    this.workers = workers;
  }

  public ResolvedSpec resolved() {
    return resolved;
  }

  /** The source MDP. */
  public Mdp mdp() {
    return mdp;
  }

  /** Computed on first use. */
  public synchronized Quotient quotient() {
    if (quotient == null) {
      quotient = Quotient.of(mdp, workers);
    }
    return quotient;
  }

  /** Describes every state, in order. */
  public void describeStates(Describer describer) {
    pictureStates(state -> true, (state, picture) -> describer.describe(state, picture.text()));
  }

  /** Visits the wanted states that can be reached from the start through wanted states. */
  public void pictureStates(IntPredicate wanted, Replay.Visitor visitor) {
    Replay.walk(space, mdp, wanted, visitor);
  }
}
