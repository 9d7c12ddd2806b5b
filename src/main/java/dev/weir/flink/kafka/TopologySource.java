package dev.weir.flink.kafka;

import dev.weir.flink.message.RawRecord;
import dev.weir.flink.wire.RecordType;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.BatchMark;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.registry.RegistrySettings;
import java.io.IOException;
import java.time.Duration;
import java.util.Properties;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.java.typeutils.ResultTypeQueryable;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.synchronization.FutureCompletingBlockingQueue;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.KafkaSourceReader;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.reader.fetcher.KafkaSourceFetcherManager;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Flink's Kafka source, with a reader that also tells where transactions end. Its splits and its
 * state are the connector's own.
 */
public final class TopologySource
    implements Source<RawRecord, KafkaPartitionSplit, KafkaSourceEnumState>,
        ResultTypeQueryable<RawRecord> {
  private static final Duration PARTITION_DISCOVERY = Duration.ofSeconds(30);
  private static final long serialVersionUID = 1L;

  private final Connection connection;
  private final Properties properties;
  private final KafkaSource<byte[]> kafka;

  public TopologySource(Connection connection) {
    this.connection = connection;
    String topic = Topic.TOPOLOGY.in(connection);
    properties = Clients.consuming(connection);
    // The builder sets this itself, and warns if it is not as it expects.
    properties.remove(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG);
    properties.putAll(Clients.COMMITTED);
    properties.putIfAbsent(
        KafkaSourceOptions.COMMIT_OFFSETS_ON_CHECKPOINT.key(),
        Boolean.toString(properties.containsKey(ConsumerConfig.GROUP_ID_CONFIG)));
    properties.putIfAbsent(
        KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(),
        Long.toString(PARTITION_DISCOVERY.toMillis()));
    properties.setProperty(KafkaSourceOptions.CLIENT_ID_PREFIX.key(), topic);
    kafka =
        KafkaSource.<byte[]>builder()
            .setProperties(properties)
            .setTopics(topic)
            .setStartingOffsets(OffsetsInitializer.earliest())
            .setDeserializer(
                KafkaRecordDeserializationSchema.valueOnly(ByteArrayDeserializer.class))
            .build();
    // Going on from another offset would skip updates in silence.
    properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    String bytes = ByteArrayDeserializer.class.getName();
    properties.setProperty(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, bytes);
    properties.setProperty(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, bytes);
  }

  @Override
  public SourceReader<RawRecord, KafkaPartitionSplit> createReader(SourceReaderContext context) {
    var queue =
        new FutureCompletingBlockingQueue<RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>>>();
    StableOffsetReader.Metrics metrics = new StableOffsetReader.Metrics(context.metricGroup());
    Configuration options = new Configuration();
    properties.forEach((key, value) -> options.setString(key.toString(), value.toString()));
    return new KafkaSourceReader<>(
        queue,
        new KafkaSourceFetcherManager(
            queue,
            () -> new StableOffsetReader(properties, context, metrics, framed()),
            finished -> {}),
        TopologySource::emit,
        options,
        context,
        metrics);
  }

  private @Nullable FramedRecords framed() {
    return RegistrySettings.in(connection.properties())
        .map(settings -> new FramedRecords(connection, settings))
        .orElse(null);
  }

  private static RawRecord.Data data(ConsumerRecord<byte[], byte[]> record) {
    return new RawRecord.Data(
        record.key(),
        record.value(),
        record.partition(),
        record.offset(),
        record.timestamp(),
        BatchMark.of(record.headers()));
  }

  private static void emit(
      ConsumerRecord<byte[], byte[]> record,
      SourceOutput<RawRecord> out,
      KafkaPartitionSplitState split) {
    if (record instanceof StableOffsetReader.Stable) {
      out.collect(new RawRecord.Stable(record.partition(), record.offset() + 1));
    } else if (record instanceof FramedRecords.Resolved framed) {
      out.collect(new RawRecord.Framed(data(record), framed.json, framed.refusal));
    } else {
      out.collect(data(record));
    }
    split.setCurrentOffset(record.offset() + 1);
  }

  @Override
  public Boundedness getBoundedness() {
    return kafka.getBoundedness();
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return kafka.createEnumerator(context);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws IOException {
    return kafka.restoreEnumerator(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return kafka.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return kafka.getEnumeratorCheckpointSerializer();
  }

  @Override
  public TypeInformation<RawRecord> getProducedType() {
    return new RecordType<>(RawRecord.class);
  }
}
