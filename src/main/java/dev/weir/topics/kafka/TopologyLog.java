package dev.weir.topics.kafka;

import static java.util.Objects.requireNonNull;

import dev.weir.topics.Connection;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/**
 * The extent of the topology topic. It takes only the right to describe the topic, which comes with
 * the right to read or write it.
 *
 * @param id what tells it from an earlier topic of the same name
 * @param starts by partition, the first offset that has not been deleted
 * @param ends by partition, the offset after all records, those of open transactions included
 * @param mayDelete false if its cleanup policy is known to be compaction alone
 */
public record TopologyLog(String name, String id, long[] starts, long[] ends, boolean mayDelete) {
  public static TopologyLog of(Connection connection) throws IOException {
    String name = Topic.TOPOLOGY.in(connection);
    return Topics.ask(
        connection,
        admin -> {
          TopicDescription topic = describe(admin, name);
          int count = topic.partitions().size();
          long[] starts = offsets(admin, name, count, OffsetSpec.earliest());
          return new TopologyLog(
              name,
              topic.topicId().toString(),
              starts,
              offsets(admin, name, count, OffsetSpec.latest()),
              Topics.deletes(admin, name).orElse(true));
        });
  }

  /** Returns the topic's id, or nothing if Kafka does not tell it now. */
  public static Optional<String> id(Admin admin, Connection connection) {
    try {
      return Optional.of(describe(admin, Topic.TOPOLOGY.in(connection)).topicId().toString());
    } catch (ExecutionException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  private static TopicDescription describe(Admin admin, String name)
      throws ExecutionException, InterruptedException {
    return requireNonNull(admin.describeTopics(List.of(name)).allTopicNames().get().get(name));
  }

  private static long[] offsets(Admin admin, String name, int partitions, OffsetSpec which)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    IntStream.range(0, partitions).forEach(at -> asked.put(new TopicPartition(name, at), which));
    long[] offsets = new long[partitions];
    admin
        .listOffsets(asked)
        .all()
        .get()
        .forEach((at, found) -> offsets[at.partition()] = found.offset());
    return offsets;
  }

  /** Returns how many offsets it spans, which is at least the number of its records. */
  public long length() {
    return Arrays.stream(ends).sum() - Arrays.stream(starts).sum();
  }

  /** Returns those of these offsets that have records at or after them. */
  public Map<TopicPartition, Long> endingAfter(Map<TopicPartition, Long> offsets) {
    Map<TopicPartition, Long> before = new HashMap<>(offsets);
    before
        .entrySet()
        .removeIf(
            at ->
                at.getKey().partition() >= ends.length
                    || at.getValue() >= ends[at.getKey().partition()]);
    return before;
  }

  /** Says why a job that has read up to these offsets cannot know the whole topology, if so. */
  public Optional<String> loss(long[] read) {
    return IntStream.range(0, starts.length)
        .filter(at -> mayDelete && starts[at] > (at < read.length ? read[at] : 0))
        .mapToObj(
            at ->
                String.format(
                    Locale.ROOT,
                    "%s has lost records to retention or deletion: partition %d starts at offset %d. Set its cleanup.policy to compact, or delete the topic, and publish the whole network again",
                    name,
                    at,
                    starts[at]))
        .findFirst();
  }
}
