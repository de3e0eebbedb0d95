package forkcheck.results;

import static forkcheck.base.BadInputException.quote;

import forkcheck.base.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Part {@code index} of {@code count}, counted from 1. Models are dealt to the parts in turn. */
public record Shard(int index, int count) {
  /** An experiment that is not split. */
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("([0-9]{1,6})/([0-9]{1,6})");

  public Shard {
    if (count < 1) {
      throw new BadInputException("--shard needs at least one shard, as in 1/4");
    }
    if (index < 1 || index > count) {
      throw new BadInputException(
          "there is no shard %s/%s: shards count from 1, so give 1/%2$s to %2$s/%2$s"
              .formatted(index, count));
    }
  }

  public static Shard parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw new BadInputException("--shard must read I/N, as in 1/4, not " + quote(text));
    }
    return new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
  }

  public boolean owns(int job) {
    return job % count == index - 1;
  }

  /** For file names: shard-1-of-4. */
  public String label() {
    return "shard-" + index + "-of-" + count;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
