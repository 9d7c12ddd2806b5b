package dev.weir.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.flink.message.OutputRecord;
import dev.weir.model.Allocation;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Framing;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.connector.kafka.sink.internal.CheckpointTransaction;
import org.apache.flink.connector.kafka.sink.internal.TransactionOwnership;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Flink's Kafka sink for some of the output topics, with two repairs for exactly-once. Its state is
 * the connector's own.
 */
public final class OutputSink
    implements TwoPhaseCommittingStatefulSink<OutputRecord, KafkaWriterState, KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable> {
  /** Flink's default of an hour is above what a broker allows by default. */
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

  private static final long serialVersionUID = 1L;

  private final Connection connection;
  private final Topic first;
  private final boolean transactional;
  private final KafkaSink<OutputRecord> kafka;

  public OutputSink(
      Connection connection, DeliveryGuarantee delivery, Encoding encoding, List<Topic> topics) {
    this.connection = connection;
    first = topics.get(0);
    transactional = delivery == DeliveryGuarantee.EXACTLY_ONCE;
    Properties properties = Clients.producing(connection);
    properties.putIfAbsent(
        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(TRANSACTION_TIMEOUT.toMillis()));
    // Flink would register each producer metric again for every transaction.
    properties.putIfAbsent("register.producer.metrics", "false");
    kafka =
        KafkaSink.<OutputRecord>builder()
            .setKafkaProducerConfig(properties)
            .setDeliveryGuarantee(delivery)
            .setTransactionalIdPrefix(first.in(connection))
            .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
            .setRecordSerializer(new Writing(connection, encoding, topics))
            .build();
  }

  @Override
  public PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, KafkaCommittable>
      createWriter(WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  @Override
  public PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, KafkaCommittable>
      restoreWriter(WriterInitContext context, Collection<KafkaWriterState> states)
          throws IOException {
    if (transactional) {
      abortLeftovers(context.getTaskInfo(), states);
    }
    PrecommittingStatefulSinkWriter<OutputRecord, KafkaWriterState, KafkaCommittable> writer =
        kafka.restoreWriter(context, states);
    if (transactional) {
      closeAdmin(writer);
    }
    return writer;
  }

  /**
   * The connector finds open transactions only in topics that the job may read, and the job need
   * not read the rejected one. This also fails first if Kafka is down or a right is missing, where
   * the connector would leave a thread behind.
   */
  private void abortLeftovers(TaskInfo task, Collection<KafkaWriterState> states)
      throws IOException {
    TransactionOwnership rule = TransactionOwnership.EXPLICIT_BY_WRITER_STATE;
    int index = task.getIndexOfThisSubtask();
    int[] owned = rule.getOwnedSubtaskIds(index, task.getNumberOfParallelSubtasks(), states);
    int all = rule.getTotalNumberOfOwnedSubtasks(index, task.getNumberOfParallelSubtasks(), states);
    Set<String> toCommit =
        states.stream()
            .flatMap(state -> state.getPrecommittedTransactionalIds().stream())
            .map(CheckpointTransaction::getTransactionalId)
            .collect(Collectors.toSet());
    Topics.require(connection, List.of(Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS));
    SinkTransactions.abort(
        connection,
        List.of(first),
        (id, subtask) ->
            !toCommit.contains(id) && Arrays.stream(owned).anyMatch(own -> own == subtask % all));
  }

  /** The connector needs its admin client only at the start, and never closes it. */
  private static void closeAdmin(Object writer) throws IOException {
    try {
      Field field = writer.getClass().getDeclaredField("adminClient");
      field.setAccessible(true);
      if (field.get(writer) instanceof Admin admin) {
        admin.close(Duration.ZERO);
      }
    } catch (ReflectiveOperationException e) {
      throw new IOException("this is not the Kafka connector that Weir was built with", e);
    }
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return kafka.getWriterStateSerializer();
  }

  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    return kafka.createCommitter(context);
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
    return kafka.getCommittableSerializer();
  }

  @Override
  public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committables) {
    kafka.addPostCommitTopology(committables);
  }

  private static final class Writing
      implements KafkaRecordSerializationSchema<OutputRecord>, KafkaDatasetFacetProvider {
    private static final long serialVersionUID = 1L;

    private final EnumMap<Topic, String> names = new EnumMap<>(Topic.class);

    private final String searched;

    private final Connection connection;
    private final Encoding encoding;
    private transient @Nullable Map<Topic, Integer> schemaIds;

    Writing(Connection connection, Encoding encoding, List<Topic> topics) {
      this.connection = connection;
      this.encoding = encoding;
      searched = Topic.ALLOCATIONS.in(connection);
      topics.forEach(topic -> names.put(topic, topic.in(connection)));
    }

    @Override
    public void open(SerializationSchema.InitializationContext task, KafkaSinkContext sink)
        throws InterruptedException {
      if (encoding == Encoding.REGISTRY && !names.containsKey(Topic.REJECTED)) {
        schemaIds =
            SchemaIds.await(
                connection,
                names.keySet().stream().filter(topic -> topic != Topic.GROUPS).toList());
      }
    }

    @Override
    public ProducerRecord<byte[], byte[]> serialize(
        OutputRecord record, KafkaSinkContext context, Long timestamp) {
      byte[] value = record.value();
      if (record.topic() == Topic.ALLOCATIONS
          && value != null
          && value.length > OutputRecord.LONGEST_VALUE) {
        value = withoutRoutes(value);
      }
      if (schemaIds != null && value != null) {
        Framing.setId(value, schemaIds.computeIfAbsent(record.topic(), this::register));
      }
      // Epochs are read in order, so they keep to one partition even if their topic has more.
      Integer partition = record.topic() == Topic.EPOCHS ? Integer.valueOf(0) : null;
      ProducerRecord<byte[], byte[]> made =
          new ProducerRecord<>(
              names.get(record.topic()), partition, record.timestamp(), record.key(), value);
      String[] headers = record.headers();
      for (int i = 0; i < headers.length; i += 2) {
        made.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
      }
      return made;
    }

    /**
     * The groups' schema waits for their first record, so that a job with none needs no subject.
     */
    private int register(Topic topic) {
      try {
        return requireNonNull(SchemaIds.await(connection, List.of(topic)).get(topic));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptException(e);
      }
    }

    /** Kafka would refuse the record at every restart, and only found routes can be that long. */
    private byte[] withoutRoutes(byte[] value) {
      Stamped<Allocation> whole = Encoding.allocation(value);
      Allocation old = requireNonNull(whole.value());
      return encoding.write(
          whole.epoch(),
          new Allocation(
              old.id(),
              old.rate(),
              old.shortfall(),
              old.state(),
              old.bottleneck(),
              old.routeRates(),
              null));
    }

    /**
     * The connector insists on a topic in which to look for open transactions, and must read it.
     */
    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
      return Optional.of(
          new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(searched))));
    }
  }
}
