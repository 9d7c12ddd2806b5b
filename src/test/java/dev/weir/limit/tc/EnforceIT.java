package dev.weir.limit.tc;

import static dev.weir.limit.linux.Namespaces.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.limit.linux.InNamespaces;
import dev.weir.limit.linux.Namespaces;
import dev.weir.limit.linux.Namespaces.Host;
import dev.weir.testing.Child;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Real TCP under {@code weir enforce}. The broker and the job run in the sender's namespace too.
 */
class EnforceIT extends InNamespaces {
  private static final Pattern REPORT = Pattern.compile(" ([0-9.]+) Kbits/sec");

  /** TCP's payload is this part of what a class counts. */
  private static final double PAYLOAD = 0.95;

  private Child agent(List<String> before, String device, String rules) throws IOException {
    return network.weir(
        before, "enforce", "--device", device, "--rules", network.file(device + ".json", rules));
  }

  private void publish(int capacity) throws IOException {
    String json =
        """
        {'unit': 'Mbit/s', 'links': [{'id': 'wan', 'capacity': %d}],
         'sources': [{'id': 'gold', 'route': ['wan'], 'weight': 3}, {'id': 'bronze', 'route': ['wan']}]}
        """;
    network.publish(json.formatted(capacity));
  }

  private static List<Double> reports(Child flow) throws IOException {
    return REPORT
        .matcher(flow.output())
        .results()
        .map(found -> Double.parseDouble(found.group(1)) / 1000)
        .toList();
  }

  /**
   * Waits until flows carry these Mbit/s for half a second, and returns the seconds from now to the
   * start of that half second.
   */
  private static double secondsUntil(Map<Child, Double> rates) throws IOException {
    Map<Child, Integer> seen = new HashMap<>();
    for (Child flow : rates.keySet()) {
      seen.put(flow, reports(flow).size());
    }
    double slowest = 0;
    for (Child flow : rates.keySet()) {

      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () ->
                  assertThat(reports(flow).stream().skip(seen.get(flow)))
                      .anyMatch(rate -> isNear(rate, rates.get(flow))));
      long missed =
          reports(flow).stream()
              .skip(seen.get(flow))
              .takeWhile(rate -> !isNear(rate, rates.get(flow)))
              .count();
      slowest = Math.max(slowest, 0.5 * missed);
    }
    return slowest;
  }

  private static boolean isNear(double carried, double rate) {
    return Math.abs(carried / (PAYLOAD * rate) - 1) < 0.06;
  }

  @Test
  void holdsTcpToItsAllocationThroughChangesAndFailures() throws IOException {
    Child up = network.up();
    String gold = "{'source': 'gold', 'match': {'dst': '10.9.0.2/32', 'dport': 5201}}";
    String bronze = "{'source': 'bronze', 'match': {'dst': 'fd09::/32', 'dport': 5202}}";
    Child agent = agent(List.of(), "out0", "[" + gold + "," + bronze + "]").awaitLine("ready");
    up.awaitLine("ready");
    publish(100);
    Child first = network.flow(Host.SENDER, "10.9.0.2", 5201);
    Child second = network.flow(Host.SENDER, "fd09:0::2", 5202);
    secondsUntil(Map.of(first, 75.0, second, 25.0));

    publish(40);
    assertWithin(2, "a cut", secondsUntil(Map.of(first, 30.0, second, 10.0)));

    String urgent =
        "[{'source': 'urgent', 'match': {'dport': 5203}, 'report': {'route': ['wan'], 'weight': 1e-6, 'maxRate': '20M', 'ttl': 5}}]";
    Child reporter = agent(List.of(), "out1", urgent).awaitLine("ready");
    await()
        .atMost(Child.PATIENCE)
        .until(() -> network.tc("class show dev out1").contains("rate 64Kbit"));
    Child third = network.flow(Host.SENDER, "10.9.1.2", 5203);
    assertWithin(5, "a start from idle", secondsUntil(Map.of(third, 20.0)));
    secondsUntil(Map.of(first, 15.0, second, 5.0));
    reporter.kill();
    secondsUntil(Map.of(first, 30.0, second, 10.0));

    up.kill();
    int notes = agent.output().length();
    await().atMost(Child.PATIENCE).until(() -> agent.output().indexOf("stale", notes) > 0);
    secondsUntil(Map.of(first, 30.0, second, 10.0));
    int filters = filterCount();
    agent.kill();
    Child successor = agent(List.of(), "out0", "[" + bronze + "," + gold + "]").awaitLine("ready");
    secondsUntil(Map.of(first, 30.0, second, 10.0));
    assertThat(filterCount()).isEqualTo(filters);
    assertRefused(agent(List.of(), "out0", "[" + gold + "]"), "another weir enforce");

    Child unmatched = network.flow(Host.SENDER, "10.9.0.2", 5204);
    await()
        .atMost(Child.PATIENCE)
        .until(() -> reports(unmatched).stream().anyMatch(rate -> rate > 200));
    assertThat(successor.stop()).isZero();
    assertThat(network.tc("qdisc show dev out0")).startsWith("qdisc noqueue 0:").hasLineCount(1);
  }

  private static void assertWithin(int limit, String event, double seconds) {
    System.out.println("enforce: TCP followed " + event + " within " + seconds + " s");
    assertThat(seconds).as(event).isLessThanOrEqualTo(limit);
  }

  @Test
  void eachObstacleGetsOneMessageAndChangesNothing() throws IOException {
    String rules = "[{'source': 'a', 'match': {'dport': 1}}]";
    network.tc("qdisc add dev out1 root handle 1: htb");
    String before = qdiscs();

    assertRefused(agent(List.of(), "out1", rules), "has queueing of its own (htb 1:)");
    assertRefused(agent(List.of(), "out7", rules), "there is no device");
    assertRefused(agent(List.of("env", "PATH=" + folder), "out0", rules), "install iproute2");
    assertRefused(
        agent(Namespaces.words("setpriv --bounding-set -net_admin"), "out0", rules), "needs root");

    assertThat(qdiscs()).isEqualTo(before);
  }

  private int filterCount() throws IOException {
    return network.tc("filter show dev out0").split("flowid", -1).length - 1;
  }

  private String qdiscs() throws IOException {
    return network.tc("qdisc show").replaceAll("direct_packets_stat \\d+", "");
  }
}
