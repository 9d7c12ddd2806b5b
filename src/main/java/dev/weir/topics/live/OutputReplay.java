package dev.weir.topics.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.topics.codec.Stamped;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Puts an output topic into a table as far as some epoch, and holds later records back. */
final class OutputReplay<T> {
  private final Feed.Subscription topic;
  private final Function<ConsumerRecord<byte[], byte[]>, Write<T>> decoder;
  private final OutputTable<T, ?> table;
  private final ForeignRecords foreign;
  private final TreeMap<Long, List<Write<T>>> held = new TreeMap<>();
  private BiConsumer<String, Stamped<T>> listener = (id, record) -> {};
  private long heldCount;
  private long whole;
  private long limit;
  private long applied;

  private record Write<T>(String id, long epoch, long term, @Nullable T value) {}

  OutputReplay(
      Feed.Subscription topic,
      Function<byte[], Stamped<T>> values,
      OutputTable<T, ?> table,
      ForeignRecords foreign) {
    this.topic = topic;
    this.table = table;
    this.foreign = foreign;
    decoder =
        record -> {
          Stamped<T> read = Stamped.of(record, values);
          byte[] key = requireNonNull(record.key());
          return new Write<>(new String(key, UTF_8), read.epoch(), read.term(key), read.value());
        };
  }

  void listen(BiConsumer<String, Stamped<T>> value) {
    listener = value;
  }

  /** Takes what the feed has, until so many records are held back. Returns how many it took. */
  int drain(long mostHeld) {
    return topic.drain(record -> heldCount < mostHeld && take(record));
  }

  private boolean take(ConsumerRecord<byte[], byte[]> record) {
    Write<T> write = foreign.decode(record, decoder);
    // The checksum has proved that nothing of a whole epoch or an earlier one is still to come.
    if (write == null || write.epoch() <= whole) {
      return true;
    }
    if (whole > 0) {
      listener.accept(write.id(), new Stamped<>(write.epoch(), write.value()));
    }
    if (write.epoch() > limit) {
      held.computeIfAbsent(write.epoch(), later -> new ArrayList<>()).add(write);
      heldCount++;
    } else {
      apply(write);
    }
    return true;
  }

  void advanceTo(long epoch) {
    limit = epoch;
    while (!held.isEmpty() && held.firstKey() <= epoch) {
      List<Write<T>> due = held.pollFirstEntry().getValue();
      heldCount -= due.size();
      due.forEach(this::apply);
    }
  }

  private void apply(Write<T> write) {
    table.put(write.id(), write.epoch(), write.value(), write.term());
    applied++;
  }

  /** Returns how many records it has put into the table. */
  long applied() {
    return applied;
  }

  long checksum() {
    return table.checksum();
  }

  /** Learns that the table holds just this epoch. */
  void seal(long epoch) {
    whole = epoch;
    limit = epoch;
    table.dropTombstones();
  }

  void clear() {
    held.clear();
    heldCount = 0;
    whole = 0;
    limit = 0;
    table.clear();
  }
}
