package forkcheck.assess;

import forkcheck.arena.Network;
import forkcheck.base.Numbers;
import forkcheck.model.ResolvedSpec;
import forkcheck.protocol.Preset;
import forkcheck.protocol.ProtocolSource;
import java.util.Optional;

/**
 * A protocol as an assessment runs it.
 *
 * @param name its own, unless another contender has that too
 * @param model with the parameters that the user and the preset have set
 */
public record Contender(
    String name,
    ResolvedSpec model,
    ProtocolSource source,
    Optional<Preset> preset,
    Network network) {
  /** Such as "kaspa (k=124), 0.1 s between solutions, delay 1 s". */
  public String setting() {
    String params = model.paramsText().replace(";", ", ");
    return name
        + (params.isEmpty() ? "" : " (" + params + ")")
        + (network.hasClock()
            ? ", " + Numbers.significant(network.interval(), 4) + " s between solutions"
            : "")
        + (network.delay() > 0
            ? ", delay " + Numbers.significant(network.delay(), 4) + " s"
            : ", no delay");
  }

  boolean isBundled() {
    return source.files().get(0).bundled();
  }
}
