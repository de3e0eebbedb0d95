package forkcheck.format;

import forkcheck.base.AtomicFiles;
import forkcheck.base.Numbers;
import it.unimi.dsi.fastutil.doubles.Double2ObjectMap;
import it.unimi.dsi.fastutil.doubles.Double2ObjectOpenHashMap;
import java.io.IOException;
import java.io.OutputStream;

/** Writes ASCII text without allocating. Each distinct real number is formatted only once. */
public final class TextSink {
  private static final int MAX_DIGITS = 19;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private final Double2ObjectMap<String> reals = new Double2ObjectOpenHashMap<>();
  private int length;

  /** Produces the text of a file. */
  @FunctionalInterface
  public interface Text {
    void writeTo(TextSink out) throws IOException;
  }

  private TextSink(OutputStream out) {
    this.out = out;
  }

  public static AtomicFiles.Content content(Text text) {
    return out -> {
      TextSink sink = new TextSink(out);
      text.writeTo(sink);
      sink.drain();
    };
  }

  public TextSink text(char character) throws IOException {
    if (length == buffer.length) {
      drain();
    }
    buffer[length++] = (byte) character;
    return this;
  }

  public TextSink text(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      text(text.charAt(i));
    }
    return this;
  }

  /** Writes a number that is not negative. */
  public TextSink whole(long number) throws IOException {
    if (length + MAX_DIGITS > buffer.length) {
      drain();
    }
    int digits = 1;
    for (long rest = number / 10; rest > 0; rest /= 10) {
      digits++;
    }
    long rest = number;
    for (int place = length + digits - 1; place >= length; place--) {
      buffer[place] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    length += digits;
    return this;
  }

  TextSink real(double number) throws IOException {
    return text(reals.computeIfAbsent(number, Numbers::text));
  }

  private void drain() throws IOException {
    out.write(buffer, 0, length);
    length = 0;
  }
}
