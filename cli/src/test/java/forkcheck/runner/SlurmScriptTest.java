package forkcheck.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forkcheck.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the script makes of Slurm's variables, with echo in place of the launcher. */
class SlurmScriptTest {
  @TempDir Path folder;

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

  /** The heaps and the options that a launcher gets, for one task with the given variables. */
  private String launch(String experiment, Map<String, String> variables, String options)
      throws Exception {
    Files.writeString(folder.resolve("my.yaml"), experiment);
    Path launcher =
        Files.writeString(
            folder.resolve("forkcheck"),
            "#!/bin/sh\nshift 6\necho \"$FORKCHECK_HEAP/$PRISM_JAVAMAXMEM $*\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    String script = Cli.ROOT.resolve("configs/slurm-array.sh").toString();
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", "bash \"$0\" my.yaml out " + options, script);
    builder.environment().keySet().removeIf(name -> name.matches("(SLURM|FORKCHECK|PRISM).*"));
    builder.environment().putAll(variables);
    List.of("ID", "MIN", "MAX", "COUNT")
        .forEach(key -> builder.environment().put("SLURM_ARRAY_TASK_" + key, "1"));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
  }

  @Test
  void memoryMayBeGivenForEachCpuAndThreadsByHand() throws Exception {
    Map<String, String> job = Map.of("SLURM_MEM_PER_CPU", "1000", "SLURM_CPUS_PER_TASK", "4");
    assertThat(launch("", job, "")).isEqualTo("3200m/ --threads 4");
    assertThat(launch("", job, "--threads 1")).isEqualTo("3200m/ --threads 1");
    assertThat(launch("", job, "--threads=1")).isEqualTo("3200m/ --threads=1");
  }

  @Test
  void aCheckerGetsItsShareOfTheMemory() throws Exception {
    Map<String, String> job = Map.of("SLURM_MEM_PER_NODE", "1000");
    for (String uses : List.of("solver: [builtin, Storm]", "solver:\n- prism", "crosscheck: yes")) {
      assertThat(launch(uses, job, "")).startsWith("400m/400m ");
    }
    assertThat(launch("# no prism\nexport: prism\ncrosscheck: false", job, ""))
        .startsWith("800m/ ");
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
