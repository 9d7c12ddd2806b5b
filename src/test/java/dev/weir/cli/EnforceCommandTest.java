package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.embedded.Ports;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules file, and the commands that it leads to. No broker is there. */
class EnforceCommandTest {
  @TempDir Path folder;

  private Weir dryRun(String device, String rules, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("rules.json"), rules.replace('\'', '"'));
    Stream<String> command =
        Stream.of(
            "enforce",
            "--dry-run",
            "--device",
            device,
            "--rules",
            file.toString(),
            "--bootstrap",
            Ports.LOOPBACK + ":" + Ports.free());
    return Weir.run(Stream.concat(command, Stream.of(flags)).toArray(String[]::new));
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
            "ip dst 10.0.0.2/32 match ip protocol 6 0xff match ip dport 5201 0xffff",
            "ip protocol 1 0xff flowid",
            "ip protocol 6 0xff match ip sport 873",
            "ip protocol 17 0xff match ip sport 873",
            "ip6 src fd00:0:0:0:0:0:0:0/64",
            "ip6 protocol 58 0xff flowid",
            "ip6 protocol 6 0xff match ip6 sport 873",
            "ip6 protocol 17 0xff match ip6 sport 873");
  }

  @Test
  void eitherQueueHoldsUnderATenthOfASecondOrAFewPackets() throws IOException {
    String rules =
        "[{'source':'a','match':{},'fallback':'100M'},{'source':'b','match':{},'fallback':0}]";
    assertThat(dryRun("eth0", rules, "--queue", "fifo").out())
        .containsSubsequence("burst 125000 limit 1000000", "burst 1522 limit 12176")
        .doesNotContain("fq_codel");
    assertThat(dryRun("eth0", rules, "--queue", "fq_codel").out())
        .containsSubsequence(
            "fq_codel limit 657 target 5000us interval 100000us",
            "fq_codel limit 8 target 285375us")
        .doesNotContain("tbf");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                           | {'dport':80}                    | rule 1 takes all
          {'dst':'10.0.0.0/8'}         | {'dst':'10.1.0.0/16','dscp':46} | rule 1 takes all
          {'dport':'1000-2000'}        | {'dport':[1000,'1500-1999']}    | rule 1 takes all
          {'dscp':'AF41'}              | {'dscp':34,'vlan':7}            | rule 1 takes all
          {'dport':80}                 | {'protocol':89}                 | never shaped
          {'dport':'1000-2000'}        | {'dport':'1500-2001'}           |
          {'dst':'10.1.0.0/16'}        | {'dst':'10.0.0.0/8'}            |
          {'vlan':7}                   | {'dport':80}                    |
          {'dport':80,'protocol':'tcp'}| {'dport':80}                    |
          """)
  void notesARuleThatNoPacketReaches(String first, String second, @Nullable String note)
      throws IOException {
    Weir run =
        dryRun(
            "eth0",
            "[{'source':'a','match':%s},{'source':'b','match':%s}]".formatted(first, second));
    assertThat(run.status()).isZero();
    if (note == null) {
      assertThat(run.err()).doesNotContain("never counts");
    } else {
      assertThat(run.err()).contains("rule 2, for \"b\", never counts", note);
    }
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
          [{'source':'a','match':{'dport':[[1]]}}]                             | dport must be text or a number
          [{'source':'a','match':{'dport':[]}}]                                | dport must list from 1
          [{'source':'a','match':{'dport':'9-8'}}]                             | or a range
          [{'source':'a','match':{'dscp':64}}]                                 | dscp must be from 0 to 63
          [{'source':'a','match':{'vlan':4095}}]                               | vlan must be from 1 to 4094
          [{'source':'a','match':{'fragments':1}}]                             | true or false
          [{'source':'a','match':{'sport':'1-65534','dport':'1-65534','dscp':[1,2]}}] | more than 10,000 filters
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
