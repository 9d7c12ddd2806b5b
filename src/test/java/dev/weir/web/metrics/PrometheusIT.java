package dev.weir.web.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.embedded.Ports;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.web.Dashboard;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A real Prometheus scrapes the page's server and Flink's reporter while a job runs and stops. */
class PrometheusIT {
  private static final Pattern NAME = Pattern.compile("(?<![$\\w])(weir|flink)_\\w+");
  private static final int FLINK_PORT = freePort();

  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(reporter());

  @TempDir Path folder;

  private static int freePort() {
    try {
      return Ports.free();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Configuration reporter() {
    Configuration reporter = new Configuration();
    GlobalConfiguration.loadConfiguration("docker")
        .toMap()
        .forEach(
            (key, value) -> {
              if (key.startsWith("metrics.")) {
                reporter.setString(
                    key, key.endsWith(".port") ? Integer.toString(FLINK_PORT) : value);
              }
            });
    return reporter;
  }

  @Test
  void prometheusFollowsAJobFromItsStartToItsEnd() throws Exception {
    Prometheus.require();
    Connection connection = SharedBroker.fresh();
    try (Dashboard page = new Dashboard(Ports.LOOPBACK, 0, List.of());
        Prometheus prometheus =
            new Prometheus(folder, Map.of("weir", page.page().getPort(), "flink", FLINK_PORT))) {
      page.serve(new Dashboard.Job(connection, false, null));
      try (TestJob job = new TestJob(connection, "execution.checkpointing.interval=1s")) {
        publishTheLine(connection);
        showsTheLine(prometheus);
        showsACutAndARejection(prometheus, connection);
        answersTheDashboard(prometheus, connection);
        showsAGroup(prometheus, connection);
        knowsTheNamesOfTheRulesAndTheManual(prometheus);
        // Flink replaces a leading digit in a label.
        assertThat(prometheus.labels("flink_taskmanager_job_task_operator_weir_epoch", "job_id"))
            .singleElement()
            .asString()
            .endsWith(job.id().toString().substring(1));
      }
      eventually(
          () -> assertThat(prometheus.labels("ALERTS", "alertname")).contains("WeirJobDown"));
      assertThat(prometheus.values("weir_links{state='down'}")).containsExactly(1.0);
    }
  }

  private void publishTheLine(Connection connection) throws IOException {
    String line =
        Files.readString(Path.of("jobs/line.json")).replaceFirst("\\{", "{\"unit\": \"kbit/s\",");
    Path file = Files.writeString(folder.resolve("line.json"), line);
    Weir run =
        Weir.run(
            "publish",
            file.toString(),
            "--bootstrap",
            connection.bootstrap(),
            "--topic-prefix",
            connection.topicPrefix());
    assertThat(run.status()).as(run.err()).isZero();
  }

  /** On west, 12 are asked of 10. Of the 10, video has 7.5, which count on east too. */
  private static void showsTheLine(Prometheus prometheus) {
    expect(prometheus, "weir_job_state{state='live'}", 1);
    expect(prometheus, "weir_demand", 21_000);
    expect(prometheus, "weir_shortfall", 2_000);
    expect(prometheus, "weir_rate", 22_500);
    expect(prometheus, "weir_sources{state='short'}", 2);
    expect(prometheus, "weir_sources{state='met'}", 2);
    expect(prometheus, "weir_link_load{link='east'}", 20_000);
    expect(prometheus, "weir_links{state='full'}", 2);
    expect(prometheus, "weir_last_epoch_optimal", 1);
    expect(prometheus, "flink_taskmanager_job_task_operator_weir_totalShortfall", 2);
  }

  private static void showsAGroup(Prometheus prometheus, Connection connection) throws IOException {
    Records.send(connection, "group/tenant", "{\"maxRate\": 2}");
    Records.send(
        connection,
        "source/guest",
        "{\"route\": [\"east\"], \"demand\": 3, \"group\": \"tenant\"}");
    expect(prometheus, "weir_group_demand{group='tenant'}", 3_000);
    expect(prometheus, "weir_group_rate{group='tenant'}", 2_000);
  }

  private static void showsACutAndARejection(Prometheus prometheus, Connection connection)
      throws IOException {
    Records.send(connection, "link/west", "{\"capacity\": -1}");
    Records.send(connection, "link/west", "{\"capacity\": 0}");
    expect(prometheus, "weir_shortfall", 12_000);
    expect(prometheus, "weir_sources{state='starved'}", 2);
    expect(prometheus, "weir_links{state='down'}", 1);
    expect(prometheus, "weir_rejected_records_total", 1);
    expect(prometheus, "sum(flink_taskmanager_job_task_operator_weir_rejectedRecords)", 1);
    eventually(
        () ->
            assertThat(prometheus.labels("ALERTS", "alertname"))
                .contains("WeirRecordsRejected", "WeirSourcesStarved", "WeirShortfallHigh")
                .doesNotContain("WeirJobDown"));
  }

  private static void answersTheDashboard(Prometheus prometheus, Connection connection)
      throws IOException {
    JsonNode dashboard = new ObjectMapper().readTree(new File("jobs/grafana-dashboard.json"));
    String instance = variable(prometheus, dashboard.at("/templating/list/1"));
    String job = variable(prometheus, dashboard.at("/templating/list/2"));
    assertThat(job).isEqualTo(connection.topicPrefix());
    assertThat(dashboard.findValuesAsText("expr"))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            written -> {
              String query =
                  written
                      .replace("$instance", instance)
                      .replace("$flink_job", job)
                      .replace("$__rate_interval", "5m");
              eventually(
                  () ->
                      assertThat(prometheus.values(query))
                          .as(query)
                          .isNotEmpty()
                          .allMatch(Double::isFinite));
            });
  }

  /** Looks up Grafana's label_values(SERIES, LABEL), which must have one value here. */
  private static String variable(Prometheus prometheus, JsonNode variable) throws IOException {
    String[] words = variable.path("query").asText().split("[(), ]+", -1);
    Set<String> values = Set.copyOf(prometheus.labels(words[1], words[2]));
    assertThat(values).hasSize(1);
    return values.iterator().next();
  }

  private static void knowsTheNamesOfTheRulesAndTheManual(Prometheus prometheus)
      throws IOException {
    Set<String> known = namesIn(prometheus.api("label/__name__/values").toString());
    Set<String> manual = namesIn(Files.readString(Path.of("docs/reference/metrics.md")));

    assertThat(namesIn(Files.readString(Path.of("jobs/prometheus-alerts.yaml"))))
        .isNotEmpty()
        .isSubsetOf(known);
    assertThat(manual).isSubsetOf(known);
    assertThat(known.stream().filter(name -> name.contains("weir_"))).isSubsetOf(manual);
    assertThat(prometheus.api("rules").findValuesAsText("health")).containsOnly("ok");
    assertThat(prometheus.api("series?match%5B%5D=%7Bjob=%22weir%22%7D").toString())
        .contains("east")
        .doesNotContain("video");
  }

  /** The series of a histogram count as its own name. */
  private static Set<String> namesIn(String text) {
    return NAME.matcher(text)
        .results()
        .map(MatchResult::group)
        .map(name -> name.replaceFirst("_(bucket|sum|count)$", ""))
        .collect(Collectors.toSet());
  }

  private static void expect(Prometheus prometheus, String query, double value) {
    eventually(
        () ->
            assertThat(prometheus.values(query))
                .as(query)
                .singleElement()
                .satisfies(found -> assertThat(found).isCloseTo(value, withinPercentage(1e-4))));
  }

  private static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Child.PATIENCE)
        .ignoreExceptionsInstanceOf(IOException.class)
        .untilAsserted(assertion);
  }
}
