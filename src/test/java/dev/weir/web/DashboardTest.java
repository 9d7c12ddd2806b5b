package dev.weir.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.embedded.Ports;
import dev.weir.testing.Child;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The server with no broker behind it. */
class DashboardTest {
  private Dashboard dashboard;
  private Connection nowhere;

  @BeforeEach
  void start() throws IOException {
    nowhere = Connection.to(Ports.LOOPBACK + ":" + Ports.free());
    dashboard = new Dashboard(Ports.LOOPBACK, 0, List.of("Weir.example"));
    dashboard.serve(new Dashboard.Job(nowhere, false, null));
  }

  @AfterEach
  void stop() {
    dashboard.close();
  }

  /** Java's own client will not send another Host. */
  private String ask(String request, String host, @Nullable String header) throws IOException {
    try (Socket socket = new Socket(Ports.LOOPBACK, dashboard.page().getPort())) {
      String extra = header == null ? "" : header + "\r\n";
      String text =
          request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n" + extra + "\r\n";
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | GET /                    | 127.0.0.1:8080          |
          200 | HEAD /                   | localhost:9999          |
          200 | GET /d3.js               | [::1]:8080              |
          200 | GET /live.js             | weir.example            | Origin: https://weir.example
          200 | GET /                    | localhost               | Sec-Fetch-Site: cross-site
          403 | GET /                    | other.example           |
          403 | GET /                    | localhost.other.example |
          403 | GET /                    | 192.0.2.1               |
          403 | GET /api/map             | localhost:8080          | Origin: http://other.example
          403 | GET /api/map             | localhost:8080          | Origin: http://localhost:8081
          403 | GET /api/map             | localhost               | Origin: null
          403 | GET /api/events          | localhost               | Sec-Fetch-Site: cross-site
          403 | GET /metrics             | localhost               | Sec-Fetch-Site: cross-site
          403 | GET /metrics             | other.example           |
          405 | POST /metrics            | localhost               |
          403 | POST /api/capacity       | localhost               | Content-Type: application/json
          403 | POST /api/edit           | localhost               | Content-Type: application/json
          404 | GET /absent.js           | localhost               |
          404 | GET /../Dashboard.class  | localhost               |
          404 | GET /%2e%2e/page/live.js | localhost               |
          405 | GET /api/capacity        | localhost               |
          405 | DELETE /                 | localhost               |
          503 | GET /api/sources         | localhost               |
          """)
  void answersOnlyWhatItShould(int status, String request, String host, @Nullable String header)
      throws IOException {
    assertThat(ask(request, host, header))
        .startsWith("HTTP/1.1 " + status)
        .containsIgnoringCase("Content-Security-Policy: default-src 'self'");
  }

  @Test
  void saysThatTheBrokerIsGone() {
    await()
        .untilAsserted(
            () ->
                assertThat(ask("GET /api/map", "localhost", null))
                    .contains("no Kafka broker at " + nowhere.bootstrap()));
  }

  @Test
  void metricsSayThatTheBrokerIsGoneAndClaimNoRates() {
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(ask("GET /metrics", "localhost", null))
                    .startsWith("HTTP/1.1 200")
                    .contains(
                        "text/plain; version=0.0.4; charset=utf-8",
                        "weir_job_state{state=\"offline\"} 1.0",
                        "weir_job_state{state=\"live\"} 0.0")
                    .doesNotContain("weir_shortfall", "weir_sources"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"up", "demo"})
  void aBusyPortIsRefusedBeforeKafkaStarts(String command, @TempDir Path folder) {
    String port = Integer.toString(dashboard.page().getPort());

    Weir run =
        Weir.run(command, "--web-port", port, "--kafka-port", "0", "--data-dir", folder.toString());

    assertThat(run.err()).hasLineCount(1).contains("cannot listen on port " + port, "--web-port");
    assertThat(run.status()).isEqualTo(1);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"--web-port,65536", "--web-port,-1", "--allow-host,http://weir.example"})
  void refusesBadFlags(String flag, String value) {
    Weir run = Weir.run("dashboard", "--bootstrap", nowhere.bootstrap(), flag, value);

    assertThat(run.err()).hasLineCount(1).contains(flag + " must be", value);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aServerThatNeverServedLetsGoOfItsPort() throws IOException {
    Dashboard unused = new Dashboard(Ports.LOOPBACK, 0, List.of());
    int port = unused.page().getPort();

    unused.close();

    assertThat(Ports.claim(port, "--web-port")).isEqualTo(port);
  }
}
