package forkcheck.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * The kinds that a solution can be of. They are numbered from 1, and 0 is that of a block without a
 * kind.
 *
 * @param atLimit the kind of every block mined at the limit, or 0
 * @param place the file and line that declare it
 */
public record Puzzle(List<String> names, List<Double> shares, int atLimit, String place) {
  public static final Puzzle PLAIN = new Puzzle(List.of(), List.of(), 0, "");

  /** Reads the line of the Python runtime, whose texts are in hexadecimal. */
  public static Puzzle parse(String line) {
    String[] words = line.split(" ", -1);
    List<String> names = new ArrayList<>();
    List<Double> shares = new ArrayList<>();
    for (int i = 2; i < words.length; i += 2) {
      names.add(text(words[i]));
      shares.add(Double.valueOf(words[i + 1]));
    }
    return new Puzzle(
        List.copyOf(names), List.copyOf(shares), Integer.parseInt(words[1]) + 1, text(words[0]));
  }

  String line() {
    StringBuilder line = new StringBuilder(hex(place) + " " + (atLimit - 1));
    for (int i = 0; i < names.size(); i++) {
      line.append(' ').append(hex(names.get(i))).append(' ').append(shares.get(i));
    }
    return line.toString();
  }

  /** Empty for 0. */
  public String name(int kind) {
    return kind == 0 ? "" : names.get(kind - 1);
  }

  private static String text(String hex) {
    return new String(HexFormat.of().parseHex(hex), UTF_8);
  }

  private static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_8));
  }
}
