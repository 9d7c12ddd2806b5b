package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.embedded.Ports;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules file, and the commands that it leads to. No broker is there. */
class SteerCommandTest {
  @TempDir Path folder;

  private static String flags() throws IOException {
    return "--dry-run --no-nexthop-groups --bootstrap=" + Ports.LOOPBACK + ":" + Ports.free();
  }

  private Weir dryRun(String rules) throws IOException {
    Path file = Files.writeString(folder.resolve("rules.json"), rules.replace('\'', '"'));
    return Weir.run(("steer --rules " + file + " " + flags()).split(" "));
  }

  @Test
  void withNoJobItPrintsEqualWeightsAndNoId() throws IOException {
    Weir run =
        dryRun(
            """
            [{'source': '$(reboot)', 'destination': '10.9.0.0/24',
              'nexthops': {'a; reboot': {'via': '10.0.1.2', 'dev': 'eth1'}, 'b': {'dev': 'wg0'}, 'c': {'dev': 'wg0'}}}]
            """);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("no Kafka broker", "fallback");
    assertThat(run.out().lines())
        .containsExactly(
            "ip route add 10.9.0.0/24 proto 119 nexthop via 10.0.1.2 dev eth1 weight 1 nexthop dev wg0 weight 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'nexthops':{'f':{'dev':'e'}}                                              | destination is missing
          'destination':'10.9.0.0/24'                                               | nexthops is missing
          'destination':'10.9.0.1/24'                                               | first address of its prefix
          'destination':'hq.example'                                                | destination must be an address
          'destination':'::/0','nexthops':[]                                        | nexthops must be a JSON object
          'destination':'::/0','nexthops':{}                                        | from 1 to 16 links
          'destination':'::/0','nexthops':{'f':{'via':'::2'}}                       | link "f": dev is missing
          'destination':'::/0','nexthops':{'f':{'dev':'e table 9'}}                 | dev must be the name of an interface
          'destination':'::/0','nexthops':{'f':{'dev':'e','gw':'::2'}}              | unknown field "gw"
          'destination':'::/0','nexthops':{'f':{'dev':'e','via':'::2/64'}}          | via must be one address
          'destination':'::/0','nexthops':{'f':{'dev':'e','via':'10.0.0.2'}}        | both be IPv4 or both IPv6
          'destination':'::/0','nexthops':{'f':{'dev':'e'},'f':{'dev':'g'}}         | given twice
          'destination':'::/0','nexthops':{'f':{'dev':'e'}},'fallback':'g'          | fallback must be a link
          'destination':'::/0','nexthops':{'f':{'dev':'e'}}},{'source':'b','destination':'0::0/0','nexthops':{'f':{'dev':'e'}} | rule 2: an earlier rule
          """)
  void refusesABadFileInOneLine(String fields, String message) throws IOException {
    Weir run = dryRun("[{'source':'a'," + fields + "}]");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains("rules.json:1", message);
  }

  @Test
  void theServiceRunsAValidCommand() throws IOException {
    String start = "ExecStart=/opt/weir/bin/weir ";
    String line =
        Files.readAllLines(Path.of("jobs/weir-steer.service")).stream()
            .filter(one -> one.startsWith(start))
            .findFirst()
            .orElseThrow();
    String command =
        line.substring(start.length())
            .replace("/etc/weir/steer.json", "jobs/steer.json")
            .replace("$FLAGS", flags());
    assertThat(Weir.run(command.split(" ")).out())
        .contains("10.9.0.0/24", "dev eth1")
        .doesNotContain("wg0");
  }
}
