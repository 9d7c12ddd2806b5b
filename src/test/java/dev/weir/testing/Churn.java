package dev.weir.testing;

import dev.weir.allocation.Backbones;
import dev.weir.allocation.RandomNetworks;
import dev.weir.flink.local.LocalCluster;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * Publishes a backbone, and then changes it faster than epochs end, so that a fault finds a solve
 * under way. Sources come and go, many of them within a few milliseconds. The policy changes too,
 * and at times some sources have several routes, so that every solver has its turn.
 */
public final class Churn implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofMillis(4);

  private static final int SPLIT = 12;

  private final Network tunnels = Backbones.tunnels(6, 50, 5);
  private final Network network =
      tunnels.with(tunnels.settings(), tunnels.links(), Backbones.backbone(6, 50, 5).sources());
  private final SplittableRandom random = new SplittableRandom(5);
  private final Deque<String> guests = new ArrayDeque<>();
  private final WeirClient client;
  private final FutureTask<Void> running = new FutureTask<>(this::run);
  private volatile boolean closed;
  private int policy;

  public Churn(Connection connection) throws IOException {
    client = new WeirClient(patient(connection));
    client.publish(network);
    nextPolicy();
    new Thread(running, "churn").start();
  }

  /** A broker that restarts on a busy machine can be away for longer than a producer waits. */
  private static Connection patient(Connection connection) {
    Map<String, String> properties = new HashMap<>(connection.properties());
    properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, "" + Child.PATIENCE.toMillis());
    properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "" + Child.PATIENCE.toMillis());
    return connection.withProperties(properties);
  }

  private Void run() throws IOException {
    try (client) {
      while (!closed) {
        change();
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
    return null;
  }

  /** Has several routes in two of three turns, and max-min at some levels in every other. */
  private void nextPolicy() throws IOException {
    policy++;
    client.put(
        (policy % 2 == 0 ? network : RandomNetworks.maxMin(network, policy / 2 + 2)).settings());
    for (int i = 0; i < SPLIT; i++) {
      Source found = tunnels.sources().get(i).withId("split " + i);
      List<String> first = network.sources().get(i).route();
      List<String> second = network.sources().get(SPLIT + i).route();
      if (policy % 3 == 0) {
        client.removeSource(found.id());
      } else if (i % 2 == 0 || first.equals(second)) {
        client.put(found);
      } else {
        client.put(Source.over(found.id(), List.of(first, second)).withDemand(found.demand()));
      }
    }
  }

  private void change() throws IOException {
    Source source = network.sources().get(random.nextInt(network.sources().size()));
    Link link = network.links().get(random.nextInt(network.links().size()));
    int dice = random.nextInt(100);
    if (random.nextInt(300) == 0) {
      nextPolicy();
    } else if (dice < 1) {
      client.removeLink(link.id());
    } else if (dice < 20) {
      client.put(link.withCapacity(dice < 3 ? 0 : link.capacity() * random.nextDouble(0.3, 1.5)));
    } else if (dice < 40 && guests.size() < 20) {
      guests.add(UUID.randomUUID().toString());
      client.put(Source.of(guests.getLast(), source.route()).withDemand(1));
    } else if (dice < 60 && !guests.isEmpty()) {
      client.removeSource(random.nextBoolean() ? guests.removeLast() : guests.removeFirst());
    } else {
      client.put(source.withDemand(source.demand() * random.nextDouble(2)).withPriority(dice % 2));
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    LocalCluster.waitFor(running, "the updates stopped");
  }
}
