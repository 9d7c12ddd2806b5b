package dev.weir.topics.kafka;

import static java.util.Objects.requireNonNull;

import dev.weir.topics.Connection;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Checks that a broker answers, and creates the topics that it lacks. */
public final class Topics {
  private static final int CONNECT_MILLIS = 3_000;
  private static final int ANSWER_MILLIS = 8_000;

  private Topics() {}

  /** Creates absent topics. The partitions are those of the topology and the allocations. */
  public static void create(Connection connection, int partitions) throws IOException {
    ask(
        connection,
        admin -> {
          List<NewTopic> absent =
              absent(admin, connection).stream()
                  .map(topic -> topic.describe(connection, partitions))
                  .toList();
          for (KafkaFuture<Void> created : admin.createTopics(absent).values().values()) {
            waitFor(created);
          }
          return absent;
        });
  }

  /** Fails unless all topics exist. */
  public static void require(Connection connection) throws IOException {
    List<Topic> absent = ask(connection, admin -> absent(admin, connection));
    if (!absent.isEmpty()) {
      throw new IOException(
          "Kafka at %s has no topic %s; start the job, or check the topic prefix"
              .formatted(connection.bootstrap(), absent.get(0).in(connection)));
    }
  }

  /** Returns the topics that should be compacted but are not, and so will lose live records. */
  public static List<String> uncompacted(Connection connection) throws IOException {
    return ask(
        connection,
        admin -> {
          List<String> names = new ArrayList<>();
          for (Topic topic : Topic.values()) {
            if (topic.isCompacted() && deletes(admin, topic.in(connection))) {
              names.add(topic.in(connection));
            }
          }
          return names;
        });
  }

  private static boolean deletes(Admin admin, String topic) throws InterruptedException {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    try {
      Config config =
          requireNonNull(admin.describeConfigs(Set.of(resource)).all().get().get(resource));
      return config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value().contains("delete");
    } catch (ExecutionException e) {
      // The job's user need not be allowed to see the settings.
      return false;
    }
  }

  private static List<Topic> absent(Admin admin, Connection connection)
      throws ExecutionException, InterruptedException {
    Set<String> names =
        admin.listTopics(new ListTopicsOptions().timeoutMs(ANSWER_MILLIS)).names().get();
    return Arrays.stream(Topic.values()).filter(t -> !names.contains(t.in(connection))).toList();
  }

  private static void waitFor(KafkaFuture<Void> created)
      throws ExecutionException, InterruptedException {
    try {
      created.get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private static <T> T ask(Connection connection, Question<T> question) throws IOException {
    if (Arrays.stream(connection.bootstrap().split(",", -1)).noneMatch(Topics::listens)) {
      throw new IOException(
          "no Kafka broker at " + connection.bootstrap() + "; start one with: weir up");
    }
    Admin admin = null;
    try {
      admin = Admin.create(Clients.with(connection, Map.of()));
      return question.ask(admin);
    } catch (ExecutionException | KafkaException e) {
      throw Clients.failure(connection, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for Kafka");
    } finally {
      if (admin != null) {
        admin.close(Duration.ZERO);
      }
    }
  }

  /** Kafka's clients would retry a closed port until their time is up. */
  private static boolean listens(String address) {
    int colon = address.lastIndexOf(':');
    String host = address.substring(0, colon).replaceFirst(".*://", "").strip();
    int port = Integer.parseInt(address.substring(colon + 1).strip());
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private interface Question<T> {
    T ask(Admin admin) throws ExecutionException, InterruptedException;
  }
}
