package dev.weir.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.RawRecord;
import dev.weir.flink.wire.RecordType;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The job's Kafka source and sinks. */
public final class KafkaConnectors {
  /** Flink's default of an hour is above what a broker allows by default. */
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

  private static final Duration PARTITION_DISCOVERY = Duration.ofSeconds(30);

  private KafkaConnectors() {}

  public static KafkaSource<RawRecord> source(Connection connection) {
    Properties properties = Clients.consuming(connection);
    // The builder sets these two itself, and warns if they are not as it expects.
    properties.remove(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG);
    properties.putIfAbsent(
        KafkaSourceOptions.COMMIT_OFFSETS_ON_CHECKPOINT.key(),
        Boolean.toString(properties.containsKey(ConsumerConfig.GROUP_ID_CONFIG)));
    properties.putIfAbsent(
        KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(),
        Long.toString(PARTITION_DISCOVERY.toMillis()));
    return KafkaSource.<RawRecord>builder()
        .setProperties(properties)
        .setClientIdPrefix(Topic.TOPOLOGY.in(connection))
        .setTopics(Topic.TOPOLOGY.in(connection))
        .setStartingOffsets(OffsetsInitializer.earliest())
        .setDeserializer(new Reading())
        .build();
  }

  public static KafkaSink<OutputRecord> sink(
      Connection connection, DeliveryGuarantee delivery, List<Topic> topics) {
    Properties properties = Clients.producing(connection);
    properties.putIfAbsent(
        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(TRANSACTION_TIMEOUT.toMillis()));
    // Flink would register each producer metric again for every transaction.
    properties.putIfAbsent("register.producer.metrics", "false");
    return KafkaSink.<OutputRecord>builder()
        .setKafkaProducerConfig(properties)
        .setDeliveryGuarantee(delivery)
        .setTransactionalIdPrefix(topics.get(0).in(connection))
        .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
        .setRecordSerializer(new Writing(connection, topics))
        .build();
  }

  private static final class Reading implements KafkaRecordDeserializationSchema<RawRecord> {
    private static final long serialVersionUID = 1L;

    @Override
    public void deserialize(
        ConsumerRecord<byte[], byte[]> record, org.apache.flink.util.Collector<RawRecord> out) {
      out.collect(
          new RawRecord(
              record.key(),
              record.value(),
              record.partition(),
              record.offset(),
              record.timestamp()));
    }

    @Override
    public TypeInformation<RawRecord> getProducedType() {
      return new RecordType<>(RawRecord.class);
    }
  }

  private static final class Writing
      implements KafkaRecordSerializationSchema<OutputRecord>, KafkaDatasetFacetProvider {
    private static final long serialVersionUID = 1L;

    private final EnumMap<Topic, String> names = new EnumMap<>(Topic.class);

    Writing(Connection connection, List<Topic> topics) {
      topics.forEach(topic -> names.put(topic, topic.in(connection)));
    }

    @Override
    public ProducerRecord<byte[], byte[]> serialize(
        OutputRecord record, KafkaSinkContext context, Long timestamp) {
      // Epochs are read in order, so they keep to one partition even if their topic has more.
      Integer partition = record.topic() == Topic.EPOCHS ? Integer.valueOf(0) : null;
      ProducerRecord<byte[], byte[]> made =
          new ProducerRecord<>(
              names.get(record.topic()),
              partition,
              record.timestamp(),
              record.key(),
              record.value());
      String[] headers = record.headers();
      for (int i = 0; i < headers.length; i += 2) {
        made.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
      }
      return made;
    }

    /** An exactly-once sink looks in these topics for the transactions that a failure left open. */
    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
      return Optional.of(
          new DefaultKafkaDatasetFacet(
              DefaultKafkaDatasetIdentifier.ofTopics(List.copyOf(names.values()))));
    }
  }
}
