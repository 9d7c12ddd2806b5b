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
class EnforceCommandTest {
  @TempDir Path folder;

  private Weir dryRun(String device, String rules) throws IOException {
    Path file = Files.writeString(folder.resolve("rules.json"), rules.replace('\'', '"'));
    return Weir.run(
        "enforce",
        "--dry-run",
        "--device",
        device,
        "--rules",
        file.toString(),
        "--bootstrap",
        Ports.LOOPBACK + ":" + Ports.free());
  }

  @Test
  void printsAClassForEachSourceAndItsFiltersInOrder() throws IOException {
    Weir run =
        dryRun(
            "eth0",
            """
            [{'source': '$(reboot); a', 'match': {'dst': '10.0.0.2', 'dport': 5201, 'protocol': 'tcp'}, 'fallback': '400G'},
             {'source': 'b', 'match': {'src': 'fd00::/64'}, 'fallback': 2e6, 'report': {'from': 'x', 'to': 'y', 'maxRate': '5M'}},
             {'source': 'b', 'match': {'protocol': 'icmp'}},
             {'source': 'c', 'match': {'sport': 873}, 'fallback': 0}]
            """);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("fallback", "no Kafka broker");
    assertThat(run.out().lines())
        .allMatch(line -> line.startsWith("tc ") && line.contains(" dev eth0 "));
    assertThat(run.out())
        .doesNotContain("reboot")
        .containsSubsequence(
            "htb default 0",
            "rate 400000000000bit ceil 400000000000bit burst 500000000 ",
            "rate 2000000bit ",
            "rate 64000bit ",
            "ip protocol 6 0xff match ip dst 10.0.0.2/32 match ip dport 5201 0xffff",
            "ip6 src fd00:0:0:0:0:0:0:0/64",
            "ip protocol 1 0xff",
            "ip6 protocol 58 0xff",
            "ip protocol 6 0xff match ip sport 873",
            "ip protocol 17 0xff match ip sport 873",
            "ip6 protocol 6 0xff match ip6 sport 873",
            "ip6 protocol 17 0xff match ip6 sport 873");
    assertThat(run.out().lines().filter(line -> line.startsWith("tc filter"))).hasSize(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                                                                   | must be a JSON list
          []                                                                   | there are no rules
          [{'source':'a','match':{}}                                           | not valid JSON
          [{'source':'a','match':{}}] 1                                        | more follows
          [7]                                                                  | rule 1: a rule must be a JSON object
          [{'source':'a'}]                                                     | match is missing
          [{'match':{}}]                                                       | source is missing
          [{'source':'','match':{}}]                                           | 1 to 256 characters
          [{'source':'a','match':{'dprt':1}}]                                  | unknown field "dprt"
          [{'source':'a','match':{'dport':65536}}]                             | dport must be from 1 to 65535
          [{'source':'a','match':{'dport':[1]}}]                               | dport must be text or a number
          [{'source':'a','match':{'dst':'example.org'}}]                       | dst must be an address
          [{'source':'a','match':{'dst':'10.0.0.1/33'}}]                       | dst must be an address
          [{'source':'a','match':{'dst':'10.0.0.1\\nqdisc del'}}]               | dst must be an address
          [{'source':'a','match':{'dst':':::'}}]                               | dst must be an address
          [{'source':'a','match':{'src':'10.0.0.1','dst':'::1'}}]              | both be IPv4 or both IPv6
          [{'source':'a','match':{'protocol':'quic'}}]                         | protocol must be
          [{'source':'a','match':{'protocol':'icmp','dport':1}}]               | have ports
          [{'source':'a','match':{},'fallback':'fast'}]                        | fallback must be a number
          [{'source':'a','match':{},'fallback':-1}]                            | must not be negative
          [{'source':'a','match':{},'report':{}}]                              | route is missing
          [{'source':'a','match':{},'report':{'route':['w'],'ttl':1}}]         | ttl of at least 2
          [{'source':'a','match':{}},{'source':'a','match':{},'fallback':1}]   | rule 2: only the first rule
          """)
  void refusesABadFileInOneLine(String rules, String message) throws IOException {
    Weir run = dryRun("eth0", rules);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains("rules.json:1", message);
  }

  @Test
  void rulesMayStandInAFence() throws IOException {
    assertThat(dryRun("eth0", "```json\n[{'source':'a','match':{'dport':873}}]\n```\n").out())
        .contains("dport 873");
  }

  @Test
  void refusesADeviceThatIsNoNameAndTooManyRules() throws IOException {
    String rule = "{'source':'a','match':{}}";
    assertThat(dryRun("eth0 root", "[" + rule + "]").err()).contains("--device must be");
    assertThat(dryRun("eth0", "[" + (rule + ",").repeat(1000) + rule + "]").err())
        .contains("more than 1,000 rules");
  }

  @Test
  void theServiceRunsAValidCommand() throws IOException {
    String start = "ExecStart=/opt/weir/bin/weir ";
    String line =
        Files.readAllLines(Path.of("jobs/weir-enforce@.service")).stream()
            .filter(one -> one.startsWith(start))
            .findFirst()
            .orElseThrow();
    String command =
        line.substring(start.length())
            .replace("%i", "eth0")
            .replace("/etc/weir/eth0.json", "jobs/rules.json")
            .replace("$FLAGS", "--dry-run --bootstrap=" + Ports.LOOPBACK + ":" + Ports.free());
    assertThat(Weir.run(command.split(" ")).out()).contains("dev eth0", "rate 10000000bit");
  }
}
