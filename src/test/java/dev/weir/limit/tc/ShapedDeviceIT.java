package dev.weir.limit.tc;

import static dev.weir.limit.linux.Namespaces.outputOf;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.limit.linux.InNamespaces;
import dev.weir.limit.linux.Namespaces.Host;
import dev.weir.testing.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The queues and filters in a real kernel, with no job. */
class ShapedDeviceIT extends InNamespaces {
  private static final String SEND_FRAMES =
      """
      import socket, sys
      out = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
      out.bind((sys.argv[1], 0))
      for line in open(sys.argv[2]):
          out.send(bytes.fromhex(line))
      """;

  /** Takes an address, a port, a size and a number of datagrams. */
  private static final String SEND_DATAGRAMS =
      """
      import socket, sys
      out = socket.socket(socket.AF_INET6 if ":" in sys.argv[1] else socket.AF_INET, socket.SOCK_DGRAM)
      for _ in range(int(sys.argv[4])):
          out.sendto(bytes(int(sys.argv[3])), (sys.argv[1], int(sys.argv[2])))
      """;

  private static final String UNSHAPED = "unshaped";
  private static final String ESCAPED = "escaped";

  private final Map<String, String> classes = new HashMap<>();

  private Child shape(String rules) throws IOException {
    String file = network.file("rules.json", rules);
    classes.putAll(new HtbLayout("out0", Rules.read(Path.of(file))).classes());
    classes.put(ESCAPED, Escape.FRAGMENT.classId());
    return network
        .java(List.of(), ShapingDriver.class, "out0", file, folder.resolve("rate").toString())
        .awaitLine("ready");
  }

  /** Returns a number from the statistics of a source's class. */
  private long count(String source, String pattern) throws IOException {
    String statistics = network.tc("-s class show dev out0 classid " + classes.get(source));
    Matcher found = Pattern.compile(pattern).matcher(statistics);
    assertThat(found.find()).as(statistics).isTrue();
    return Long.parseLong(found.group(1));
  }

  private long sent(String source) throws IOException {
    return count(source, "(\\d+) pkt");
  }

  private long backlog(String source) throws IOException {
    String queues = network.tc("-s -j qdisc show dev out0");
    Matcher found =
        Pattern.compile("\"parent\":\"" + classes.get(source) + "\".*?\"backlog\":(\\d+)")
            .matcher(queues);
    assertThat(found.find()).as(queues).isTrue();
    return Long.parseLong(found.group(1));
  }

  private void send(String address, int port, int size, int count) throws IOException {
    outputOf(
        network.python(Host.CLIENT, SEND_DATAGRAMS, address, "" + port, "" + size, "" + count));
  }

  @Test
  void aFallLeavesAShortQueueAndTcpGoesOn() throws IOException {
    Child agent = shape("[{'source': 'a', 'match': {'dst': '10.9.0.2'}, 'fallback': '200M'}]");
    network.run(Host.CLIENT, "ip route change default via 10.8.0.1 initcwnd 1000");
    network.flow(Host.CLIENT, "10.9.0.2", 5201);
    await().atMost(Child.PATIENCE).until(() -> backlog("a") > 50_000);

    network.file("rate", "125000");
    agent.awaitLine("applied");

    assertThat(backlog("a")).isLessThanOrEqualTo(12_500);
    long before = sent("a");
    await().atMost(Child.PATIENCE).until(() -> sent("a") > before + 100);
    assertThat(backlog("a")).isLessThanOrEqualTo(12_500);
  }

  @Test
  void aQueueFollowsTheMtu() throws IOException {
    shape("[{'source': 'a', 'match': {'dport': 9}}]");
    network.ip(Host.RECEIVER, "link set dev in0 mtu 9000");
    network.ip(Host.SENDER, "link set dev out0 mtu 9000");
    await()
        .atMost(Child.PATIENCE)
        .until(
            () -> {
              outputOf(network.python(Host.SENDER, SEND_DATAGRAMS, "10.9.0.2", "9", "8000", "1"));
              return count("a", "Sent (\\d+) bytes") > 8000;
            });
  }

  @Test
  void neighbourDiscoveryPassesARuleForEverything() throws IOException {
    shape(
        "[{'source': 'b', 'match': {'dport': 7}, 'fallback': '1G'}, {'source': 'a', 'match': {}, 'fallback': 0}]");
    network.tc("qdisc replace dev out0 parent " + classes.get("a") + " pfifo limit 0");
    network.ip(Host.SENDER, "neigh flush dev out0");

    send("fd09::2", 7, 100, 3);
    send("10.9.0.2", 7, 100, 3);

    await().untilAsserted(() -> assertThat(sent("b")).isEqualTo(6));
    assertThat(count("a", "dropped (\\d+)")).isZero();
  }

  @Test
  void laterFragmentsAreHeldIfTheRuleAsksAndOtherwiseToldOf() throws IOException {
    Child agent =
        shape(
            """
            [{'source': 'a', 'match': {'dst': ['10.9.0.2', 'fd09::2'], 'dport': 9, 'fragments': true}, 'fallback': '1G'},
             {'source': 'b', 'match': {'dport': 9}, 'fallback': '1G'}]
            """);
    send("10.9.0.2", 9, 8000, 1);
    send("fd09::2", 9, 8000, 1);
    await().untilAsserted(() -> assertThat(sent("a")).isEqualTo(12));
    assertThat(sent(ESCAPED)).isZero();

    network.ip(Host.RECEIVER, "addr add 10.9.0.3/24 dev in0");
    send("10.9.0.3", 9, 8000, 1);
    agent.awaitLine("later fragments");
    assertThat(List.of(sent("b"), sent(ESCAPED))).containsExactly(1L, 5L);
  }

  private static final String RULES =
      """
      [{'source': 'voice', 'match': {'dscp': 'EF', 'vlan': [7, 9]}, 'fallback': '9G'},
       {'source': 'range', 'match': {'dport': '5000-5100', 'dst': ['10.7.0.0/23', 'fd07::/31']}, 'fallback': '9G'},
       {'source': 'guest', 'match': {'vlan': 8, 'dport': [873, 4999], 'protocol': 'udp', 'fragments': true}, 'fallback': '9G'},
       {'source': 'video', 'match': {'dscp': ['AF41', 46], 'protocol': 'udp'}, 'fallback': '9G'},
       {'source': 'far', 'match': {'src': ['10.6.0.0/16', 'fd06::1'], 'dst': ['10.7.4.1', 'fd07:4::/32']}, 'fallback': '9G'}]
      """;

  /** The same rules, in words that share nothing with the filters. */
  private static String expected(Packet packet) {
    boolean isLater = packet.fragment() > 0;
    boolean inRangeNet = packet.net() < 2 && packet.protocol() != 132;
    if (packet.dscp() == 46 && (packet.vlan() == 7 || packet.vlan() == 9)) {
      return "voice";
    }
    if (inRangeNet && !isLater && packet.port() >= 5000 && packet.port() <= 5100) {
      return "range";
    }
    if (packet.vlan() == 8 && packet.protocol() == 17 && (isLater || packet.port() < 5000)) {
      return "guest";
    }
    if (packet.dscp() > 0 && packet.protocol() == 17) {
      return "video";
    }
    if (packet.net() == 4) {
      return "far";
    }
    return inRangeNet && isLater ? ESCAPED : UNSHAPED;
  }

  /**
   * A bridge moves a tag out of the frame's bytes, as a VLAN device does, and a raw socket does
   * not.
   */
  @Test
  void randomFramesReachTheirClassesWhereverTheKernelKeepsTheirTags() throws IOException {
    network.ip(
        Host.SENDER,
        "link add name near type veth peer name port",
        "link add name br0 type bridge mcast_snooping 0 nf_call_iptables 0",
        "link set dev port master br0 up",
        "link set dev out0 master br0",
        "link set dev near up",
        "link set dev br0 up");
    network.run(
        Host.SENDER,
        "sysctl -e -w net.bridge.bridge-nf-call-iptables=0 net.bridge.bridge-nf-call-ip6tables=0");
    Child agent = shape(RULES);
    SplittableRandom random = new SplittableRandom(21);
    List<Packet> packets = Stream.generate(() -> Packet.random(random)).limit(900).toList();
    Map<String, Long> counts =
        packets.stream().collect(groupingBy(ShapedDeviceIT::expected, counting()));
    String frames =
        network.file("frames", String.join("\n", packets.stream().map(Packet::hex).toList()));

    int rounds = 0;
    for (String device : List.of("out0", "near")) {
      outputOf(network.python(Host.SENDER, SEND_FRAMES, device, frames));
      long times = ++rounds;
      for (String source : classes.keySet()) {
        await()
            .untilAsserted(
                () ->
                    assertThat(sent(source))
                        .as(source + " by " + device)
                        .isEqualTo(times * counts.get(source)));
      }
    }

    assertThat(agent.output()).doesNotContain("two VLAN tags");
    String tagged = new Packet(false, 7, 4, 17, 0, 9, -1, 50).hex();
    network.file("frames", tagged.substring(0, 24) + "88a80005" + tagged.substring(24));
    outputOf(network.python(Host.SENDER, SEND_FRAMES, "near", frames));
    agent.awaitLine("frames with two VLAN tags");
  }
}
