package forkcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import forkcheck.model.Models;
import org.junit.jupiter.api.Test;

class ProtocolsCommandTest {
  @Test
  void everyProtocolHasItsParametersAndASummary() {
    JsonArray listed = Cli.run("protocols --json").json().getAsJsonArray("protocols");

    assertThat(listed)
        .allSatisfy(
            one ->
                assertThat(one.getAsJsonObject().get("summary").getAsString())
                    .matches("[^\"]{20,99}\\."))
        .extracting(one -> one.getAsJsonObject().get("protocol").getAsString())
        .isEqualTo(Models.names());
    assertThat(
            listed.get(Models.names().indexOf("fruitchains")).getAsJsonObject().get("parameters"))
        .hasToString("{\"fruits\":1,\"lag\":3,\"window\":7}");
  }

  @Test
  void peopleGetALineEach() {
    assertThat(Cli.run("protocols").out().lines().takeWhile(line -> !line.isEmpty()))
        .hasSameSizeAs(Models.names())
        .anyMatch(line -> line.matches("byzantium +h=3 +Ethereum's Byzantium.*"))
        .anyMatch(line -> line.matches("aft20 +max_fork +The classic.*"));
  }

  @Test
  void oneWithoutParametersCanBeListedAlone() {
    assertThat(Cli.run("protocols bitcoin").out()).startsWith("bitcoin ").contains("longest chain");
  }
}
