package dev.weir.limit.steer;

import static dev.weir.limit.linux.Namespaces.assertRefused;
import static dev.weir.limit.linux.Namespaces.outputOf;
import static dev.weir.limit.linux.Namespaces.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.limit.linux.InNamespaces;
import dev.weir.limit.linux.Namespaces.Host;
import dev.weir.testing.Child;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real connections from a client, through a host with two uplinks under {@code weir steer}. */
class SteerIT extends InNamespaces {
  private static final int CONNECTIONS = 200;
  private static final String SERVE =
      """
      import socket
      server = socket.create_server(("", 80), family=socket.AF_INET6, dualstack_ipv6=True, backlog=999)
      print("ready")
      while True:
          server.accept()[0].close()
      """;
  private static final String CONNECT =
      """
      import socket, sys
      for _ in range(int(sys.argv[2])):
          socket.create_connection((sys.argv[1], 80), 60).close()
      """;
  private static final String RULES =
      """
      [{'source': 'branch', 'destination': '10.7.0.0/24',
        'nexthops': {'fibre': {'via': '10.9.0.2', 'dev': 'out0'}, 'lte': {'via': '10.9.1.2', 'dev': 'out1'}}},
       {'source': 'found', 'destination': 'fd07::/64', 'fallback': 'near',
        'nexthops': {'near': {'via': 'fd09::2', 'dev': 'out0'}, 'far': {'via': 'fd09:1::2', 'dev': 'out1'}}}]
      """;

  private Child agent(List<String> under, String rules, String... flags) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("steer", "--rules", network.file("steer.json", rules)));
    command.addAll(List.of(flags));
    return network.weir(under, command.toArray(String[]::new));
  }

  /** One source has given routes, and the job finds those of the other. */
  private void publish(int first, int second) throws IOException {
    network.publish(
        """
        {'unit': 'Mbit/s',
         'links': [{'id': 'fibre', 'capacity': %1$d}, {'id': 'lte', 'capacity': %2$d},
                   {'id': 'near', 'capacity': %1$d, 'from': 'A', 'to': 'B'},
                   {'id': 'far', 'capacity': %2$d, 'from': 'A', 'to': 'B', 'cost': 2}],
         'sources': [{'id': 'branch', 'routes': [['fibre'], ['lte']]},
                     {'id': 'found', 'from': 'A', 'to': 'B', 'paths': 2}]}
        """
            .formatted(first, second));
  }

  private void link(String state) throws IOException {
    outputOf(network.weir(List.of(), "link", state, "fibre", "near"));
  }

  /** Has each uplink count the packets that open a connection. */
  private void serve() throws IOException {
    network.run(
        Host.SENDER,
        "sysctl -w net.ipv4.fib_multipath_hash_policy=1 net.ipv6.fib_multipath_hash_policy=1");
    network.ip(Host.RECEIVER, "addr add 10.7.0.1/32 dev lo", "addr add fd07::1/128 dev lo");
    for (String device : List.of("out0", "out1")) {
      network.tc("qdisc add dev " + device + " root handle 1: htb");
      network.tc("class add dev " + device + " classid 1:1 htb rate 1Gbit quantum 9000");
      String filter =
          "filter add dev %s protocol %s u32 match %s protocol 6 0xff match u8 2 0xff at %d flowid 1:1";
      network.tc(filter.formatted(device, "ip prio 1", "ip", 33));
      network.tc(filter.formatted(device, "ipv6 prio 2", "ip6", 53));
    }
    network.python(Host.RECEIVER, SERVE).awaitLine("ready");
  }

  private int opened(String device) throws IOException {
    Matcher found =
        Pattern.compile("(\\d+) pkt").matcher(network.tc("-s class show dev " + device));
    assertThat(found.find()).isTrue();
    return Integer.parseInt(found.group(1));
  }

  /** Makes 200 connections of each version, and checks how many take the first uplink. */
  private void assertOnFirstUplink(int least, int most) throws IOException {
    for (String address : List.of("10.7.0.1", "fd07::1")) {
      int before = opened("out0");
      outputOf(network.python(Host.CLIENT, CONNECT, address, "" + CONNECTIONS));
      int taken = opened("out0") - before;
      System.out.println(
          "steer: " + taken + " of " + CONNECTIONS + " to " + address + " took out0");
      assertThat(taken).as(address).isBetween(least, most);
    }
  }

  /** 150 are expected, and the bounds are five standard deviations away. */
  private void assertThreeToOne() throws IOException {
    assertOnFirstUplink(120, 180);
  }

  private String routes() throws IOException {
    return network.run(Host.SENDER, "ip route show proto 119")
        + network.run(Host.SENDER, "ip -6 route show proto 119");
  }

  /** Waits until both routes have just these next hops, each as a device and maybe a weight. */
  private void awaitHops(String... hops) {
    List<String> both = new ArrayList<>(List.of(hops));
    both.addAll(List.of(hops));
    await().atMost(Child.PATIENCE).untilAsserted(() -> assertThat(hops()).isEqualTo(both));
  }

  private List<String> hops() throws IOException {
    return Pattern.compile("dev (out\\d)(?: weight (\\d+))?")
        .matcher(routes())
        .results()
        .map(
            hop ->
                hop.group(1)
                    + (hop.group(2) == null || hop.group(2).equals("1") ? "" : " x" + hop.group(2)))
        .toList();
  }

  @Test
  void connectionsFollowTheSplitThroughACutAndOutlastKafka() throws IOException {
    Child up = network.up();
    serve();
    Child agent = agent(List.of(), RULES).awaitLine("ready");
    String shaped =
        network.file("enforce.json", "[{'source': 'branch', 'match': {'src': '10.7.0.0/24'}}]");
    network.weir(List.of(), "enforce", "--device", "lan", "--rules", shaped).awaitLine("ready");
    assertThat(hops()).as("the fallback").containsExactly("out0", "out1", "out0");
    up.awaitLine("ready");
    publish(30, 10);
    awaitHops("out0 x3", "out1");
    await()
        .atMost(Child.PATIENCE)
        .until(() -> network.tc("class show dev lan").contains("rate 40Mbit"));
    assertThreeToOne();
    assertThat(outputOf(agent(List.of(), RULES, "--dry-run", "--no-nexthop-groups")))
        .contains(
            "ip route add 10.7.0.0/24 proto 119 nexthop via 10.9.0.2 dev out0 weight 3 nexthop via 10.9.1.2 dev out1 weight 1");

    link("down");
    long published = System.nanoTime();
    awaitHops("out1");
    System.out.println(
        "steer: the route moved "
            + (System.nanoTime() - published) / 1_000_000
            + " ms after weir link down ended");
    assertOnFirstUplink(0, 0);
    link("up");
    awaitHops("out0 x3", "out1");
    assertThreeToOne();

    publish(0, 0);
    outputOf(network.weir(List.of(), "snapshot"));
    up.kill();
    int notes = agent.output().length();
    await().atMost(Child.PATIENCE).until(() -> agent.output().indexOf("stale", notes) > 0);
    assertThreeToOne();

    agent.kill();
    Child successor = agent(List.of(), RULES).awaitLine("ready");
    assertThat(hops()).containsExactly("out0 x3", "out1", "out0 x3", "out1");
    assertRefused(agent(List.of(), RULES), "another weir steer");
    assertThat(successor.stop()).isZero();
    assertThat(routes() + network.ip(Host.SENDER, "nexthop list")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--hold=0", "--no-nexthop-groups"})
  void aNextHopLeavesAndReturnsWithItsCarrier(String flag) throws IOException {
    Child agent =
        agent(List.of(), RULES.replace("'fallback': 'near',", ""), flag).awaitLine("ready");
    assertThat(agent.output()).contains("net.ipv4.fib_multipath_hash_policy=1");
    awaitHops("out0", "out1");
    network.ip(Host.RECEIVER, "link set dev in0 down");
    awaitHops("out1");
    agent.awaitLine("note: out0 is down");
    network.ip(Host.RECEIVER, "link set dev in0 up");
    awaitHops("out0", "out1");
    assertThat(agent.stop()).isZero();
    assertThat(routes()).isEmpty();
  }

  @Test
  void aSuccessorWithOtherRulesRemovesWhatTheyLack() throws IOException {
    agent(List.of(), RULES).awaitLine("ready").kill();
    agent(
            List.of(),
            "[{'source': 'a', 'destination': '::/0', 'nexthops': {'tunnel': {'dev': 'out1'}}}]")
        .awaitLine("ready");
    assertThat(routes()).startsWith("default").containsOnlyOnce("nhid").contains("dev out1");
    assertThat(network.ip(Host.SENDER, "nexthop list")).doesNotContain("via");
  }

  @Test
  void eachObstacleGetsOneLineAndChangesNothing() throws IOException {
    network.ip(
        Host.SENDER, "route add 10.6.0.0/24 via 10.9.0.2 metric 7", "nexthop add id 1 dev out0");
    String before = network.ip(Host.SENDER, "route show table all", "nexthop list");

    assertRefused(
        agent(List.of(), RULES.replace("10.7.", "10.6.")), "10.6.0.0/24 that is not Weir's");
    assertRefused(agent(List.of(), RULES.replace("out1", "out7")), "there is no device \"out7\"");
    assertRefused(agent(List.of(), RULES.replace("fd09::2", "fd05::2")), "ip failed");
    assertRefused(agent(List.of("env", "PATH=" + folder), RULES), "install iproute2");
    assertRefused(agent(words("setpriv --bounding-set -net_admin"), RULES), "needs root");

    assertThat(network.ip(Host.SENDER, "route show table all", "nexthop list")).isEqualTo(before);
  }
}
