package forkcheck.model;

import forkcheck.base.AtomicFiles;
import forkcheck.base.ForkcheckException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * A folder of checksummed entries. They are replaced atomically, so processes can share it without
 * locks. An entry that cannot be read or written is simply not cached.
 */
final class Cache {
  static final long MAX_ENTRY_BYTES = 2L << 30;
  private static final long MAX_TOTAL_BYTES = 8L << 30;
  private static final long ABANDONED_MILLIS = 24 * 3600 * 1000L;
  private static final String FORMAT = "forkcheck cache 1 ";
  private static final Pattern ENTRY =
      Pattern.compile("[0-9a-f]{64}\\.(model|answers|params|verdict)");
  private static final Pattern DRAFT = Pattern.compile("\\.[0-9a-f]{1,16}\\.part");
  private static final int BUFFER_BYTES = 1 << 16;

  private final Optional<Path> folder;

  interface Decoder<T> {
    T readFrom(DataInput in) throws IOException;
  }

  interface Encoder {
    void writeTo(DataOutput out) throws IOException;
  }

  Cache(Optional<Path> folder) {
    this.folder = folder;
  }

  <T> Optional<T> read(String name, Decoder<T> decoder) {
    if (folder.isEmpty()) {
      return Optional.empty();
    }
    File entry = folder.get().resolve(name).toFile();
    try (RandomAccessFile file = new RandomAccessFile(entry, "r")) {
      if (!isIntact(file)) {
        return Optional.empty();
      }
      file.seek(0);
      DataInput in =
          new DataInputStream(
              new BufferedInputStream(Channels.newInputStream(file.getChannel()), BUFFER_BYTES));
      if (!in.readUTF().equals(FORMAT + name)) {
        return Optional.empty();
      }
      entry.setLastModified(System.currentTimeMillis());
      return Optional.of(decoder.readFrom(in));
    } catch (IOException missingOrUnreadable) {
      return Optional.empty();
    }
  }

  void write(String name, Encoder encoder) {
    if (folder.isEmpty()) {
      return;
    }
    try {
      AtomicFiles.write(
          folder.get().resolve(name),
          file -> {
            CRC32C checksum = new CRC32C();
            DataOutputStream out =
                new DataOutputStream(
                    new BufferedOutputStream(
                        new CheckedOutputStream(file, checksum), BUFFER_BYTES));
            out.writeUTF(FORMAT + name);
            encoder.writeTo(out);
            out.flush();
            new DataOutputStream(file).writeInt((int) checksum.getValue());
          });
    } catch (ForkcheckException readOnlyOrFull) {
      return;
    }
    evict(folder.get().toFile(), MAX_TOTAL_BYTES);
  }

  /** Checked before decoding, so that a damaged length never becomes an allocation. */
  private static boolean isIntact(RandomAccessFile file) throws IOException {
    CRC32C checksum = new CRC32C();
    byte[] buffer = new byte[BUFFER_BYTES];
    for (long left = file.length() - Integer.BYTES; left > 0; left -= buffer.length) {
      int length = (int) Math.min(left, buffer.length);
      file.readFully(buffer, 0, length);
      checksum.update(buffer, 0, length);
    }
    return file.readInt() == (int) checksum.getValue();
  }

  /** Deletes the least recently used entries, and touches no file that is not the cache's own. */
  static void evict(File folder, long maxTotalBytes) {
    record Entry(File file, long used) {}
    List<Entry> entries = new ArrayList<>();
    for (File file : Optional.ofNullable(folder.listFiles()).orElse(new File[0])) {
      if (ENTRY.matcher(file.getName()).matches()) {
        entries.add(new Entry(file, file.lastModified()));
      } else if (DRAFT.matcher(file.getName()).matches()
          && file.lastModified() < System.currentTimeMillis() - ABANDONED_MILLIS) {
        file.delete();
      }
    }
    entries.sort(Comparator.comparingLong(Entry::used).reversed());
    long total = 0;
    for (Entry entry : entries) {
      total += entry.file().length();
      if (total > maxTotalBytes) {
        entry.file().delete();
      }
    }
  }
}
