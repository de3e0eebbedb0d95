package forkcheck.format;

import forkcheck.base.BadInputException;
import forkcheck.base.Stable;
import forkcheck.base.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The formats that a model can be exported in. */
@Stable
public enum Format {
  PRISM("prism", ".tra"),
  DRN("drn", ".drn"),
  UMB("umb", ".umb"),
  JANI("jani", ".jani"),
  PRISM_LANG("prism-lang", ".prism");

  private final String label;
  private final String extension;

  Format(String label, String extension) {
    this.label = label;
    this.extension = extension;
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(Format::label).toList();
  }

  /** Ignores letter case. */
  public static Format parse(String text) {
    int index = labels().indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException(
          "unknown format '%s'%s; the formats are %s"
              .formatted(text, Suggestions.hint(text, labels()), String.join(", ", labels())));
    }
    return values()[index];
  }

  /** The name that users select it by. */
  public String label() {
    return label;
  }

  /** Refuses compression where the format's readers could not undo it. */
  public void requireGzipReader() {
    if (this != DRN && this != UMB) {
      throw new BadInputException(
          "the checkers cannot read a compressed " + label + " export; gzip is for drn and umb");
    }
  }

  String extension() {
    return extension;
  }
}
