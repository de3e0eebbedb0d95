package forkcheck.policy;

import forkcheck.base.BadInputException;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Policy;
import forkcheck.mdp.Quotient;
import forkcheck.model.Model;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Saves policies, and reads them back from our files and from the checkers'. */
public final class PolicyFiles {
  private PolicyFiles() {}

  /** Saves a policy on the source MDP, tied to that MDP by its fingerprint. */
  public static void write(Path file, Model model, Policy policy) {
    OwnFormat.write(file, model.resolved().title(), model.mdp(), policy);
  }

  /**
   * Reads a policy in any known format, told by its content. It may leave states open: whether it
   * reaches them depends on α and γ, so evaluation checks that.
   *
   * @param minimized whether a checker's policy is for the minimized export; ours never is
   * @return the policy on the source MDP
   */
  public static Policy read(Path file, Model model, boolean minimized) {
    try (PolicyText text = new PolicyText(file)) {
      if (OwnFormat.KEY_LINE.matcher(text.peek()).matches()) {
        return OwnFormat.read(text, model.resolved().title(), model.mdp());
      }
      Policy policy = fromChecker(text, exported(model, minimized));
      if (minimized) {
        return model.quotient().lift(policy);
      }
      if (meansOtherwiseIfMinimized(file, model.mdp(), model.quotient(), policy)) {
        throw text.inFile(
            "the indices fit the full and the minimized model alike, with different meanings;"
                + " add --minimize if it is for that, or export the policy with action names");
      }
      return policy;
    } catch (MisfitException e) {
      throw new BadInputException(e.getMessage() + "; " + remedy(file, model, minimized), e);
    }
  }

  /** Reads what PRISM or Storm wrote for an export of exactly this MDP. */
  public static Policy readFromChecker(Path file, Mdp exported) {
    try (PolicyText text = new PolicyText(file)) {
      return fromChecker(text, exported);
    }
  }

  private static Policy fromChecker(PolicyText text, Mdp mdp) {
    String first = text.peek();
    if (first.isEmpty()) {
      throw text.inFile("the file is empty; solve --policy-out writes a policy");
    }
    if (first.startsWith("[")) {
      return StormJson.read(text, mdp);
    }
    if (first.startsWith(StormText.RULE)) {
      return StormText.read(text, mdp);
    }
    if (PrismStrategy.LINE.matcher(first).matches()) {
      return PrismStrategy.read(text, mdp);
    }
    throw text.expected(
        "a Forkcheck policy, a PRISM strategy by index or action, or a Storm scheduler",
        String.valueOf(text.next()));
  }

  private static Mdp exported(Model model, boolean minimized) {
    return minimized ? model.quotient().mdp() : model.mdp();
  }

  /** Minimizing can merge choices without merging states, and then no count tells the two apart. */
  static boolean meansOtherwiseIfMinimized(
      Path file, Mdp source, Quotient quotient, Policy policy) {
    return quotient.mdp().states() == source.states()
        && quotient.mdp().choices() < source.choices()
        && !reread(file, quotient.mdp()).map(quotient::lift).orElse(policy).equals(policy);
  }

  private static String remedy(Path file, Model model, boolean minimized) {
    if (reread(file, exported(model, !minimized)).isPresent()) {
      return minimized
          ? "it fits the full model, so leave out --minimize"
          : "it fits the minimized model, so add --minimize";
    }
    return "give the model options of its export (from prism-lang or jani, a policy needs action"
        + " names and state valuations)";
  }

  private static Optional<Policy> reread(Path file, Mdp mdp) {
    try {
      return Files.isRegularFile(file) ? Optional.of(readFromChecker(file, mdp)) : Optional.empty();
    } catch (BadInputException misfit) {
      return Optional.empty();
    }
  }
}
