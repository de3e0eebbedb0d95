package forkcheck.experiment;

import static forkcheck.base.BadInputException.quote;

import forkcheck.base.BadInputException;
import forkcheck.base.Numbers;
import forkcheck.base.TextFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses a YAML file of bounded size into a tree of text. No tag is obeyed, no object built. */
final class YamlFile {
  private static final int MAX_BYTES = 32 << 20;
  private static final int MAX_DEPTH = 16;
  private static final int MAX_ALIASES = 1_000_000;

  private final Path file;
  private final String text;

  private YamlFile(Path file) {
    this.file = file;
    // Text copied from a web page has no-break spaces, which YAML would take for letters.
    this.text = TextFiles.read(file, MAX_BYTES).replace('\u00a0', ' ');
  }

  static YamlValue read(Path file) {
    return new YamlFile(file).compose();
  }

  private YamlValue compose() {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(MAX_ALIASES);
    options.setCodePointLimit(MAX_BYTES);
    Parser parser = new Guard(new ParserImpl(new StreamReader(text), options));
    try {
      Node root = new Composer(parser, new Resolver(), options).getSingleNode();
      if (root == null || new YamlValue(file, "", root).isEmpty()) {
        throw error(1, "the file is empty; an experiment needs at least 'protocols' and 'limit'");
      }
      return new YamlValue(file, "the experiment", root);
    } catch (MarkedYAMLException e) {
      throw malformed(e);
    } catch (ReaderException e) {
      String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
      throw error(
          1 + (int) before.chars().filter(c -> c == '\n').count(),
          "YAML does not allow the character U+%04X; delete it".formatted(e.getCodePoint()));
    } catch (YAMLException | NumberFormatException e) {
      throw new BadInputException(file + " is not valid YAML: " + e.getMessage(), e);
    }
  }

  private BadInputException malformed(MarkedYAMLException cause) {
    Mark mark = cause.getProblemMark();
    int line = mark.getLine() + 1;
    String source = text.lines().skip(line - 1L).findFirst().orElse("");
    if (source.contains("\t")) {
      return error(line, "YAML does not allow a tab here; use spaces");
    }
    if (source.startsWith("```")) {
      return error(line, "a Markdown fence is not YAML; delete the lines of backticks");
    }
    if (cause.getProblem().contains("another document")) {
      return error(line, "a second document starts here; give each experiment its own file");
    }
    Mark start = cause.getContextMark();
    String context =
        start == null ? "" : " " + cause.getContext() + " from line " + (start.getLine() + 1);
    return error(
        line,
        "not valid YAML: "
            + cause.getProblem()
            + context
            + "; check the indentation, brackets and quotes");
  }

  private BadInputException error(int line, String message) {
    return YamlValue.error(file, line, message);
  }

  /** Sees each event before the composer does, which no longer tells written tags from implied. */
  private final class Guard implements Parser {
    private final Parser source;
    private int depth;
    private int aliases;

    Guard(Parser source) {
      this.source = source;
    }

    @Override
    public boolean checkEvent(Event.ID choice) {
      return source.checkEvent(choice);
    }

    @Override
    public Event peekEvent() {
      return source.peekEvent();
    }

    @Override
    public Event getEvent() {
      Event event = source.getEvent();
      int line = event.getStartMark().getLine() + 1;
      if (event instanceof ScalarEvent scalar) {
        refuseTag(line, scalar.getTag());
      } else if (event instanceof CollectionStartEvent start) {
        refuseTag(line, start.getTag());
        if (++depth > MAX_DEPTH) {
          throw error(line, "the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
        }
      } else if (event instanceof CollectionEndEvent) {
        depth--;
      } else if (event instanceof AliasEvent && ++aliases > MAX_ALIASES) {
        throw error(
            line, "there are more aliases than the limit of " + Numbers.grouped(MAX_ALIASES));
      }
      return event;
    }

    private void refuseTag(int line, @Nullable String tag) {
      if (tag != null) {
        String written = tag.replace("tag:yaml.org,2002:", "!!");
        throw error(line, "tags are not allowed; remove " + quote(written));
      }
    }
  }
}
