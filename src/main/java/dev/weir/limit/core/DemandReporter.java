package dev.weir.limit.core;

import static java.util.Objects.requireNonNull;

import dev.weir.limit.core.Shaper.Grant;
import dev.weir.limit.core.Shaper.Usage;
import dev.weir.model.LinkStatus;
import dev.weir.model.Source;
import dev.weir.topics.Change;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Writes sources with their measured demands, renews their leases, and removes them at the end. */
final class DemandReporter {
  private static final Duration TICK = Duration.ofMillis(500);
  private static final Duration FAREWELL = Duration.ofSeconds(2);

  /** A lease outlasts two lost renewals. */
  private static final double RENEW_AFTER = 0.3;

  /** A source that carries this part of its rate is taken to want more. */
  private static final double FULL = 0.9;

  private final Connection connection;
  private final Shaper shaper;
  private final RateKeeper rates;
  private final Consumer<String> notes;
  private final Map<String, Entry> entries = new ConcurrentHashMap<>();
  private final Queue<String> removals = new ConcurrentLinkedQueue<>();
  private final Map<String, Double> capacities = new ConcurrentHashMap<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final AtomicBoolean failing = new AtomicBoolean();
  private volatile double bytesPerUnit = Double.NaN;
  private @Nullable KafkaProducer<byte[], byte[]> producer;

  private static final class Entry {
    private final Enrolment source;
    private final DemandEstimate demand = new DemandEstimate();
    private volatile @Nullable Source written;
    private long writtenAt;

    Entry(Enrolment source) {
      this.source = source;
    }
  }

  DemandReporter(Connection connection, Shaper shaper, RateKeeper rates, Consumer<String> notes) {
    this.connection = connection;
    this.shaper = shaper;
    this.rates = rates;
    this.notes = notes;
  }

  void add(Enrolment source) {
    if (source.report() != null) {
      entries.put(source.id(), new Entry(source));
    }
  }

  void remove(String id) {
    if (entries.remove(id) != null) {
      removals.add(id);
    }
  }

  /** Takes what a whole epoch says of the network. Nothing is written before the first. */
  void learn(double unit, Collection<Change<LinkStatus>> links) {
    for (Change<LinkStatus> change : links) {
      LinkStatus link = change.after();
      capacities.compute(change.id(), (id, old) -> link == null ? null : link.capacity());
    }
    bytesPerUnit = unit;
  }

  void run() throws InterruptedException {
    try {
      long measuredAt = System.nanoTime();
      while (!closed.await(TICK.toNanos(), TimeUnit.NANOSECONDS)) {
        Map<String, Usage> usage = entries.isEmpty() ? Map.of() : shaper.measure();
        long now = System.nanoTime();
        tick(usage, (now - measuredAt) / 1e9, now);
        measuredAt = now;
      }
      entries.keySet().forEach(this::remove);
      sendRemovals();
    } finally {
      if (producer != null) {
        producer.close(FAREWELL);
      }
    }
  }

  private void tick(Map<String, Usage> usage, double seconds, long now) {
    double unit = bytesPerUnit;
    if (Double.isNaN(unit)) {
      return;
    }
    boolean sends = sendRemovals();
    for (Entry entry : entries.values()) {
      Source source = measured(entry, usage, seconds, unit);
      boolean due = (now - entry.writtenAt) / 1e9 >= RENEW_AFTER * source.ttl();
      if (sends && (due || !source.equals(entry.written))) {
        entry.written = source;
        entry.writtenAt = now;
        sends = send(source.id(), EntryType.SOURCE.encode(source), () -> entry.written = null);
      }
    }
  }

  private Source measured(Entry entry, Map<String, Usage> usage, double seconds, double unit) {
    Source source = requireNonNull(entry.source.report()).apply(unit);
    Grant grant = rates.applied(source.id());
    Usage used = usage.getOrDefault(source.id(), new Usage(0, false));
    double carried = used.amount() / seconds;
    boolean heldBack = used.queued() || carried > FULL * grant.rate();
    double capacity =
        (source.ends() == null ? source.givenRoutes() : grant.routes())
            .stream().mapToDouble(this::narrowest).sum();
    // Until a route is up, the fallback is the only measure of size.
    double size = capacity > 0 ? capacity : entry.source.fallback().applyAsDouble(unit) / unit;
    return source.withDemand(entry.demand.update(source, size, carried / unit, heldBack));
  }

  private double narrowest(List<String> route) {
    return route.stream().mapToDouble(link -> capacities.getOrDefault(link, 0.0)).min().orElse(0);
  }

  /** A removal that is lost is left to the lease. */
  private boolean sendRemovals() {
    boolean sends = true;
    for (String id = removals.poll(); id != null; id = removals.poll()) {
      sends = sends && (producer == null || send(id, null, () -> {}));
    }
    return sends;
  }

  /** Sends in the background, and tells whether it is worth sending more now. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of a failure.
  private boolean send(String id, byte @Nullable [] value, Runnable ifLost) {
    byte[] key = new Key(EntryType.SOURCE, id).bytes();
    AtomicBoolean lost = new AtomicBoolean();
    Consumer<@Nullable Exception> outcome =
        failure -> {
          boolean failedBefore = failing.getAndSet(failure != null);
          if (failure != null) {
            lost.set(true);
            ifLost.run();
            if (!failedBefore) {
              notes.accept(
                  "demands are not reported; " + Clients.failure(connection, failure).getMessage());
            }
          }
        };
    try {
      producer()
          .send(
              new ProducerRecord<>(Topic.TOPOLOGY.in(connection), key, value),
              (written, failure) -> outcome.accept(failure));
    } catch (KafkaException e) {
      // A producer does not recover from such a failure.
      outcome.accept(e);
      if (producer != null) {
        producer.close(Duration.ZERO);
      }
      producer = null;
    }
    return !lost.get();
  }

  private KafkaProducer<byte[], byte[]> producer() {
    if (producer == null) {
      Map<String, String> properties = new HashMap<>(connection.properties());
      properties.putIfAbsent(
          ProducerConfig.MAX_BLOCK_MS_CONFIG, Long.toString(FAREWELL.toMillis()));
      producer = Clients.producer(connection.withProperties(properties));
    }
    return producer;
  }

  void close() {
    closed.countDown();
  }
}
