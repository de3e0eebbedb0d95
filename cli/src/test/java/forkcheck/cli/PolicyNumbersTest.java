package forkcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What evaluate makes of a policy whose state numbers are the checker's. */
class PolicyNumbersTest {
  private static final String EVALUATE =
      "evaluate --protocol fc16 --limit 3 --alpha 0.4 --gamma 0.66 --json --policy";

  @TempDir Path folder;

  private Path resource(String name) throws Exception {
    return Path.of(getClass().getResource(name).toURI());
  }

  @Test
  void aSchedulerThatFitsSeveralNumberingsGetsEachFigure() throws Exception {
    Cli run = Cli.run(EVALUATE, resource("renumbered-scheduler.txt"));
    assertThat(run.json().get("caveat").getAsString())
        .contains("cannot be checked", "prism-lang export they give 0.447040");
    assertThat(run.err()).contains("caveat", "0.447040");
  }

  @Test
  void aSchedulerThatFitsOneNumberingIsMapped() throws Exception {
    Cli run = Cli.run(EVALUATE, resource("negative-choice.json"));
    assertThat(run.number("reward_per_progress")).isCloseTo(0.44704, within(1e-9));
    assertThat(run.err()).contains("taken for Storm's numbers for a prism-lang export");
  }

  @Test
  void anIndexThatFitsNoNumberingIsQuotedAsWritten() throws Exception {
    String text = Files.readString(resource("negative-choice.json"));
    Path file =
        Files.writeString(folder.resolve("p"), text.replace("\"index\": 3,", "\"index\": 0,"));
    Cli.run(EVALUATE, file).isRefused("gives state 1 the index 0", "state valuations");
  }

  @Test
  void ourOwnFileRaisesNoDoubt() {
    Path file = folder.resolve("p");
    Cli.run("solve --protocol fc16 --limit 3 --alpha 0.4 --gamma 0.66 --json --policy-out", file)
        .json();
    Cli run = Cli.run(EVALUATE, file);
    assertThat(run.number("reward_per_progress")).isCloseTo(0.44704, within(1e-9));
    assertThat(run.err()).doesNotContain("state numbers");
  }
}
