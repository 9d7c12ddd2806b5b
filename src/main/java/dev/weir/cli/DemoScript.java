package dev.weir.cli;

import static java.util.Objects.requireNonNull;

import dev.weir.embedded.DemoMark;
import dev.weir.format.WeirJsonStream;
import dev.weir.model.DemandOverride;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.topics.Batch;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * What happens to the demo's backbone: demands drift, and now and then a cable fails. The script
 * ends when somebody else changes more than a capacity, a state or a demand.
 */
final class DemoScript implements AutoCloseable {
  /** A cable fails at the first of these ticks in each cycle, and is back at the second. */
  private static final int FAILS_AT = 2;

  private static final int REPAIRED_AT = 5;
  private static final int CYCLE = 10;
  private static final int DRIFTING = 6;

  private final Network network;
  private final WeirClient client;
  private final Path directory;
  private final Cursor topology;
  private final Map<TopicPartition, Long> next = new HashMap<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private List<Link> failed = List.of();
  private long ticks;
  private boolean on = true;

  DemoScript(WeirClient client, Connection connection, Path directory) throws IOException {
    this.client = client;
    this.directory = directory;
    try (InputStream file = DemoScript.class.getResourceAsStream("us-backbone.json")) {
      network = WeirJsonStream.read(requireNonNull(file), "us-backbone.json");
    }
    // A batch counts from its first record on, so that no tick comes between that and its commit.
    topology = new Cursor(connection, Clients.UNCOMMITTED);
  }

  /** Publishes the backbone, and says what it is. */
  String begin() throws IOException {
    client.replace(network);
    next.putAll(topology.endOffsets(Topic.TOPOLOGY));
    return "a US backbone: %d cities, %d links, %d sources, for which the job finds the routes"
        .formatted(network.nodes().size(), network.links().size(), network.sources().size());
  }

  boolean isOn() {
    return on;
  }

  /** Makes the next change in one batch, and says what it was. */
  String tick() throws IOException {
    if (!isStillTheDemos()) {
      return "somebody else has changed the network, so the demo leaves it alone from now on; the job keeps running";
    }
    Batch batch = client.batch();
    String change = fill(batch);
    batch.commit();
    return change;
  }

  private boolean isStillTheDemos() throws IOException {
    if (on && !next.isEmpty()) {
      topology.scan(next, record -> on &= keepsTheBackbone(record));
      next.replaceAll((partition, offset) -> topology.consumer().position(partition));
    }
    if (!on) {
      DemoMark.remove(directory);
    }
    return on;
  }

  private boolean keepsTheBackbone(ConsumerRecord<byte[], byte[]> record) {
    try {
      Key key = Key.parse(record.key());
      if (key.type() == EntryType.DEMAND || key.type() == EntryType.STATE) {
        return true;
      }
      Object entry = record.value() == null ? null : key.type().decode(key.id(), record.value());
      if (entry instanceof Link link) {
        return network.links().stream()
            .anyMatch(own -> own.withCapacity(link.capacity()).equals(link));
      }
      return entry instanceof Source source
          && network.sources().stream()
              .anyMatch(own -> own.withDemand(source.demand()).equals(source));
    } catch (InvalidInputException rejected) {
      return true;
    }
  }

  private String fill(Batch batch) {
    long phase = ++ticks % CYCLE;
    if (phase == FAILS_AT) {
      Link one = network.links().get(random.nextInt(network.links().size()));
      failed = network.links().stream().filter(link -> sharesCable(link, one)).toList();
      for (Link link : failed) {
        batch.put(new StateOverride(link.id(), LinkState.DOWN));
      }
      return cable() + " fails";
    }
    if (phase == REPAIRED_AT) {
      for (Link link : failed) {
        batch.removeState(link.id());
      }
      return cable() + " is repaired";
    }
    for (int i = 0; i < DRIFTING; i++) {
      Source source = network.sources().get(random.nextInt(network.sources().size()));
      double demand = source.demand() * random.nextDouble(0.6, 1.5);
      batch.put(new DemandOverride(source.id(), Math.round(demand * 100) / 100.0));
    }
    return "demands drift";
  }

  private String cable() {
    return "the cable between " + failed.get(0).from() + " and " + failed.get(0).to();
  }

  private static boolean sharesCable(Link link, Link other) {
    return link.equals(other)
        || (Objects.equals(link.from(), other.to()) && Objects.equals(link.to(), other.from()));
  }

  /** Takes a last look, since the directory must not pass for the demo's if it no longer is. */
  @Override
  public void close() throws IOException {
    try (topology) {
      isStillTheDemos();
    }
  }
}
