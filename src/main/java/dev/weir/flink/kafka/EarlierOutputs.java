package dev.weir.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.flink.message.TopologyInput;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What earlier runs of the job have left in the output topics. */
final class EarlierOutputs {
  static final List<Topic> TOPICS = List.of(Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS);

  private static final Logger LOG = LoggerFactory.getLogger(EarlierOutputs.class);

  private final String epochs;
  private final String links;
  private final String groups;
  private final Set<String> warned = new HashSet<>();
  private long lastStartedAt;

  /**
   * A record that a job wrote.
   *
   * @param key null for the end of an epoch
   */
  record Output(long epoch, @Nullable Key key) {}

  EarlierOutputs(Connection connection) {
    epochs = Topic.EPOCHS.in(connection);
    links = Topic.LINKS.in(connection);
    groups = Topic.GROUPS.in(connection);
  }

  /** Returns the topics to look at. A job that never had groups needs no rights to theirs. */
  List<Topic> topics(Cursor cursor) {
    try {
      boolean used =
          !cursor.consumer().partitionsFor(groups).isEmpty()
              && cursor.endOffsets(Topic.GROUPS).values().stream().anyMatch(end -> end > 0);
      return used ? Stream.concat(TOPICS.stream(), Stream.of(Topic.GROUPS)).toList() : TOPICS;
    } catch (AuthorizationException e) {
      return TOPICS;
    }
  }

  /** Returns the highest epoch in the outputs. A sweep also hands over every key with a value. */
  long read(Cursor cursor, boolean sweep, TopologyInput.Intake intake) {
    // An epoch that was cut short wrote no end, and its records are no older than the last end.
    lastStartedAt =
        cursor
            .last(cursor.partitions(Topic.EPOCHS).get(0), record -> parse(record).isPresent())
            .map(record -> Encoding.epoch(record.value()).getStartedAt())
            .orElse(0L);
    AtomicLong highest = new AtomicLong();
    for (Topic topic : topics(cursor)) {
      Set<Key> keys = new HashSet<>();
      cursor.scan(
          topic,
          sweep && topic != Topic.EPOCHS ? 0 : lastStartedAt,
          record ->
              parse(record)
                  .ifPresent(
                      output -> {
                        highest.accumulateAndGet(output.epoch(), Math::max);
                        if (sweep && record.value() != null && output.key() != null) {
                          keys.add(output.key());
                        }
                      }));
      keys.forEach(intake::leftover);
    }
    return highest.get();
  }

  /** Returns the time of the last epoch that {@link #read} found, or 0. */
  long lastStartedAt() {
    return lastStartedAt;
  }

  /** Reads a record, unless someone else wrote it. The first such record of a topic is logged. */
  Optional<Output> parse(ConsumerRecord<byte[], byte[]> record) {
    try {
      if (record.topic().equals(epochs)) {
        return Optional.of(
            new Output(Encoding.epoch(requireNonNull(record.value())).getEpoch(), null));
      }
      String id = new String(requireNonNull(record.key()), UTF_8);
      if (record.topic().equals(groups)) {
        return Optional.of(
            new Output(Stamped.of(record, Encoding::group).epoch(), new Key(EntryType.GROUP, id)));
      }
      return Optional.of(
          record.topic().equals(links)
              ? new Output(Stamped.of(record, Encoding::link).epoch(), new Key(EntryType.LINK, id))
              : new Output(
                  Stamped.of(record, Encoding::allocation).epoch(), new Key(EntryType.SOURCE, id)));
    } catch (RuntimeException e) {
      // Bytes of any kind fail a decoder in more ways than one.
      if (warned.add(record.topic())) {
        LOG.warn(
            "Passing over {}, partition {}, offset {}, and any other record there that is not from Weir",
            record.topic(),
            record.partition(),
            record.offset());
      }
      return Optional.empty();
    }
  }
}
