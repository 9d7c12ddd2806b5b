package dev.weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.allocation.Examples;
import dev.weir.model.DemandOverride;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code weir publish} leaves in the topology topic. */
class PublishCommandIT {
  private static final String CORE =
      """
      {"unit": "Gbit/s", "shortfall": "absolute", "alpha": 2,
       "links": [{"id": "a", "capacity": 10}],
       "sources": [{"id": "s", "route": ["a"], "demand": %s}, {"id": "t", "route": ["a"]}]}
      """;
  private static final Settings CORE_SETTINGS = new Settings(Shortfall.ABSOLUTE, 2, "Gbit/s");

  private final Connection connection;
  @TempDir Path folder;

  PublishCommandIT() throws IOException {
    connection = SharedBroker.fresh();
  }

  private Weir run(String command, String... arguments) {
    List<String> all = new ArrayList<>(List.of(command));
    all.addAll(List.of(arguments));
    all.add("--bootstrap=" + connection.bootstrap());
    all.add("--topic-prefix=" + connection.topicPrefix());
    return Weir.run(all.toArray(String[]::new));
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  /** Publishes, and returns the keys that were written. */
  private List<String> publish(String... arguments) {
    Set<String> before =
        all().stream().map(one -> one.partition() + "@" + one.offset()).collect(Collectors.toSet());
    Weir done = run("publish", arguments);
    assertThat(done.status()).as(done.err()).isZero();
    return all().stream()
        .filter(one -> !before.contains(one.partition() + "@" + one.offset()))
        .map(one -> new String(one.key(), UTF_8))
        .toList();
  }

  private List<ConsumerRecord<byte[], byte[]>> all() {
    return Records.all(connection, Topic.TOPOLOGY);
  }

  private List<String> keys() {
    return Records.all(connection, Topic.TOPOLOGY).stream()
        .map(record -> new String(record.key(), UTF_8))
        .toList();
  }

  private <T> T stored(EntryType<T> type, String id) {
    return Records.all(connection, Topic.TOPOLOGY).stream()
        .filter(record -> Arrays.equals(record.key(), new Key(type, id).bytes()))
        .reduce((earlier, later) -> later)
        .map(record -> type.decode(id, record.value()))
        .orElseThrow();
  }

  @Test
  void keepsTheSettingsThatAFileDoesNotStateAndConvertsItsRates() throws IOException {
    assertThat(run("publish", file("core.json", CORE.formatted(1))).err())
        .contains("created the topics", "no job");

    assertThat(publish(file("extra.csv", "id,from,to,capacity\nb,x,y,10G\n")))
        .containsExactly("link/b");
    assertThat(stored(EntryType.LINK, "b").capacity()).isEqualTo(10);
    assertThat(stored(EntryType.SETTINGS, "")).isEqualTo(CORE_SETTINGS);

    publish(
        file(
            "more.json",
            """
            {"unit": "Mbit/s", "shortfall": "relative", "links": [{"id": "c", "capacity": 1100}],
             "sources": [{"id": "u", "route": ["c"], "demand": 500, "offset": 20, "maxRate": 700, "weight": 3}]}
            """));
    assertThat(stored(EntryType.SOURCE, "u"))
        .isEqualTo(
            Source.of("u", "c").withDemand(0.5).withOffset(0.02).withMaxRate(0.7).withWeight(3));
    assertThat(stored(EntryType.SETTINGS, ""))
        .isEqualTo(CORE_SETTINGS.withShortfall(Shortfall.RELATIVE));

    String plain = file("plain.json", "{\"links\": [{\"id\": \"d\", \"capacity\": 7}]}");
    assertThat(publish(plain)).containsExactly("link/d");
    Weir refused = run("publish", file("packets.json", "{\"unit\": \"pps\", \"links\": []}"));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("cannot be converted");

    run(
        "replay",
        file("links.csv", "from,to,capacity\np,q,4G\n"),
        file("1.csv", "from,to,demand\np,q,1G\n"),
        file("2.csv", "from,to,demand\np,q,2500M\n"),
        "--speed=max");
    String pair = keys().get(keys().size() - 1).substring("demand/".length());
    assertThat(stored(EntryType.DEMAND, pair).demand()).isEqualTo(2.5);

    publish(plain, "--replace");
    assertThat(stored(EntryType.SETTINGS, "")).isEqualTo(Settings.DEFAULT);
  }

  @Test
  void writesOnlyWhatDiffersAndRenewsLeases() throws IOException {
    Topics.create(connection, 2);
    String core = file("core.json", CORE.formatted(1));
    assertThat(publish(core)).hasSize(4);

    assertThat(publish(core)).isEmpty();
    assertThat(publish(core, "--replace")).isEmpty();
    assertThat(run("publish", core).err()).contains("not written again: 3");
    int before = keys().size();
    run("publish", file("core.json", CORE.formatted(2)));
    assertThat(keys()).hasSize(before + 1);
    assertThat(stored(EntryType.SOURCE, "s").demand()).isEqualTo(2);

    Network leased = Examples.network(List.of(new Link("a", 10)), Source.of("t", "a").withTtl(60));
    try (WeirClient weir = new WeirClient(connection)) {
      weir.publish(leased);
      before = keys().size();
      weir.publish(leased);
      assertThat(keys()).hasSize(before + 1);

      for (int i = 0; i < 11_000; i++) {
        weir.put(new Node("busy", i, 0));
      }
      weir.flush();
      before = keys().size();
      weir.publish(leased);
      assertThat(keys()).as("three records cost less than reading so many").hasSize(before + 3);
    }
  }

  /** Each file differs from the first in one value, and has a source of its own. */
  @Test
  void replacementsAtTheSameTimeLeaveOneFileWhole() throws Exception {
    Topics.create(connection, 2);
    List<Network> files = IntStream.range(0, 4).mapToObj(PublishCommandIT::variant).toList();
    ExecutorService threads = Executors.newFixedThreadPool(files.size());
    try (WeirClient first = new WeirClient(connection)) {
      for (int round = 0; round < 3; round++) {
        first.replace(variant(-1));
        for (Future<Integer> done :
            threads.invokeAll(files.stream().map(this::replacing).toList())) {
          assertThat(done.get()).as("the source of the file before is removed").isEqualTo(1);
        }
        Map<String, Boolean> live = new TreeMap<>();
        all().forEach(one -> live.put(new String(one.key(), UTF_8), one.value() != null));
        live.entrySet().removeIf(key -> !key.getValue() || !key.getKey().startsWith("source/"));
        assertThat(live).hasSize(1);
        Network last =
            variant(
                Integer.parseInt(live.keySet().iterator().next().substring("source/s".length())));
        assertThat(last.links()).allMatch(link -> link.equals(stored(EntryType.LINK, link.id())));
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aReplacementGetsThroughAmongAnotherWritersBatches() throws Exception {
    try (WeirClient other = new WeirClient(connection)) {
      other.replace(variant(0));
      AtomicBoolean done = new AtomicBoolean();
      FutureTask<Integer> batches =
          new FutureTask<>(
              () -> {
                int count = 0;
                for (; !done.get(); count++) {
                  other.batch().put(new DemandOverride("s0", count)).removeState("l0").commit();
                }
                return count;
              });
      new Thread(batches).start();
      try {
        for (String file : List.of("line", "triangle", "line", "campus")) {
          Weir replaced = run("publish", "jobs/" + file + ".json", "--replace");
          assertThat(replaced.status()).as(replaced.err()).isZero();
        }
      } finally {
        done.set(true);
      }
      assertThat(batches.get()).isPositive();
    }
    assertThat(run("export").err()).contains("exported 1 link and 6 sources");
  }

  private static Network variant(int own) {
    return Examples.network(
        IntStream.range(0, 4).mapToObj(i -> new Link("l" + i, i == own ? 20 : 10)).toList(),
        Source.of("s" + own, "l0"));
  }

  private Callable<Integer> replacing(Network network) {
    return () -> {
      try (WeirClient client = new WeirClient(connection)) {
        return client.replace(network);
      }
    };
  }

  @Test
  void everyCommandWarnsOfATopologyThatDeletesRecords() throws Exception {
    try (Admin admin = Clients.admin(connection)) {
      admin
          .createTopics(List.of(new NewTopic(Topic.TOPOLOGY.in(connection), 1, (short) 1)))
          .all()
          .get();
    }

    assertThat(run("publish", "jobs/line.json").err()).contains("cleanup.policy");
    assertThat(run("snapshot", "--timeout=1").err()).contains("cleanup.policy");
  }
}
