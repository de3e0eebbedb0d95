package forkcheck.python;

import forkcheck.protocol.Declarations;
import forkcheck.protocol.Program;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ProtocolFunction;
import forkcheck.protocol.ProtocolSource;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.jspecify.annotations.Nullable;

/** A protocol file in GraalPy. It is loaded on first use, which a warm cache never gets to. */
public final class PythonProgram implements Program {
  private static final int BLOCK_BITS = 6;

  private final Interpreter interpreter;
  private final Map<String, BigDecimal> overrides;
  private @Nullable Loaded loaded;

  private record Loaded(
      Value call, Map<ProtocolFunction, String> locations, Declarations declarations) {}

  public PythonProgram(Interpreter interpreter, Map<String, BigDecimal> overrides) {
    this.interpreter = interpreter;
    this.overrides = Map.copyOf(overrides);
  }

  public Declarations declarations() {
    return loaded().declarations();
  }

  @Override
  public Reply call(ProtocolFunction function, int block, String localText, View view) {
    Value call = loaded().call();
    ProxyExecutable host =
        arguments -> {
          int code = arguments[0].asInt();
          return view.answer(code >> BLOCK_BITS, code & ((1 << BLOCK_BITS) - 1));
        };
    String reply;
    try {
      reply = interpreter.run(() -> call.execute(function.pythonName(), block, localText, host));
    } catch (Interpreter.Stopped stopped) {
      throw ProtocolFault.in(
          stopped.place.isEmpty() ? locate(function) : stopped.place, function, stopped.problem);
    }
    return switch (function) {
      case INIT, UPDATE -> new Reply(List.of(), reply, 0);
      case MINING, RELEVANT, HISTORY -> new Reply(blocks(reply), "", 0);
      case COINBASE, PROGRESS -> new Reply(List.of(), "", Double.parseDouble(reply));
    };
  }

  @Override
  public String locate(ProtocolFunction function) {
    return loaded().locations().getOrDefault(function, interpreter.source().label());
  }

  private synchronized Loaded loaded() {
    if (loaded == null) {
      try {
        synchronized (interpreter) {
          loaded = load();
        }
      } catch (Interpreter.Stopped stopped) {
        throw new ProtocolFault(
            (stopped.place.isEmpty() ? interpreter.source().label() : stopped.place)
                + ": "
                + stopped.problem);
      }
    }
    return loaded;
  }

  private Loaded load() {
    Value program = interpreter.newProgram();
    for (ProtocolSource.SourceFile file : interpreter.source().files()) {
      program.invokeMember("add_file", file.module(), file.bundled(), file.label(), file.text());
    }
    overrides.forEach(
        (name, value) ->
            program.invokeMember("override", name, value.stripTrailingZeros().toPlainString()));
    String[] lines = interpreter.run(() -> program.invokeMember("load")).split("\n", -1);
    SortedMap<String, BigDecimal> params = new TreeMap<>();
    Set<String> whole = new HashSet<>();
    for (int i = 0; i < lines.length - 1; i++) {
      String[] fields = lines[i].split(" ", -1);
      params.put(fields[0], new BigDecimal(fields[1]).stripTrailingZeros());
      if (Boolean.parseBoolean(fields[2])) {
        whole.add(fields[0]);
      }
    }
    Optional<String> refusal = Optional.of(lines[lines.length - 1]).filter(s -> !s.isEmpty());
    Map<ProtocolFunction, String> locations = new EnumMap<>(ProtocolFunction.class);
    for (ProtocolFunction function : ProtocolFunction.values()) {
      locations.put(function, program.invokeMember("locate", function.pythonName()).asString());
    }
    return new Loaded(
        program.getMember("call"), locations, new Declarations(params, whole, refusal));
  }

  private static List<Integer> blocks(String numbers) {
    List<Integer> blocks = new ArrayList<>();
    for (String number : numbers.split(" ", -1)) {
      if (!number.isEmpty()) {
        blocks.add(Integer.valueOf(number));
      }
    }
    return blocks;
  }
}
