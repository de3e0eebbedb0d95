package forkcheck.explain;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** How often each value occurs in the long run. A value that never occurs is absent. */
final class Tally<T extends Comparable<T>> {
  private final SortedMap<T, Double> weights = new TreeMap<>();

  void add(T value, double weight) {
    if (weight > 0) {
      weights.merge(value, weight, Double::sum);
    }
  }

  boolean isEmpty() {
    return weights.isEmpty();
  }

  /** In ascending order. */
  List<T> values() {
    return List.copyOf(weights.keySet());
  }

  boolean has(T value) {
    return weights.containsKey(value);
  }

  double weight(Predicate<T> wanted) {
    return weights.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  double total() {
    return weight(value -> true);
  }

  /** Exactly 0 or 1 only if no value or every value is wanted, however rare the others are. */
  double share(Predicate<T> wanted) {
    if (weights.keySet().stream().noneMatch(wanted)) {
      return 0;
    }
    return weights.keySet().stream().allMatch(wanted)
        ? 1
        : Math.min(Math.nextDown(1.0), weight(wanted) / total());
  }

  double shareOf(T value) {
    return share(value::equals);
  }
}
