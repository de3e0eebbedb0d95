package forkcheck.mdp;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/** An MDP as plain bytes, for the cache and for fingerprints. */
public final class MdpBytes {
  private static final int BLOCK_INTS = 1 << 14;

  private MdpBytes() {}

  /** About how many bytes {@link #write} produces. */
  public static long size(Mdp mdp) {
    return 4L * mdp.states() + 5L * mdp.choices() + 8L * mdp.outcomes();
  }

  public static void write(Mdp mdp, DataOutput out) throws IOException {
    byte[] buffer = new byte[BLOCK_INTS * Integer.BYTES];
    for (int[] numbers : List.of(mdp.firstChoice, mdp.firstOutcome, mdp.target, mdp.label)) {
      out.writeInt(numbers.length);
      for (int done = 0, length; done < numbers.length; done += length) {
        length = Math.min(BLOCK_INTS, numbers.length - done);
        asInts(buffer).put(numbers, done, length);
        out.write(buffer, 0, length * Integer.BYTES);
      }
    }
    for (int done = 0, length; done < mdp.choices(); done += length) {
      length = Math.min(buffer.length, mdp.choices() - done);
      out.write(mdp.action, done, length);
    }
    // A negative count announces details, so that an MDP without any has the fingerprint of version
    // 1.
    boolean detailed =
        mdp.upshots().stream().anyMatch(upshot -> !upshot.detail().equals(Detail.PLAIN));
    out.writeInt(detailed ? -mdp.upshots().size() : mdp.upshots().size());
    for (Upshot upshot : mdp.upshots()) {
      out.writeDouble(upshot.effect().reward());
      out.writeDouble(upshot.effect().progress());
      if (detailed) {
        write(upshot.detail(), out);
      }
    }
    out.writeUTF(String.join(" ", mdp.actionNames()));
  }

  /** Reads what {@link #write} wrote. The caller vouches for the bytes. */
  public static Mdp read(DataInput in) throws IOException {
    int[] firstChoice = readInts(in);
    int[] firstOutcome = readInts(in);
    int[] target = readInts(in);
    int[] label = readInts(in);
    byte[] action = new byte[firstOutcome.length - 1];
    in.readFully(action);
    List<Upshot> effects = new ArrayList<>();
    int count = in.readInt();
    while (effects.size() < Math.abs(count)) {
      effects.add(
          new Upshot(
              new Effect(in.readDouble(), in.readDouble()),
              count < 0 ? readDetail(in) : Detail.PLAIN));
    }
    List<String> actionNames = List.of(in.readUTF().split(" ", -1));
    return new Mdp(firstChoice, firstOutcome, action, target, label, effects, actionNames);
  }

  private static void write(Detail detail, DataOutput out) throws IOException {
    out.writeDouble(detail.weight());
    out.writeDouble(detail.honestReward());
    out.writeBoolean(detail.mined());
    out.writeByte(detail.depth());
    out.writeBoolean(detail.atLimit());
  }

  private static Detail readDetail(DataInput in) throws IOException {
    return new Detail(
        in.readDouble(), in.readDouble(), in.readBoolean(), in.readByte(), in.readBoolean());
  }

  private static int[] readInts(DataInput in) throws IOException {
    byte[] buffer = new byte[BLOCK_INTS * Integer.BYTES];
    int[] numbers = new int[in.readInt()];
    for (int done = 0, length; done < numbers.length; done += length) {
      length = Math.min(BLOCK_INTS, numbers.length - done);
      in.readFully(buffer, 0, length * Integer.BYTES);
      asInts(buffer).get(numbers, done, length);
    }
    return numbers;
  }

  private static IntBuffer asInts(byte[] buffer) {
    return ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }
}
