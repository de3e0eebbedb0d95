package forkcheck.policy;

import forkcheck.base.AtomicFiles;
import forkcheck.base.Numbers;
import forkcheck.format.TextSink;
import forkcheck.mdp.Mdp;
import forkcheck.mdp.Policy;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** Our policy file: a few keys that name the model, then rows of choices in state order. */
final class OwnFormat {
  static final Pattern KEY_LINE = Pattern.compile("[\"']?([A-Za-z][\\w-]*)[\"']?\\s*:(.*)");

  private static final int VERSION = 1;
  static final String VERSION_KEY = "forkcheck-policy";
  private static final List<String> KEYS = List.of(VERSION_KEY, "model", "fingerprint", "states");
  private static final int ROW_LENGTH = 50;
  private static final String OPEN = "-";

  private final PolicyText text;
  private final Mdp mdp;
  private final PolicyHeader header;
  private final byte[] choices;
  private int states;

  private OwnFormat(PolicyText text, Mdp mdp) {
    this.text = text;
    this.mdp = mdp;
    this.choices = new byte[mdp.states()];
    header = new PolicyHeader(text, KEYS, VERSION);
  }

  static void write(Path file, String title, Mdp mdp, Policy policy) {
    if (policy.states() != mdp.states()) {
      throw new IllegalArgumentException("the policy is not one on the source MDP");
    }
    String head =
        """
        %s: %s
        model: %s
        fingerprint: %s
        states: %s
        # Each row: a state, then the choice in it and in each following state. 0 is honest, - open.
        """
            .formatted(
                VERSION_KEY,
                VERSION,
                title.replaceAll("[\\p{Cc}#]", " "),
                mdp.fingerprint(),
                mdp.states());
    AtomicFiles.write(
        file,
        out -> {
          out.write(head.getBytes(StandardCharsets.UTF_8));
          TextSink.content(rows -> writeRows(policy, rows)).writeTo(out);
        });
  }

  private static void writeRows(Policy policy, TextSink out) throws IOException {
    for (int state = 0; state < policy.states(); state++) {
      if (state % ROW_LENGTH == 0) {
        out.text(state == 0 ? "" : "\n").whole(state).text(':');
      }
      if (policy.choice(state) == Policy.OPEN) {
        out.text(' ').text(OPEN);
      } else {
        out.text(' ').whole(policy.choice(state));
      }
    }
    out.text('\n');
  }

  static Policy read(PolicyText text, String title, Mdp mdp) {
    OwnFormat file = new OwnFormat(text, mdp);
    String line = file.header.following();
    file.checkModel(title);
    for (; line != null; line = text.next()) {
      file.readRow(line);
    }
    if (file.states < mdp.states()) {
      throw text.atLine(
          "the file ends after %s of %s states, so it was cut off; save it again"
              .formatted(Numbers.grouped(file.states), Numbers.grouped(mdp.states())));
    }
    return new Policy(file.choices);
  }

  private void checkModel(String title) {
    header.text(VERSION_KEY);
    if (!header.text("fingerprint").equalsIgnoreCase(mdp.fingerprint())) {
      String theirs = header.find("model").orElse("a model with another fingerprint");
      throw text.inFile(
          theirs.equalsIgnoreCase(title)
              ? "the policy is for another model: %s has changed since; solve it again"
                  .formatted(title)
              : "the policy is for another model: %s, not %s; give the options it was solved with"
                  .formatted(theirs.replaceAll("\\p{Cc}", "?"), title));
    }
    if (!header.text("states").equals(Integer.toString(mdp.states()))) {
      throw text.inFile(
          "states is " + header.text("states") + ", but the model has " + mdp.states());
    }
  }

  private void readRow(String line) {
    int colon = line.indexOf(':');
    if (colon < 0 || KEY_LINE.matcher(line).matches()) {
      throw text.expected("a row such as '" + states + ": 0 1 0'", line);
    }
    int first = text.number("the state", line.substring(0, colon));
    if (first != states) {
      throw text.atLine(
          "the row starts at state %s, but the rows before it hold %s choices"
              .formatted(first, states));
    }
    StringTokenizer words = new StringTokenizer(line.substring(colon + 1));
    while (words.hasMoreTokens()) {
      if (states == mdp.states()) {
        throw text.atLine("there are more choices than the model's " + states + " states");
      }
      choices[states] = (byte) choice(PolicyText.unquoted(words.nextToken()));
      states++;
    }
  }

  private int choice(String word) {
    if (word.equals(OPEN)) {
      return Policy.OPEN;
    }
    if (word.contains(",")) {
      throw text.expected("whole numbers separated by spaces", word);
    }
    int choice = text.number("a choice", word);
    if (choice >= mdp.choiceCount(states)) {
      throw text.atLine(Listing.noSuchChoice(mdp, states, Integer.toString(choice)));
    }
    return choice;
  }
}
