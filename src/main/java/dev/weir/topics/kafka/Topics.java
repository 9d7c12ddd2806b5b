package dev.weir.topics.kafka;

import static java.util.Objects.requireNonNull;

import dev.weir.topics.Connection;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Checks that a broker answers, and creates the topics that it lacks. */
public final class Topics {
  private static final int CONNECT_MILLIS = 3_000;
  private static final int ANSWER_MILLIS = 8_000;

  private Topics() {}

  /**
   * Creates the absent topics that the user has the right to create, and returns them.
   *
   * @param partitions those of the topology and the allocations
   */
  public static List<Topic> create(Connection connection, int partitions) throws IOException {
    return ask(
        connection,
        admin -> {
          List<Topic> absent = new ArrayList<>();
          problems(admin, connection, List.of(Topic.values()))
              .forEach(
                  (topic, problem) -> {
                    if (problem instanceof UnknownTopicOrPartitionException) {
                      absent.add(topic);
                    }
                  });
          Map<String, KafkaFuture<Void>> results =
              admin
                  .createTopics(
                      absent.stream().map(t -> t.describe(connection, partitions)).toList())
                  .values();
          List<Topic> created = new ArrayList<>();
          List<Topic> coming = new ArrayList<>();
          for (Topic topic : absent) {
            Throwable refusal =
                refusal(
                    requireNonNull(results.get(topic.in(connection))), TopicExistsException.class);
            if (refusal == null) {
              created.add(topic);
            }
            if (!(refusal instanceof AuthorizationException)) {
              coming.add(topic);
            }
          }
          // A broker learns of a new topic a moment after the controller has made it.
          long began = System.nanoTime();
          while (!problems(admin, connection, coming).isEmpty()
              && System.nanoTime() - began < ANSWER_MILLIS * 1_000_000L) {
            Thread.sleep(20);
          }
          return created;
        });
  }

  /**
   * Creates a small topic, since one that the broker made on the first write would not be
   * compacted.
   */
  public static void createCompacted(Connection connection, String topic)
      throws ExecutionException, InterruptedException {
    Admin admin = Clients.admin(connection);
    try {
      admin.describeTopics(List.of(topic)).allTopicNames().get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
        throw e;
      }
      NewTopic compacted =
          new NewTopic(topic, Optional.of(1), Optional.empty())
              .configs(
                  Map.of(
                      TopicConfig.CLEANUP_POLICY_CONFIG,
                      TopicConfig.CLEANUP_POLICY_COMPACT,
                      TopicConfig.SEGMENT_BYTES_CONFIG,
                      Integer.toString(16 << 20)));
      admin.createTopics(List.of(compacted)).all().get();
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** Fails unless the topics that a reader of epochs needs are there for this user. */
  public static void require(Connection connection) throws IOException {
    require(connection, List.of(Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS));
  }

  /** Fails unless these topics are there for this user. */
  public static void require(Connection connection, List<Topic> topics) throws IOException {
    for (var problem : ask(connection, admin -> problems(admin, connection, topics)).entrySet()) {
      String name = problem.getKey().in(connection);
      throw new IOException(
          problem.getValue() instanceof AuthorizationException
              ? "Kafka at %s: this user has no rights to the topic %s"
                  .formatted(connection.bootstrap(), name)
              : "Kafka at %s has no topic %s; start the job, or check the topic prefix"
                  .formatted(connection.bootstrap(), name));
    }
  }

  /** Returns a line for each topic whose settings will lose records. */
  public static List<String> warnings(Connection connection) throws IOException {
    return uncompacted(connection).stream()
        .map(topic -> topic + " deletes old records; set its cleanup.policy to compact")
        .toList();
  }

  /** Returns the topics that should be compacted but are not, and so will lose live records. */
  public static List<String> uncompacted(Connection connection) throws IOException {
    return ask(
        connection,
        admin -> {
          // This fails soon where the broker does not answer, which the questions below would hide.
          problems(admin, connection, List.of(Topic.TOPOLOGY));
          List<String> names = new ArrayList<>();
          for (Topic topic : Topic.values()) {
            if (topic.isCompacted() && deletes(admin, topic.in(connection)).orElse(false)) {
              names.add(topic.in(connection));
            }
          }
          return names;
        });
  }

  /** Tells whether a topic deletes old records, or nothing if this user cannot see its settings. */
  static Optional<Boolean> deletes(Admin admin, String topic) throws InterruptedException {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    try {
      Config config =
          requireNonNull(admin.describeConfigs(Set.of(resource)).all().get().get(resource));
      return Optional.of(config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value().contains("delete"));
    } catch (ExecutionException e) {
      return Optional.empty();
    }
  }

  /** Returns the topics that are absent, or hidden from this user, each with Kafka's answer. */
  private static Map<Topic, Throwable> problems(
      Admin admin, Connection connection, List<Topic> topics)
      throws ExecutionException, InterruptedException {
    Map<Topic, Throwable> problems = new EnumMap<>(Topic.class);
    if (topics.isEmpty()) {
      return problems;
    }
    var described =
        admin
            .describeTopics(
                topics.stream().map(topic -> topic.in(connection)).toList(),
                new DescribeTopicsOptions().timeoutMs(ANSWER_MILLIS))
            .topicNameValues();
    for (Topic topic : topics) {
      Throwable refusal =
          refusal(
              requireNonNull(described.get(topic.in(connection))),
              UnknownTopicOrPartitionException.class);
      if (refusal != null) {
        problems.put(topic, refusal);
      }
    }
    return problems;
  }

  /** Waits for an answer, and returns its failure if that is a missing right or of this kind. */
  private static @Nullable Throwable refusal(KafkaFuture<?> answer, Class<?> kind)
      throws ExecutionException, InterruptedException {
    try {
      answer.get();
      return null;
    } catch (ExecutionException e) {
      if (kind.isInstance(e.getCause()) || e.getCause() instanceof AuthorizationException) {
        return e.getCause();
      }
      throw e;
    }
  }

  /** Puts a question to an admin client, and says in one line why if it fails. */
  public static <T> T ask(Connection connection, Question<T> question) throws IOException {
    if (Arrays.stream(connection.bootstrap().split(",", -1)).noneMatch(Topics::listens)) {
      throw new IOException(
          "no Kafka broker at " + connection.bootstrap() + "; start one with: weir up");
    }
    Admin admin = null;
    try {
      admin = Clients.admin(connection);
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
    try {
      // Kafka tries every address of a name.
      return Arrays.stream(InetAddress.getAllByName(host)).anyMatch(one -> listens(one, port));
    } catch (UnknownHostException e) {
      return false;
    }
  }

  private static boolean listens(InetAddress host, int port) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Work for an admin client. */
  public interface Question<T> {
    T ask(Admin admin) throws ExecutionException, InterruptedException;
  }
}
