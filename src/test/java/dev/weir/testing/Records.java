package dev.weir.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.weir.avro.Epoch;
import dev.weir.flink.local.LocalCluster;
import dev.weir.model.Node;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;

/** Reads and writes records as bytes. */
public final class Records {
  private Records() {}

  /** Returns the committed records of a topic. */
  public static List<ConsumerRecord<byte[], byte[]>> all(Connection connection, Topic topic) {
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    try (Cursor cursor = new Cursor(connection)) {
      cursor.scan(topic, 0, records::add);
    }
    return records;
  }

  public static List<Epoch> epochs(Connection connection) {
    return all(connection, Topic.EPOCHS).stream()
        .map(record -> Encoding.epoch(record.value()))
        .toList();
  }

  public static String header(ConsumerRecord<?, ?> record, String name) {
    return new String(record.headers().lastHeader(name).value(), UTF_8);
  }

  /** Writes to the topology topic, and returns the offset. */
  public static long send(Connection connection, byte @Nullable [] key, byte[] value)
      throws IOException {
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(connection)) {
      var record = new ProducerRecord<>(Topic.TOPOLOGY.in(connection), key, value);
      return LocalCluster.waitFor(producer.send(record), "Kafka refused a record").offset();
    }
  }

  public static long send(Connection connection, String key, String value) throws IOException {
    return send(connection, key.getBytes(UTF_8), value.getBytes(UTF_8));
  }

  /** Has the broker compact the topology until none of these records is left, and then no more. */
  public static void compact(Connection connection, Predicate<ConsumerRecord<byte[], byte[]>> gone)
      throws Exception {
    configure(
        connection,
        Map.of(
            "segment.ms",
            "100",
            "min.compaction.lag.ms",
            "0",
            "delete.retention.ms",
            "0",
            "min.cleanable.dirty.ratio",
            "0"));
    try (WeirClient weir = new WeirClient(connection)) {
      await()
          .atMost(Child.PATIENCE)
          .until(
              () -> {
                weir.put(new Node("rolls the segment", 0, 0));
                return all(connection, Topic.TOPOLOGY).stream().noneMatch(gone);
              });
    }
    configure(connection, Map.of("min.compaction.lag.ms", "3600000"));
  }

  private static void configure(Connection connection, Map<String, String> settings)
      throws Exception {
    List<AlterConfigOp> changes = new ArrayList<>();
    settings.forEach(
        (name, value) ->
            changes.add(new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET)));
    var topic = new ConfigResource(ConfigResource.Type.TOPIC, Topic.TOPOLOGY.in(connection));
    try (Admin admin = Clients.admin(connection)) {
      admin.incrementalAlterConfigs(Map.of(topic, changes)).all().get();
    }
  }
}
