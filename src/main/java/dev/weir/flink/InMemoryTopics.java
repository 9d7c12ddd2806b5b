package dev.weir.flink;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.Progress;
import dev.weir.avro.Epoch;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.local.Handle;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.TopologyInput;
import dev.weir.model.Allocation;
import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.Topic;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/** Stands in for the topics when the dataflow solves a network of this process. */
final class InMemoryTopics {
  private final Network network;
  private final Progress progress;
  private final Map<String, Allocation> sources = new ConcurrentHashMap<>();
  private final Map<String, LinkStatus> links = new ConcurrentHashMap<>();
  private final Map<String, GroupStatus> groups = new ConcurrentHashMap<>();
  private final CompletableFuture<Epoch> end = new CompletableFuture<>();

  InMemoryTopics(Network network, Progress progress) {
    this.network = network;
    this.progress = progress;
  }

  /** The sinks are chained to their stages, so all records are here before the end is. */
  CompletableFuture<Epoch> end() {
    return end;
  }

  List<Allocation> sources() {
    return network.sources().stream().map(one -> requireNonNull(sources.get(one.id()))).toList();
  }

  List<LinkStatus> links() {
    return network.links().stream().map(one -> requireNonNull(links.get(one.id()))).toList();
  }

  List<GroupStatus> groups() {
    return network.groups().stream().map(one -> requireNonNull(groups.get(one.id()))).toList();
  }

  private void take(OutputRecord record) {
    byte[] value = requireNonNull(record.value());
    if (record.topic() == Topic.ALLOCATIONS) {
      Allocation source = requireNonNull(Encoding.allocation(value).value());
      sources.put(source.id(), source);
    } else if (record.topic() == Topic.LINKS) {
      LinkStatus link = requireNonNull(Encoding.link(value).value());
      links.put(link.id(), link);
    } else if (record.topic() == Topic.GROUPS) {
      GroupStatus group = requireNonNull(Encoding.group(value).value());
      groups.put(group.id(), group);
    } else {
      end.complete(Encoding.epoch(value));
    }
  }

  /** Gives the network to the decode tasks, a share to each. */
  record Input(Handle<InMemoryTopics> run) implements TopologyInput {
    @Override
    public Session open(Address task, Restored restored, Intake intake) {
      Network network = run.get().network;
      if (task.task() == 0) {
        intake.put(new Key(EntryType.SETTINGS, ""), EntryType.SETTINGS.encode(network.settings()));
        for (Group group : network.groups()) {
          intake.put(new Key(EntryType.GROUP, group.id()), EntryType.GROUP.encode(group));
        }
        for (Link link : network.links()) {
          intake.put(new Key(EntryType.LINK, link.id()), EntryType.LINK.encode(link));
        }
      }
      for (int i = task.task(); i < network.sources().size(); i += task.tasks()) {
        Source source = network.sources().get(i);
        intake.put(new Key(EntryType.SOURCE, source.id()), EntryType.SOURCE.encode(source));
      }
      return Session.NONE;
    }

    /** The iterates of the incremental method depend on the order, which is the network's. */
    @Override
    public boolean sortsLinks() {
      return false;
    }

    @Override
    public Progress progress() {
      return run.get().progress;
    }
  }

  /** Collects the records of the epoch. */
  record Output(Handle<InMemoryTopics> run) implements Sink<OutputRecord> {
    @Override
    public SinkWriter<OutputRecord> createWriter(WriterInitContext context) {
      InMemoryTopics target = run.get();
      return new SinkWriter<>() {
        @Override
        public void write(OutputRecord record, Context ignored) {
          target.take(record);
        }

        @Override
        public void flush(boolean endOfInput) {}

        @Override
        public void close() {}
      };
    }
  }
}
