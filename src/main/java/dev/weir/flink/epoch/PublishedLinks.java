package dev.weir.flink.epoch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.flink.message.OutputRecord;
import dev.weir.model.LinkStatus;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.kafka.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** What has been published for each link. Like {@link PublishedRates}, it is not state. */
final class PublishedLinks {
  private final StageOptions tuning;
  private final Consumer<OutputRecord> out;
  private final Map<String, Written> written = new HashMap<>();
  private long checksum;

  private record Written(LinkStatus status, long term) {}

  PublishedLinks(StageOptions tuning, Consumer<OutputRecord> out) {
    this.tuning = tuning;
    this.out = out;
  }

  /** Writes what changed, and returns the number of records. */
  long publish(long epoch, long startedAt, List<LinkStatus> links, List<String> removed) {
    for (String id : removed) {
      out.accept(OutputRecord.tombstone(Topic.LINKS, id, epoch, startedAt));
      Written old = written.remove(id);
      checksum -= old == null ? 0 : old.term();
    }
    long count = removed.size();
    for (LinkStatus link : links) {
      Written old = written.get(link.id());
      if (old == null || differs(old.status(), link)) {
        byte[] key = link.id().getBytes(UTF_8);
        out.accept(
            OutputRecord.of(Topic.LINKS, key, tuning.encoding().write(epoch, link), startedAt));
        Written now = new Written(link, Checksum.term(key, epoch));
        written.put(link.id(), now);
        checksum += now.term() - (old == null ? 0 : old.term());
        count++;
      }
    }
    return count;
  }

  private boolean differs(LinkStatus old, LinkStatus now) {
    double tolerance = tuning.solver().tolerance();
    return old.capacity() != now.capacity()
        || !Objects.equals(old.level(), now.level())
        || Math.abs(old.load() - now.load()) > tolerance * now.load()
        || Math.abs(old.price() - now.price()) > tolerance * now.price();
  }

  long checksum() {
    return checksum;
  }
}
