package forkcheck.format;

import forkcheck.base.AtomicFiles;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** A streamed tar archive whose bytes depend on its content alone. */
final class Archive implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final TarArchiveOutputStream tar;

  Archive(OutputStream out, boolean gzip) throws IOException {
    tar = new TarArchiveOutputStream(gzip ? compressing(out) : out);
    tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
  }

  private static OutputStream compressing(OutputStream out) throws IOException {
    GzipParameters parameters = new GzipParameters();
    parameters.setCompressionLevel(Deflater.BEST_SPEED);
    parameters.setBufferSize(BUFFER_BYTES);
    return new BufferedOutputStream(new GzipCompressorOutputStream(out, parameters), BUFFER_BYTES);
  }

  /** Produces the content twice, because tar wants the size first and memory may not hold it. */
  void add(String name, AtomicFiles.Content content) throws IOException {
    ByteCounter counter = new ByteCounter();
    content.writeTo(counter);
    add(name, counter.bytes, content);
  }

  void add(String name, long bytes, AtomicFiles.Content content) throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(name);
    entry.setSize(bytes);
    entry.setModTime(0);
    tar.putArchiveEntry(entry);
    content.writeTo(tar);
    tar.closeArchiveEntry();
  }

  @Override
  public void close() throws IOException {
    tar.close();
  }

  private static final class ByteCounter extends OutputStream {
    private long bytes;

    @Override
    public void write(int value) {
      bytes++;
    }

    @Override
    public void write(byte[] values, int offset, int length) {
      bytes += length;
    }
  }
}
