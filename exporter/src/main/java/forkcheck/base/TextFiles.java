package forkcheck.base;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one place that decodes text which people have saved. */
public final class TextFiles {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final int STREAM_SAMPLE_BYTES = 1 << 16;

  private TextFiles() {}

  /** The whole file without a byte-order mark, and with every line ending as a line feed. */
  public static String read(Path file, int maxBytes) {
    try (InputStream in = openBytes(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new BadInputException(file + " is larger than the limit of " + maxBytes + " bytes");
      }
      StringBuilder text = new StringBuilder();
      Charset charset = charset(bytes, true);
      boolean byLine = charset.equals(LEGACY);
      BufferedReader reader =
          decode(new ByteArrayInputStream(bytes), byLine ? ISO_8859_1 : charset);
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        text.append(byLine ? decodeLine(line.getBytes(ISO_8859_1)) : line).append('\n');
      }
      if (text.indexOf("\0") >= 0) {
        throw new BadInputException(file + " is not a text file");
      }
      return text.toString();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Streams a file of any size, judging the encoding by its beginning. */
  public static BufferedReader open(Path file) {
    try {
      InputStream in = new BufferedInputStream(openBytes(file), STREAM_SAMPLE_BYTES);
      in.mark(STREAM_SAMPLE_BYTES);
      byte[] sample = in.readNBytes(STREAM_SAMPLE_BYTES);
      in.reset();
      return decode(in, charset(sample, sample.length < STREAM_SAMPLE_BYTES));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** A UTF-8 resource packaged beside a class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      if (in == null) {
        throw new ForkcheckException("the installation lacks " + name + "; build it again");
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw ForkcheckException.cannot("read the packaged " + name, e);
    }
  }

  /** One stray byte must not garble the UTF-8 in all other lines. */
  private static String decodeLine(byte[] line) {
    return new String(line, charset(line, true)).replace("\uFEFF", "");
  }

  private static InputStream openBytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder, not a file");
    }
    // The stream of a channel fails on a pipe, as it tries to seek.
    return Files.exists(file) && !Files.isRegularFile(file)
        ? new FileInputStream(file.toFile())
        : Files.newInputStream(file);
  }

  private static BufferedReader decode(InputStream in, Charset charset) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
    reader.mark(1);
    if (reader.read() != '\uFEFF') {
      reader.reset();
    }
    return reader;
  }

  private static Charset charset(byte[] sample, boolean wholeFile) {
    if (sample.length >= 2) {
      int first = sample[0] & 0xff;
      int second = sample[1] & 0xff;
      // Without a mark, UTF-16 shows in the zero half of the first ASCII character.
      if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
        return UTF_16LE;
      }
      if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
        return UTF_16BE;
      }
    }
    CharBuffer decoded = CharBuffer.allocate(sample.length);
    boolean invalid =
        UTF_8.newDecoder().decode(ByteBuffer.wrap(sample), decoded, wholeFile).isError();
    return invalid ? LEGACY : UTF_8;
  }

  private static BadInputException unreadable(Path file, IOException cause) {
    return new BadInputException(
        "cannot read " + file + ": " + ForkcheckException.reason(cause), cause);
  }
}
