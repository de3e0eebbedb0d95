package forkcheck.check;

import forkcheck.protocol.Program;
import forkcheck.protocol.ProtocolFault;
import forkcheck.protocol.ProtocolFunction;

/** Runs every call twice, which shows memory or chance that the runtime's own watch misses. */
record Repeated(Program program) implements Program {
  @Override
  public Reply call(ProtocolFunction function, int block, String localText, View view) {
    Reply first = program.call(function, block, localText, view);
    if (!first.equals(program.call(function, block, localText, view))) {
      throw ProtocolFault.in(locate(function), function, ProtocolFault.NOT_REPEATABLE);
    }
    return first;
  }

  @Override
  public String locate(ProtocolFunction function) {
    return program.locate(function);
  }
}
