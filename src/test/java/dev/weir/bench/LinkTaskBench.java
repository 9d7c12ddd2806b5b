package dev.weir.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.embedded.EmbeddedWeir;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.testing.Child;
import dev.weir.topics.EpochReader;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "link-task",
    description = "Measures the bytes and CPU time of the link task's round.")
final class LinkTaskBench implements Callable<Integer> {
  private static final String TASK = "capacity-projection";
  private static final int EPOCHS = 6;

  @Parameters(paramLabel = "NETWORK")
  private String name = "";

  @Option(
      names = "--clusters",
      split = ",",
      paramLabel = "TASKSxSLOTS",
      description = "Each parallelism, with the slots of a TaskManager.")
  private List<String> clusters = List.of("2x1", "2x2", "8x1", "8x8", "32x8");

  @Override
  public Integer call() throws IOException {
    Network network = Subject.of(name).network();
    for (String cluster : clusters) {
      String[] shape = cluster.split("x", -1);
      Path folder = Files.createTempDirectory("weir-bench");
      Map<String, String> options =
          Map.of(
              "parallelism.default",
              shape[0],
              "taskmanager.numberOfTaskSlots",
              shape[1],
              "metrics.fetcher.update-interval",
              "1",
              "weir.deadband",
              "0.5");
      try (EmbeddedWeir job = new EmbeddedWeir(folder, 0, options);
          WeirClient client = new WeirClient(job.connection());
          EpochReader reader = client.epochs()) {
        client.publish(network);
        change(network, client, reader);
        long bytes = bytesIn(job.flinkPage());
        long nanos = cpuNanos();
        long rounds = change(network, client, reader);
        Bench.print(
            "%s tasks, %s on a TaskManager: a round brings %,d KB and takes %.2f ms of CPU time",
            shape[0],
            shape[1],
            (bytesIn(job.flinkPage()) - bytes) / rounds / 1000,
            (cpuNanos() - nanos) / 1e6 / rounds);
      } finally {
        FileUtils.deleteDirectory(folder.toFile());
      }
    }
    return 0;
  }

  /** Halves links in turn, and returns the rounds of those epochs. */
  private static long change(Network network, WeirClient client, EpochReader reader)
      throws IOException {
    long rounds = 0;
    for (Link link : network.links().subList(0, EPOCHS / 2)) {
      for (Link state : List.of(link.withCapacity(link.capacity() / 2), link)) {
        client.put(state);
        rounds += reader.covering(client.offsets(), Child.PATIENCE).epoch().getRounds();
      }
    }
    return rounds;
  }

  private static long cpuNanos() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(TASK))
        .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
        .sum();
  }

  /** Flink answers from the metrics that the request before has made it fetch. */
  private static long bytesIn(URI flink) throws IOException {
    ObjectMapper json = new ObjectMapper();
    URI job =
        flink.resolve(
            "/jobs/" + json.readTree(flink.resolve("/jobs").toURL()).at("/jobs/0/id").asText());
    json.readTree(job.toURL());
    LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
    for (JsonNode vertex : json.readTree(job.toURL()).get("vertices")) {
      if (vertex.get("name").asText().startsWith(TASK)) {
        return vertex.at("/metrics/read-bytes").asLong();
      }
    }
    throw new IOException("the job has no task " + TASK);
  }
}
