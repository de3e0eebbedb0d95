package forkcheck.analysis;

import forkcheck.base.BadInputException;
import forkcheck.base.Suggestions;
import forkcheck.mdp.Effect;
import forkcheck.mdp.Upshot;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** The goals that there are. A new one is a constant here. */
public enum GoalKind {
  REVENUE("reward per progress", Scale.PAY, 0, (goal, u) -> u.effect()),
  SHARE(
      "share of all rewards",
      Scale.FRACTION,
      0,
      (goal, u) ->
          new Effect(u.effect().reward(), u.effect().reward() + u.detail().honestReward())),
  INCOME("reward per block mined", Scale.PAY, 0, (goal, u) -> perBlock(u.effect().reward(), u)),
  CENSORSHIP(
      "share of the others' income destroyed",
      Scale.SHORTFALL,
      0,
      (goal, u) -> perBlock(u.detail().honestReward(), u)),
  REORG(
      "deep reorganisations per block mined",
      Scale.FRACTION,
      1,
      (goal, u) -> perBlock(Math.min(1, goal.confirmationsUndone(u)), u)),
  DOUBLE_SPEND(
      "reward and prizes per block mined",
      Scale.PAY,
      2,
      (goal, u) ->
          perBlock(
              u.effect().reward() + goal.prize().orElseThrow() * goal.confirmationsUndone(u), u));

  /** How a goal's value follows from its ratio. */
  enum Scale {
    /** The ratio, in the protocol's rewards. */
    PAY,
    /** The ratio, which has no unit. */
    FRACTION,
    /** The share by which the ratio stays below that of honest mining. */
    SHORTFALL
  }

  final Scale scale;

  @SuppressWarnings("ImmutableEnumChecker")
  final BiFunction<Goal, Upshot, Effect> terms;

  private final String meaning;
  private final int settings;

  /** With one setting it takes a depth, and with two a prize as well. */
  GoalKind(String meaning, Scale scale, int settings, BiFunction<Goal, Upshot, Effect> terms) {
    this.meaning = meaning;
    this.scale = scale;
    this.settings = settings;
    this.terms = terms;
  }

  private static Effect perBlock(double amount, Upshot upshot) {
    return new Effect(amount, upshot.detail().mined() ? 1 : 0);
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(GoalKind::label).toList();
  }

  /** Ignores letter case. */
  public static GoalKind parse(String text) {
    int index = labels().indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException(
          "unknown goal %s%s; the goals are %s"
              .formatted(
                  BadInputException.quote(text),
                  Suggestions.hint(text, labels()),
                  String.join(", ", labels())));
    }
    return values()[index];
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** What its value is, in a few words. */
  public String meaning() {
    return meaning;
  }

  public boolean takesDepth() {
    return settings >= 1;
  }

  public boolean takesPrize() {
    return settings >= 2;
  }
}
