package dev.weir.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.weir.flink.WeirJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessUtils;
import org.junit.jupiter.api.Test;

/** What can be known of the image, the compose file and the deployment without running them. */
class DeploymentFilesTest {
  private static final List<Class<?>> FLINK_OPTIONS =
      List.of(
          CoreOptions.class,
          JobManagerOptions.class,
          TaskManagerOptions.class,
          RestOptions.class,
          HeartbeatManagerOptions.class,
          CheckpointingOptions.class,
          HighAvailabilityOptions.class);

  /** The one option here that is the operator's own. */
  private static final String RESTART_FAILED = "kubernetes.operator.job.restart.failed";

  private static final String REPORTER = "metrics.reporter.prometheus.";

  private final JsonNode compose = yaml("docker/compose.yaml");
  private final JsonNode cluster = yaml("docker/config.yaml");
  private final JsonNode deployment = yaml("jobs/flink-deployment.yaml").path("spec");
  private final String dockerfile = Files.readString(Path.of("docker/Dockerfile"));
  private final String pom = Files.readString(Path.of("pom.xml"));

  DeploymentFilesTest() throws IOException {}

  private static JsonNode yaml(String file) throws IOException {
    return new YAMLMapper().readTree(new File(file));
  }

  private String inPom(String element) {
    return Pattern.compile("<" + element + ">(.*?)<")
        .matcher(pom)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  @Test
  void everyOptionExists() throws IOException, IllegalAccessException {
    Set<String> known = new HashSet<>();
    for (Class<?> options : FLINK_OPTIONS) {
      for (Field field : options.getFields()) {
        if (field.get(null) instanceof ConfigOption<?> option) {
          known.add(option.key());
        }
      }
    }
    // PrometheusIT runs the reporter with these.
    known.addAll(List.of(REPORTER + "factory.class", REPORTER + "port"));
    Map<String, String> job = Clients.readProperties(Path.of("jobs/weir.properties"));

    assertThat(new WeirJob(job).connection()).isEqualTo(Connection.DEFAULT);
    assertThat(job.keySet().stream().filter(key -> !key.startsWith("weir."))).isSubsetOf(known);
    assertThat(cluster.fieldNames()).toIterable().isSubsetOf(known);
    known.add(RESTART_FAILED);
    assertThat(deployment.path("flinkConfiguration").fieldNames()).toIterable().isSubsetOf(known);
  }

  @Test
  void kubernetesRunsTheConfigurationOfTheTestedCluster() {
    deployment
        .path("flinkConfiguration")
        .forEachEntry(
            (key, value) -> {
              if (!key.startsWith("high-availability") && !key.equals(RESTART_FAILED)) {
                assertThat(value.asText()).as(key).isEqualTo(cluster.path(key).asText());
              }
            });
    assertThat(deployment.at("/taskManager/resource/memory"))
        .isEqualTo(cluster.path("taskmanager.memory.process.size"));
  }

  @Test
  void theExampleFileOverridesNothingThatADeploymentSets() throws IOException {
    assertThat(Clients.readProperties(Path.of("jobs/weir.properties")).keySet())
        .noneMatch(
            key ->
                key.startsWith("weir.")
                    || cluster.has(key)
                    || deployment.path("flinkConfiguration").has(key));
    assertThat(deployment.path("flinkConfiguration").path(RESTART_FAILED).asBoolean()).isTrue();
  }

  @Test
  void imagesAreBuiltAsRootAndRunAsAnotherUser() {
    List<String> stages = List.of(dockerfile.split("\nFROM ", -1));
    for (String stage : stages.subList(2, stages.size())) {
      String user = stage.startsWith("flink:") ? "flink" : "root";
      for (String line : stage.lines().toList()) {
        user = line.startsWith("USER ") ? line.substring("USER ".length()) : user;
        assertThat(!line.startsWith("RUN ") || user.equals("root")).as(line).isTrue();
      }
      assertThat(user).isEqualTo("9999:9999");
    }
  }

  @Test
  void theDashboardRunsAValidCommandAndPublishesItsPort() {
    JsonNode dashboard = compose.at("/services/dashboard");
    List<String> words =
        new ArrayList<>(dashboard.path("command").valueStream().map(JsonNode::asText).toList());
    // This is refused only once all other flags have been read.
    words.add("--allow-host=/");
    assertThat(Weir.run(words.toArray(String[]::new)).err()).contains("--allow-host must be");
    assertThat(Weir.run("dashboard", "--help").out())
        .contains(dashboard.at("/ports/0").asText().replaceFirst(".*:", ""));
    assertThat(dockerfile).contains(" AS " + dashboard.at("/build/target").asText() + "\n");
  }

  @Test
  void prometheusIsToldOfThePortsAndNamesThatAreServed() throws IOException {
    JsonNode scrapes = yaml("docker/prometheus.yaml").path("scrape_configs");
    JsonNode dashboard = compose.at("/services/dashboard");
    String port = cluster.path(REPORTER + "port").asText();

    assertThat(scrapes.at("/0/static_configs/0/targets/0").asText())
        .isEqualTo("dashboard:" + dashboard.at("/ports/0").asText().replaceFirst(".*:", ""));
    assertThat(dashboard.path("command").valueStream().map(JsonNode::asText))
        .containsSequence("--allow-host", "dashboard");
    assertThat(scrapes.at("/1/dns_sd_configs/0/names"))
        .hasSize(2)
        .allMatch(name -> compose.path("services").has(name.asText()));
    assertThat(
            List.of(
                scrapes.findPath("port"),
                deployment.findPath("containerPort"),
                deployment.findPath("prometheus.io/port"),
                deployment.findPath(REPORTER + "port")))
        .extracting(JsonNode::asText)
        .containsOnly(port);
    assertThat(compose.at("/services/prometheus/volumes"))
        .hasSize(2)
        .allSatisfy(
            mount -> assertThat(Path.of("docker", mount.asText().split(":", -1)[0])).exists());
  }

  @Test
  void twoTaskManagersHaveTheHeapForAMillionSources() {
    var memory =
        TaskExecutorProcessUtils.processSpecFromConfig(
            GlobalConfiguration.loadConfiguration("docker"));

    assertThat(memory.getTaskHeapSize().getMebiBytes()).isGreaterThanOrEqualTo(1024);
  }

  @Test
  void versionsAreThoseOfTheBuild() {
    String flink = inPom("flink.version");

    assertThat(dockerfile).contains("FROM flink:" + flink + "-java17");
    assertThat(compose.at("/services/kafka/image").asText())
        .isEqualTo("apache/kafka:" + inPom("kafka.version"));
    assertThat(deployment.path("image").asText()).isEqualTo("weir:" + inPom("version"));
    assertThat(flink)
        .startsWith(deployment.path("flinkVersion").asText().substring(1).replace('_', '.'));
  }

  @Test
  void theJobIsSubmittedWithFilesThatTheImageHolds() {
    List<String> copied = new ArrayList<>();
    for (String line : dockerfile.lines().filter(one -> one.startsWith("COPY")).toList()) {
      String[] words = line.split(" ", -1);
      copied.add(words[words.length - 1]);
      if (!line.contains("--from")) {
        assertThat(Path.of(words[words.length - 2])).exists();
      }
    }
    String submissions = compose.at("/services/job/command") + " " + deployment.path("job");

    assertThat(
            Pattern.compile("/opt/weir/[a-z.-]+")
                .matcher(submissions)
                .results()
                .map(MatchResult::group))
        .hasSize(4)
        .isSubsetOf(copied);
  }

  @Test
  void composeReachesKafkaInsideAndPublishesPortsOnLoopbackOnly() {
    assertThat(compose.at("/services/kafka/environment/KAFKA_ADVERTISED_LISTENERS").asText())
        .contains("//kafka:19092");
    assertThat(compose.at("/services/job/command").toString())
        .contains("weir.bootstrap=kafka:19092");
    assertThat(compose.findValues("ports").stream().flatMap(JsonNode::valueStream))
        .isNotEmpty()
        .allMatch(port -> port.asText().startsWith("127.0.0.1:"));
  }
}
