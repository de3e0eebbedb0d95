package forkcheck.checker;

import forkcheck.format.Format;
import forkcheck.mdp.Horizon;

/** How to talk to one installed checker. {@link Checker} exports for it and verifies it. */
sealed interface Engine permits Prism, Storm {
  /** A checker's claim, not yet verified. */
  record Claim(double value, double seconds) {}

  String name();

  /** Starts the checker only to ask for its version. */
  String version(Run run);

  /** Where it was found, for people to read. */
  String location();

  Format format();

  /** Solves the export {@link Run#MODEL}, and writes its policy to {@link Run#POLICY}. */
  Claim optimize(Run run, String query, Horizon horizon);

  /** Evaluates the Markov chain {@link Run#MODEL}. */
  Checker.LongRun longRun(Run run);
}
