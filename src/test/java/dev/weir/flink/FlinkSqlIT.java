package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.model.Link;
import dev.weir.testing.Child;
import dev.weir.testing.LoopbackRegistry;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The tables in jobs/ and the statements in docs/how-to/sql.md, in Flink SQL beside a running Weir.
 */
class FlinkSqlIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private final Connection connection = SharedBroker.fresh();

  FlinkSqlIT() throws IOException {}

  @ParameterizedTest
  @ValueSource(strings = {"json", "registry"})
  @Timeout(300)
  void demandsGoInAndAllocationsComeOut(String encoding) throws Exception {
    String[] blocks = Files.readString(Path.of("docs/how-to/sql.md")).split("```(sql)?", -1);
    List<String> examples = statements(blocks[1]);
    try (LoopbackRegistry registry = new LoopbackRegistry();
        TestJob job =
            new TestJob(
                connection,
                "parallelism.default=1",
                "weir.encoding=" + encoding,
                "weir.schema-registry.url=" + registry.url());
        WeirClient client = new WeirClient(connection)) {
      client.put(new Link("a", 10));
      client.put(new Link("b", 4, "A", "B"));
      client.snapshot(Child.PATIENCE);
      TableEnvironment sql = tables(encoding, registry);

      sql.executeSql(examples.get(0)).await();
      try (CloseableIterator<Row> shortOnes = sql.executeSql(examples.get(1)).collect()) {
        Row backup = new View(shortOnes).until(rows -> rows.containsKey("backup")).get("backup");
        assertThat(backup.<Double>getFieldAs("rate")).isCloseTo(2, within(1e-6));
        assertThat(backup.getField("state")).isEqualTo("SHORT");
        assertThat(backup.getField("bottleneck")).isEqualTo("a");
      }

      try (CloseableIterator<Row> all = sql.executeSql("SELECT * FROM allocations").collect()) {
        View view = new View(all);
        sql.executeSql(
                "INSERT INTO demands (`key`, `from`, `to`, paths, maxRate) VALUES"
                    + " ('source/München', 'A', 'B', 2, 3), ('source/bad', 'A', 'B', 2, -1)")
            .await();
        Row routed = view.until(rows -> rows.size() == 3).get("München");
        assertThat(routed.<String[][]>getFieldAs("routes")).isDeepEqualTo(new String[][] {{"b"}});
        assertThat(routed.<Double[]>getFieldAs("routeRates")[0]).isCloseTo(3, within(1e-6));

        client.removeSource("backup");
        assertThat(view.until(rows -> !rows.containsKey("backup") && isNear(rows.get("video"), 10)))
            .containsOnlyKeys("video", "München");

        for (String override : statements(blocks[3])) {
          sql.executeSql(override).await();
        }
        assertThat(view.until(rows -> isNear(rows.get("video"), 5)).get("video").getField("state"))
            .as("the link has 5, and the demand of 8 has become 3")
            .isEqualTo("MET");
      }
      await()
          .atMost(Child.PATIENCE)
          .until(() -> !Records.all(connection, Topic.REJECTED).isEmpty());
      assertThat(Records.all(connection, Topic.REJECTED))
          .singleElement()
          .satisfies(bad -> assertThat(Records.header(bad, "reason")).contains("maxRate"));
    }
  }

  private static boolean isNear(Row allocation, double rate) {
    return allocation != null && Math.abs(allocation.<Double>getFieldAs("rate") - rate) < 1e-6;
  }

  private TableEnvironment tables(String encoding, LoopbackRegistry registry) throws IOException {
    TableEnvironment sql =
        StreamTableEnvironment.create(
            StreamExecutionEnvironment.getExecutionEnvironment().setParallelism(1));
    statements(
            Files.readString(Path.of("jobs/tables-" + encoding + ".sql"))
                .replace("127.0.0.1:9092", connection.bootstrap())
                .replace("http://127.0.0.1:8081", registry.url())
                .replace("'weir.", "'" + connection.topicPrefix() + "."))
        .forEach(sql::executeSql);
    return sql;
  }

  private static List<String> statements(String script) {
    return Arrays.stream(script.split(";\n", -1)).filter(text -> !text.isBlank()).toList();
  }

  /** The rows of a query by id, as its changes leave them. */
  private static final class View {
    private final CloseableIterator<Row> changes;
    private final Map<Object, Row> rows = new HashMap<>();

    View(CloseableIterator<Row> changes) {
      this.changes = changes;
    }

    Map<Object, Row> until(Predicate<Map<Object, Row>> wanted) {
      while (!wanted.test(rows)) {
        Row change = changes.next();
        if (change.getKind() == RowKind.DELETE) {
          rows.remove(change.getField("id"));
        } else if (change.getKind() != RowKind.UPDATE_BEFORE) {
          rows.put(change.getField("id"), change);
        }
      }
      return rows;
    }
  }
}
