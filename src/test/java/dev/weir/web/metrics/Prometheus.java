package dev.weir.web.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.weir.embedded.Ports;
import dev.weir.testing.Child;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The Prometheus on the PATH, with the configuration of docker/ but its targets on loopback. */
final class Prometheus implements AutoCloseable {
  private final String address = Ports.LOOPBACK + ":" + Ports.free();
  private final Child process;

  /** Starts it, with a port for each job of the configuration. */
  Prometheus(Path folder, Map<String, Integer> ports) throws IOException {
    YAMLMapper yaml = new YAMLMapper();
    ObjectNode config = (ObjectNode) yaml.readTree(new File("docker/prometheus.yaml"));
    config.putObject("global").put("scrape_interval", "1s").put("evaluation_interval", "1s");
    Path rules = Path.of("docker", config.at("/rule_files/0").asText());
    config.putArray("rule_files").add(rules.toAbsolutePath().toString());
    for (JsonNode job : config.path("scrape_configs")) {
      String target = Ports.LOOPBACK + ":" + ports.get(job.path("job_name").asText());
      ((ObjectNode) job)
          .retain("job_name")
          .putArray("static_configs")
          .addObject()
          .putArray("targets")
          .add(target);
    }
    Path file = Files.write(folder.resolve("prometheus.yaml"), yaml.writeValueAsBytes(config));
    process =
        new Child(
            new ProcessBuilder(
                "prometheus",
                "--config.file=" + file,
                "--storage.tsdb.path=" + folder.resolve("series"),
                "--web.listen-address=" + address),
            folder.resolve("prometheus.log"));
  }

  /** Skips the test if the programs are absent, unless weir.requirePrometheus is true. */
  static void require() {
    if (!Stream.of("prometheus", "promtool").allMatch(Prometheus::isOnPath)) {
      String problem = "prometheus and promtool are not both on the PATH";
      assertThat(Boolean.getBoolean("weir.requirePrometheus")).withFailMessage(problem).isFalse();
      System.err.println("SKIPPED a Prometheus test: " + problem);
      Assumptions.abort(problem);
    }
  }

  private static boolean isOnPath(String name) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(folder -> new File(folder, name).canExecute());
  }

  /** Runs promtool on this input, and fails if it does. */
  static void tool(Path folder, byte[] input, String... arguments) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(Stream.concat(Stream.of("promtool"), Stream.of(arguments)).toList())
            .redirectInput(Files.write(folder.resolve("promtool.in"), input).toFile());
    try (Child tool = new Child(command, folder.resolve("promtool.log"))) {
      int status = tool.exit();
      assertThat(status).as(tool.output()).isZero();
    }
  }

  /** Returns the value of each series that a query gives now. */
  List<Double> values(String query) throws IOException {
    return series(query).stream().map(one -> Double.valueOf(one.at("/value/1").asText())).toList();
  }

  /** Returns one label of each series that a query gives now. */
  List<String> labels(String query, String label) throws IOException {
    return series(query).stream().map(one -> one.path("metric").path(label).asText()).toList();
  }

  private List<JsonNode> series(String query) throws IOException {
    return api("query?query=" + URLEncoder.encode(query, UTF_8))
        .path("result")
        .valueStream()
        .toList();
  }

  JsonNode api(String path) throws IOException {
    try (InputStream body =
        URI.create("http://" + address + "/api/v1/" + path).toURL().openStream()) {
      return new ObjectMapper().readTree(body).path("data");
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
