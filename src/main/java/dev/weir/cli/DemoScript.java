package dev.weir.cli;

import static java.util.Objects.requireNonNull;

import dev.weir.format.WeirJsonStream;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.topics.Batch;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** What happens to the demo's backbone: demands drift, and now and then a cable fails. */
final class DemoScript {
  /** A cable fails at the first of these ticks in each cycle, and is back at the second. */
  private static final int FAILS_AT = 2;

  private static final int REPAIRED_AT = 5;
  private static final int CYCLE = 10;
  private static final int DRIFTING = 6;

  private final Network network;
  private final WeirClient client;
  private final SplittableRandom random = new SplittableRandom(1);
  private List<Link> failed = List.of();
  private long ticks;

  DemoScript(WeirClient client) throws IOException {
    this.client = client;
    try (InputStream file = DemoScript.class.getResourceAsStream("us-backbone.json")) {
      network = WeirJsonStream.read(requireNonNull(file), "us-backbone.json");
    }
  }

  /** Publishes the backbone, and says what it is. */
  String begin() throws IOException {
    client.replace(network);
    return "a US backbone: %d cities, %d links, %d sources, for which the job finds the routes"
        .formatted(network.nodes().size(), network.links().size(), network.sources().size());
  }

  /** Makes the next change in one batch, and says what it was. */
  String tick() throws IOException {
    Batch batch = client.batch();
    String change = fill(batch);
    batch.commit();
    return change;
  }

  private String fill(Batch batch) {
    long phase = ++ticks % CYCLE;
    if (phase == FAILS_AT) {
      Link one = network.links().get(random.nextInt(network.links().size()));
      failed = network.links().stream().filter(link -> sharesCable(link, one)).toList();
      for (Link link : failed) {
        batch.put(link.withCapacity(0));
      }
      return cable() + " fails";
    }
    if (phase == REPAIRED_AT) {
      for (Link link : failed) {
        batch.put(link);
      }
      return cable() + " is repaired";
    }
    for (int i = 0; i < DRIFTING; i++) {
      Source source = network.sources().get(random.nextInt(network.sources().size()));
      double demand = source.demand() * random.nextDouble(0.6, 1.5);
      batch.put(source.withDemand(Math.round(demand * 100) / 100.0));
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
}
