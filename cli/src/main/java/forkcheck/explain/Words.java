package forkcheck.explain;

import forkcheck.base.Numbers;
import forkcheck.mdp.Chance;
import forkcheck.mdp.Effect;
import forkcheck.space.StatePicture.Block;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Actions, chances and numbers in plain words. */
final class Words {
  private Words() {}

  static String action(String name, Forks forks) {
    String block = "block " + name.substring(name.indexOf('_') + 1);
    return switch (name.replaceFirst("_.*", "")) {
      case "consider" -> "Consider " + block;
      case "release" -> "Release " + block;
      case "mine" ->
          "Continue: mine on " + blocks(forks.dag().attackerMinesOn()) + meanwhile(forks);
      case "wait" -> "Wait: mine on the private chain";
      case "match" -> "Match: release as many blocks as the public chain has";
      case "override" -> "Override: release one block more than the public chain has";
      default -> "Adopt: give up the private chain";
    };
  }

  private static String meanwhile(Forks forks) {
    List<String> parts = new ArrayList<>();
    if (!forks.numbers(Block::withheld).isEmpty()) {
      parts.add("withholding " + blocks(forks.numbers(Block::withheld)));
    }
    if (!forks.numbers(Block::ignored).isEmpty()) {
      parts.add("ignoring " + blocks(forks.numbers(Block::ignored)));
    }
    return parts.isEmpty() ? "" : ", " + String.join(" and ", parts);
  }

  static String chance(int chance) {
    return switch (chance) {
      case Chance.CERTAIN -> "then";
      case Chance.ATTACKER -> "the attacker finds a block";
      case Chance.DEFENDER -> "the defender finds a block";
      case Chance.ATTACKER_FIRST -> "the attacker wins the race and finds a block";
      case Chance.ATTACKER_LAST -> "the attacker loses the race and finds a block";
      case Chance.DEFENDER_FIRST -> "the attacker wins the race, the defender finds a block";
      case Chance.DEFENDER_LAST -> "the attacker loses the race, the defender finds a block";
      default -> "one of several cases";
    };
  }

  static String effect(Effect effect) {
    return effect.equals(Effect.NONE)
        ? ""
        : "the attacker earns %s for progress %s"
            .formatted(number(effect.reward()), number(effect.progress()));
  }

  static String percent(double share) {
    return share > 0 && share < 1e-4
        ? "under 0.01%"
        : String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }

  /** With the decimals that suit figures of the given size. */
  static String figure(double value, double size) {
    return BigDecimal.valueOf(value)
        .setScale(Numbers.decimalsFor(size, 6), RoundingMode.HALF_UP)
        .toPlainString();
  }

  static String number(double value) {
    return Numbers.text(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue());
  }

  static String count(int count, String noun) {
    return Numbers.grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String blocks(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
