package forkcheck.model;

import forkcheck.base.Hashes;
import forkcheck.protocol.DecisionTrees;
import forkcheck.protocol.Declarations;
import forkcheck.protocol.Protocol;
import forkcheck.python.PythonProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A protocol with its parameters set, answered from the cache as far as that reaches. */
final class LoadedProtocol {
  private final PythonProgram program;
  private final Cache cache;
  private final String key;
  private final Declarations declarations;
  private @Nullable DecisionTrees trees;
  private long savedPaths;

  LoadedProtocol(PythonProgram program, String identity, Cache cache) {
    this.program = program;
    this.cache = cache;
    key = Hashes.of(List.of(Build.ID, identity));
    declarations =
        cache
            .read(key + ".params", Declarations::readFrom)
            .orElseGet(
                () -> {
                  cache.write(key + ".params", program.declarations()::writeTo);
                  return program.declarations();
                });
  }

  Declarations declarations() {
    return declarations;
  }

  synchronized Protocol newHandle() {
    if (trees == null) {
      trees = cache.read(key + ".answers", DecisionTrees::readFrom).orElseGet(DecisionTrees::new);
    }
    return new Protocol(program, trees);
  }

  synchronized void saveAnswers() {
    if (trees != null && trees.addedPaths() > savedPaths) {
      savedPaths = trees.addedPaths();
      cache.write(key + ".answers", trees::writeTo);
    }
  }
}
