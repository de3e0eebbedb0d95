package forkcheck.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the word that a user probably meant. */
public final class Suggestions {
  private Suggestions() {}

  /** " (did you mean 'x'?)" for the nearest known word, or "" if none is near. */
  public static String hint(String word, Collection<String> known) {
    int allowed = word.length() <= 2 ? 0 : 1 + word.length() / 4;
    return known.stream()
        .filter(candidate -> Math.abs(candidate.length() - word.length()) <= allowed)
        .filter(candidate -> distance(word, candidate) <= allowed)
        .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
        .map(nearest -> " (did you mean '" + nearest + "'?)")
        .orElse("");
  }

  /** Levenshtein distance, ignoring letter case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
