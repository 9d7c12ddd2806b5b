package dev.weir.flink.epoch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.flink.message.OutputRecord;
import dev.weir.model.GroupStatus;
import dev.weir.model.LinkStatus;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.kafka.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What has been published for each link, or each group. Like {@link PublishedRates}, it is not
 * state.
 */
final class PublishedStatuses<T> {
  private final Topic topic;
  private final Function<T, String> ids;
  private final BiPredicate<T, T> differ;
  private final BiFunction<Long, T, byte[]> encoder;
  private final Consumer<OutputRecord> out;
  private final Map<String, Written<T>> written = new HashMap<>();
  private long checksum;

  private record Written<T>(T status, long term) {}

  private PublishedStatuses(
      Topic topic,
      Function<T, String> ids,
      BiPredicate<T, T> differ,
      BiFunction<Long, T, byte[]> encoder,
      Consumer<OutputRecord> out) {
    this.topic = topic;
    this.ids = ids;
    this.differ = differ;
    this.encoder = encoder;
    this.out = out;
  }

  static PublishedStatuses<LinkStatus> ofLinks(StageOptions options, Consumer<OutputRecord> out) {
    return new PublishedStatuses<>(
        Topic.LINKS,
        LinkStatus::id,
        (old, now) ->
            old.capacity() != now.capacity()
                || !Objects.equals(old.level(), now.level())
                || differ(old.load(), now.load(), options)
                || differ(old.price(), now.price(), options),
        options.encoding()::write,
        out);
  }

  static PublishedStatuses<GroupStatus> ofGroups(StageOptions options, Consumer<OutputRecord> out) {
    return new PublishedStatuses<>(
        Topic.GROUPS,
        GroupStatus::id,
        (old, now) ->
            differ(old.rate(), now.rate(), options) || differ(old.demand(), now.demand(), options),
        options.encoding()::write,
        out);
  }

  private static boolean differ(double old, double now, StageOptions options) {
    return Math.abs(old - now) > options.solver().tolerance() * now;
  }

  /** Writes what changed, and returns the number of records. */
  long publish(long epoch, long startedAt, List<T> statuses, List<String> removed) {
    for (String id : removed) {
      out.accept(OutputRecord.tombstone(topic, id, epoch, startedAt));
      Written<T> old = written.remove(id);
      checksum -= old == null ? 0 : old.term();
    }
    long count = removed.size();
    for (T status : statuses) {
      String id = ids.apply(status);
      Written<T> old = written.get(id);
      if (old == null || differ.test(old.status(), status)) {
        byte[] key = id.getBytes(UTF_8);
        out.accept(OutputRecord.of(topic, key, encoder.apply(epoch, status), startedAt));
        Written<T> now = new Written<>(status, Checksum.term(key, epoch));
        written.put(id, now);
        checksum += now.term() - (old == null ? 0 : old.term());
        count++;
      }
    }
    return count;
  }

  boolean isEmpty() {
    return written.isEmpty();
  }

  long checksum() {
    return checksum;
  }

  /** Makes the next epoch write every status. */
  void forget() {
    written.clear();
    checksum = 0;
  }
}
