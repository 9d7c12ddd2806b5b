package dev.weir.limit.tc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.limit.linux.InNamespaces;
import dev.weir.limit.linux.Namespaces.Host;
import dev.weir.testing.Child;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Three tenants send all the TCP that they can, one of them over a hundred reported flows. */
class TenantsIT extends InNamespaces {
  private static final int FLOWS = 102;
  private static final int FIRST_PORT = 20_000;

  /** A third of the link of 60 Mbit/s, of which TCP's payload is 95%. */
  private static final double THIRD = 19;

  /** Prints the Mbit/s of each tenant every three seconds. It knows a flow by its port. */
  private static final String RECEIVER =
      """
      import selectors, socket, time
      events = selectors.DefaultSelector()
      server = socket.create_server(("10.9.0.2", 5201), backlog=200)
      events.register(server, selectors.EVENT_READ)
      print("listening")
      carried, since = [0, 0, 0], time.monotonic()
      while True:
          for key, _ in events.select(0.1):
              if key.fileobj is server:
                  flow, (_, port) = server.accept()
                  events.register(flow, selectors.EVENT_READ, min(port - 20000, 2))
              else:
                  carried[key.data] += len(key.fileobj.recv(1 << 20))
          took = time.monotonic() - since
          if took > 3:
              print("carried", *(8e-6 * count / took for count in carried))
              carried, since = [0, 0, 0], since + took
          time.sleep(0.01)
      """;

  private static final String SENDER =
      """
      import selectors, socket
      events = selectors.DefaultSelector()
      for port in range(20000, 20102):
          flow = socket.create_connection(("10.9.0.2", 5201), source_address=("10.9.0.1", port))
          flow.setblocking(False)
          events.register(flow, selectors.EVENT_WRITE)
      while True:
          for key, _ in events.select():
              key.fileobj.send(bytes(1 << 16))
      """;

  @Test
  void aTenantWithAHundredFlowsCarriesNoMoreThanOneWithOne() throws IOException {
    network.up().awaitLine("ready");
    network.publish(
        "{'unit': 'Mbit/s', 'links': [{'id': 'wan', 'capacity': 60}], 'groups': [{'id': 't0'}, {'id': 't1'}, {'id': 't2'}]}");
    String rules =
        IntStream.range(0, FLOWS)
            .mapToObj(
                flow ->
                    "{'source': 'f%d', 'match': {'sport': %d}, 'report': {'route': ['wan'], 'group': 't%d'}}"
                        .formatted(flow, FIRST_PORT + flow, Math.min(flow, 2)))
            .collect(Collectors.joining(",", "[", "]"));
    network
        .weir(
            List.of(), "enforce", "--device", "out0", "--rules", network.file("rules.json", rules))
        .awaitLine("ready");
    Child receiver = network.python(Host.RECEIVER, RECEIVER).awaitLine("listening");
    network.python(Host.SENDER, SENDER);

    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(
            () -> {
              List<String> lines =
                  receiver.output().lines().filter(line -> line.startsWith("carried")).toList();
              assertThat(lines).hasSizeGreaterThan(2);
              List<String> last = lines.subList(lines.size() - 2, lines.size());
              assertThat(
                      last.stream()
                          .flatMap(line -> Stream.of(line.split(" ")).skip(1))
                          .map(Double::valueOf))
                  .as("the last two reports of %s", lines)
                  .allMatch(rate -> Math.abs(rate / THIRD - 1) < 0.1);
              System.out.println("tenants: " + last);
            });
  }
}
