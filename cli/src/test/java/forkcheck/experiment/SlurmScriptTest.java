package forkcheck.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the script makes of Slurm's variables, with echo in place of the launcher. */
class SlurmScriptTest {
  private static String task(int id, int min, int max, int count) throws Exception {
    String script = Cli.ROOT.resolve("configs/slurm-array.sh").toString();
    ProcessBuilder builder = new ProcessBuilder("bash", script, "my.yaml", "out", "--no-cache");
    builder.environment().putAll(Map.of("FORKCHECK", "echo", "SLURM_CPUS_PER_TASK", "3"));
    Map.of("ID", id, "MIN", min, "MAX", max, "COUNT", count)
        .forEach((key, value) -> builder.environment().put("SLURM_ARRAY_TASK_" + key, "" + value));
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() + " " + output.strip();
  }

  @Test
  void aTaskRunsItsShard() throws Exception {
    assertThat(task(2, 1, 8, 8))
        .isEqualTo("0 run my.yaml --out out --shard 2/8 --threads 3 --no-cache");
  }

  @Test
  void anArrayThatIsNotOneToNIsRefused() throws Exception {
    assertThat(task(1, 0, 7, 8)).startsWith("2 ").contains("from 1 to N");
    assertThat(task(1, 1, 8, 2)).startsWith("2 ").contains("from 1 to N");
  }
}
