package dev.weir.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.allocation.Exchanges;
import dev.weir.allocation.Optimality;
import dev.weir.explain.Flow;
import dev.weir.model.Allocation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** The topology as of some offsets, worked out from the topic alone. */
final class Replayed implements AutoCloseable {
  private final Cursor cursor;
  private final Map<Integer, Deque<ConsumerRecord<byte[], byte[]>>> ahead = new HashMap<>();
  private final Map<Key, Object> entries = new HashMap<>();
  private final List<TopicPartition> partitions;

  Replayed(Connection connection) {
    cursor = new Cursor(connection);
    partitions = cursor.partitions(Topic.TOPOLOGY);
    cursor.consumer().assign(partitions);
    cursor.consumer().seekToBeginning(partitions);
  }

  void advanceTo(List<Long> offsets) {
    for (int index = 0; index < offsets.size(); index++) {
      while (cursor.consumer().position(partitions.get(index)) < offsets.get(index)) {
        cursor
            .consumer()
            .poll(Duration.ofMillis(100))
            .forEach(record -> queue(record.partition()).add(record));
      }
      while (!queue(index).isEmpty() && queue(index).getFirst().offset() < offsets.get(index)) {
        apply(queue(index).removeFirst());
      }
    }
  }

  private Deque<ConsumerRecord<byte[], byte[]>> queue(int partition) {
    return ahead.computeIfAbsent(partition, absent -> new ArrayDeque<>());
  }

  private void apply(ConsumerRecord<byte[], byte[]> record) {
    try {
      Key key = Key.parse(record.key());
      if (record.value() == null) {
        entries.remove(key);
      } else {
        entries.put(key, key.type().decode(key.id(), record.value()));
      }
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).as("a refusal has a reason").isNotBlank();
    }
  }

  /**
   * Asserts that a result is safe for this topology, and its optimum if it says so. Where prices do
   * not prove that, the proof takes linear programs, and is returned for the caller to run.
   */
  Runnable check(Result result) {
    List<Link> links = new ArrayList<>(all(Link.class));
    List<LinkStatus> statuses = new ArrayList<>(result.links());
    Set<String> present = links.stream().map(Link::id).collect(Collectors.toSet());
    Set<String> absent = new HashSet<>();
    Map<String, Allocation> given = Optimality.byId(result);
    List<Source> sources = all(Source.class);
    assertThat(given.keySet())
        .isEqualTo(sources.stream().map(Source::id).collect(Collectors.toSet()));
    for (Source source : sources) {
      List<List<String>> routes = Flow.of(source, given.get(source.id())).allRoutes();
      assertThat(given.get(source.id()).state() == SourceState.NO_ROUTE)
          .as("%s has no route", source.id())
          .isEqualTo(routes.stream().noneMatch(present::containsAll));
      routes.stream()
          .flatMap(List::stream)
          .filter(link -> !present.contains(link))
          .forEach(absent::add);
    }
    for (String link : absent) {
      links.add(new Link(link, 0));
      statuses.add(new LinkStatus(link, 0, 0, 0, null));
    }
    Settings settings = all(Settings.class).stream().findAny().orElse(Settings.DEFAULT);
    Network network = new Network(settings, links, sources);
    Exchanges.assertSafe(network, result);
    if (result.status() == Status.OPTIMAL && isProvedByPrices(network)) {
      Optimality.assertOptimal(
          network,
          new Result(result.status(), result.method(), 0, 0, 0, result.sources(), statuses));
    } else if (result.status() == Status.OPTIMAL) {
      return () -> Exchanges.assertOptimal(network, result);
    }
    return () -> {};
  }

  private static boolean isProvedByPrices(Network network) {
    return network.routeIndex().plain()
        && network.settings().shortfall() != Shortfall.MAX_MIN
        && network.settings().sharing() != Sharing.MAX_MIN;
  }

  private <T> List<T> all(Class<T> type) {
    return entries.values().stream().filter(type::isInstance).map(type::cast).toList();
  }

  @Override
  public void close() {
    cursor.close();
  }
}
