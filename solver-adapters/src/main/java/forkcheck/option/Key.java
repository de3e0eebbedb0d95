package forkcheck.option;

import forkcheck.base.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;

/**
 * One option: {@code force_consider} in an experiment is {@code --force-consider} on the command
 * line, with the same range, default and help.
 *
 * @param valueName what the help calls the value
 * @param words the values of a key of the kind {@code WORD}
 * @param swept whether an experiment may give it several values
 */
public record Key<T>(
    String name,
    Kind kind,
    String valueName,
    String meaning,
    List<String> words,
    Parser<T> parser,
    Optional<T> fallback,
    boolean swept) {
  /** How a value is written. */
  public enum Kind {
    FLAG,
    WORD,
    WHOLE,
    FRACTIONAL
  }

  /** Reads a value and refuses one out of range. */
  @FunctionalInterface
  public interface Parser<T> {
    /** {@code what} is the key as the user spelt it. */
    T parse(String what, String text);
  }

  public static Key<Boolean> flag(String name, String meaning) {
    return new Key<>(
        name,
        Kind.FLAG,
        "",
        meaning,
        List.of(),
        (what, text) -> Boolean.valueOf(text),
        Optional.of(false),
        true);
  }

  public static Key<Integer> whole(String name, String meaning, int min, int max) {
    return number(
        name, Kind.WHOLE, "N", meaning, (what, text) -> Numbers.whole(what, text, min, max));
  }

  /** {@code check} throws if the number is out of range. */
  public static Key<Double> decimal(
      String name, Kind kind, String valueName, String meaning, DoubleConsumer check) {
    return number(
        name,
        kind,
        valueName,
        meaning,
        (what, text) -> {
          double value = Numbers.decimal(what, text).doubleValue();
          check.accept(value);
          return value;
        });
  }

  public static <T> Key<T> number(
      String name, Kind kind, String valueName, String meaning, Parser<T> parser) {
    return new Key<>(name, kind, valueName, meaning, List.of(), parser, Optional.empty(), true);
  }

  /** {@code spelling} gives one of the words, or refuses the text. */
  public static Key<String> word(
      String name, String meaning, List<String> words, UnaryOperator<String> spelling) {
    return new Key<>(
        name,
        Kind.WORD,
        String.join("|", words),
        meaning,
        words,
        (what, text) -> spelling.apply(text),
        Optional.empty(),
        true);
  }

  public Key<T> withDefault(T value) {
    return new Key<>(name, kind, valueName, meaning, words, parser, Optional.of(value), swept);
  }

  /** The same key for a command that has other words for it, and a default of its own. */
  public Key<T> explained(String changed) {
    return new Key<>(name, kind, valueName, changed, words, parser, Optional.empty(), swept);
  }

  /** The same key, but an experiment cannot sweep it. */
  public Key<T> single() {
    return new Key<>(name, kind, valueName, meaning, words, parser, fallback, false);
  }

  /** Without the dashes in front. */
  public String optionName() {
    return name.replace('_', '-');
  }

  public String help() {
    return fallback
        .filter(value -> kind != Kind.FLAG)
        .map(
            value ->
                meaning
                    + " (default "
                    + (value instanceof Double number ? Numbers.text(number) : value)
                    + ")")
        .orElse(meaning);
  }
}
