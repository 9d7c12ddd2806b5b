package dev.weir.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.embedded.Ports;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Batch;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * A browser on the page of {@code weir dashboard --allow-edits}, behind a proxy, for a real job.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PageUnderTest {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  static final Link DIRECT = new Link("A>B", 100, "A", "B");

  /** Nobody has a weight, so each source gets its demand, on its first route if that has room. */
  static final Network NETWORK =
      new Network(
          Settings.DEFAULT.withUnit("Gbit/s"),
          List.of(
              DIRECT,
              new Link("B>A", 100, "B", "A"),
              new Link("A>C", 100, "A", "C"),
              new Link("C>B", 100, "C", "B"),
              new Link("C>D", 100, "C", "D")),
          List.of(
              Source.over("video", List.of(List.of("A>B"), List.of("A>C", "C>B")))
                  .withDemand(60)
                  .withWeight(0),
              Source.of("backup", "A>B").withDemand(20).withWeight(0),
              Source.of("reply", "B>A").withDemand(10).withWeight(0),
              Source.of("other", "C>D").withDemand(5).withWeight(0)));

  Browser browser;
  Connection connection;
  WeirClient client;
  Proxy proxy;
  private TestJob job;
  private Dashboard dashboard;

  @BeforeAll
  void start() throws Exception {
    browser = new Browser();
    connection = SharedBroker.fresh();
    client = new WeirClient(connection);
  }

  /** Flink's extension offers its cluster only while a test runs. The job stays for the next. */
  @BeforeEach
  void startJob() throws Exception {
    if (job == null) {
      job = new TestJob(connection, "parallelism.default=1");
    }
  }

  void stopJob() {
    job.close();
    job = null;
  }

  /** Starts the page's server anew, so that it knows only what the topics hold. */
  void serve() throws IOException {
    stopServing();
    dashboard = new Dashboard(Ports.LOOPBACK, 0, List.of());
    dashboard.serve(new Dashboard.Job(connection, true, null));
    proxy = new Proxy(dashboard.page().getPort());
  }

  /** Makes a network the whole topology, and opens the page on it with something selected. */
  void open(Network network, String selection) throws IOException {
    Batch batch = client.batch();
    NETWORK.links().forEach(link -> batch.removeState(link.id()));
    NETWORK.sources().forEach(source -> batch.removeDemand(source.id()));
    batch.commit();
    client.replace(network);
    if (dashboard == null) {
      serve();
    }
    open(selection);
  }

  void open(String selection) throws IOException {
    browser.open("about:blank");
    browser.open(proxy.address() + "#" + selection);
    awaitLatest();
  }

  /** Waits until the page shows all updates so far. */
  void awaitLatest() throws IOException {
    long epoch = client.snapshot(Child.PATIENCE).epoch().getEpoch();
    browser.eventually(
        () ->
            assertThat(browser.texts("#solve").get(0).replace(",", ""))
                .matches("Epoch \\d+ .*")
                .satisfies(
                    text ->
                        assertThat(Long.parseLong(text.split(" ", -1)[1]))
                            .isGreaterThanOrEqualTo(epoch)));
  }

  /** Returns the number of records in the topology topic. */
  int written() {
    return Records.all(connection, Topic.TOPOLOGY).size();
  }

  @AfterEach
  void leaveAsFound() {
    proxy.release();
    browser.resize(Browser.LAPTOP);
    assertThat(browser.errors()).noneMatch(error -> error.contains("Uncaught"));
  }

  private void stopServing() throws IOException {
    if (dashboard != null) {
      proxy.close();
      dashboard.close();
    }
  }

  @AfterAll
  void stop() throws IOException {
    // Without a browser, the tests were skipped before anything else started.
    if (browser != null) {
      browser.close();
      stopServing();
      Optional.ofNullable(job).ifPresent(TestJob::close);
      client.close();
    }
  }
}
