package forkcheck.protocol;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a protocol file states at module level, once its parameters are set. */
public record Declarations(
    SortedMap<String, BigDecimal> params,
    Set<String> wholeParams,
    Optional<String> canonizationRefusal,
    boolean relevantTakesBlock,
    Puzzle puzzle) {

  public Declarations {
    params = Collections.unmodifiableSortedMap(new TreeMap<>(params));
    wholeParams = Set.copyOf(wholeParams);
  }

  public void writeTo(DataOutput out) throws IOException {
    out.writeUTF(canonizationRefusal.orElse(""));
    out.writeBoolean(relevantTakesBlock);
    out.writeUTF(puzzle.line());
    out.writeInt(params.size());
    for (Map.Entry<String, BigDecimal> param : params.entrySet()) {
      out.writeUTF(param.getKey());
      out.writeUTF(param.getValue().toString());
      out.writeBoolean(wholeParams.contains(param.getKey()));
    }
  }

  public static Declarations readFrom(DataInput in) throws IOException {
    Optional<String> refusal = Optional.of(in.readUTF()).filter(reason -> !reason.isEmpty());
    boolean relevantTakesBlock = in.readBoolean();
    Puzzle puzzle = Puzzle.parse(in.readUTF());
    SortedMap<String, BigDecimal> params = new TreeMap<>();
    Set<String> whole = new HashSet<>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      params.put(name, new BigDecimal(in.readUTF()));
      if (in.readBoolean()) {
        whole.add(name);
      }
    }
    return new Declarations(params, whole, refusal, relevantTakesBlock, puzzle);
  }
}
