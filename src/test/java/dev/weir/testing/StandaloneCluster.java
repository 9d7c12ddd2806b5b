package dev.weir.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.embedded.Ports;
import dev.weir.flink.WeirJob;
import dev.weir.topics.Connection;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessSpec;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessUtils;
import org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint;
import org.apache.flink.runtime.util.config.memory.ProcessMemoryUtils;
import org.jspecify.annotations.Nullable;

/**
 * A JobManager and its TaskManagers as separate JVMs on loopback, configured by docker/config.yaml.
 * Their class path holds what Flink's distribution does, and nothing of Weir's.
 */
public final class StandaloneCluster implements AutoCloseable {
  private static final Pattern DISTRIBUTION =
      Pattern.compile(
          "(flink-(?!connector-kafka).*|log4j-.*|slf4j-api|kryo|minlog|objenesis|reflectasm|jsr305"
              + "|commons-(cli|collections|compress|io|lang3|math3|text)|javassist|async-profiler"
              + "|snakeyaml-engine|snappy-java|lz4-java)\\.jar");

  private final Path folder;
  private final Configuration configuration = GlobalConfiguration.loadConfiguration("docker");
  private final String classPath;
  private final @Nullable ZooKeeper zooKeeper;
  private final List<String> application;
  private final List<Child> taskManagers = new ArrayList<>();
  private Child jobManager;
  private int started;

  /**
   * Starts a session cluster, with a scheduler: {@code Default} or {@code Adaptive}. Flink's
   * options are {@code key=value}.
   */
  public StandaloneCluster(Path folder, String scheduler, String... options) throws IOException {
    this(folder, scheduler, false, List.of(), options);
  }

  /** Starts a session cluster whose jobs outlive {@link #replaceJobManager}, through ZooKeeper. */
  public static StandaloneCluster withFailover(Path folder, String scheduler) throws IOException {
    return new StandaloneCluster(folder, scheduler, true, List.of());
  }

  /**
   * Starts a cluster in application mode, with failover and one TaskManager. The JobManager runs
   * the job's main method. The options are {@code key=value}.
   */
  public static StandaloneCluster application(Path folder, Connection connection, String... options)
      throws IOException {
    return new StandaloneCluster(folder, "Default", true, jobArguments(connection, options));
  }

  private StandaloneCluster(
      Path folder, String scheduler, boolean failover, List<String> application, String... options)
      throws IOException {
    this.folder = Files.createDirectories(folder);
    this.application = application;
    try (Stream<Path> jars = Files.list(Path.of("target/lib").toAbsolutePath())) {
      classPath =
          jars.filter(jar -> DISTRIBUTION.matcher(jar.getFileName().toString()).matches())
                  .map(Path::toString)
                  .collect(Collectors.joining(File.pathSeparator))
              + File.pathSeparator
              + applicationEntryPointJar();
    }
    zooKeeper = failover ? new ZooKeeper(folder.resolve("zookeeper")) : null;
    for (String option : options) {
      configuration.setString(option.split("=", 2)[0], option.split("=", 2)[1]);
    }
    configure(scheduler);
    if (!application.isEmpty()) {
      Path jars = Files.createDirectories(folder.resolve("usrlib"));
      Files.copy(Path.of("target/weir-job.jar"), jars.resolve("weir-job.jar"));
    }
    jobManager = startJobManager();
    addTaskManager();
    if (application.isEmpty()) {
      addTaskManager();
    }
  }

  private static String applicationEntryPointJar() {
    URL jar =
        StandaloneApplicationClusterEntryPoint.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation();
    return Path.of(URI.create(jar.toString())).toString();
  }

  private Child startJobManager() throws IOException {
    List<String> arguments = new ArrayList<>(List.of("--configDir", folder.toString()));
    if (application.isEmpty()) {
      return start(
          List.of("-Xmx512m"), StandaloneSessionClusterEntrypoint.class.getName(), arguments);
    }
    arguments.addAll(List.of("--job-classname", WeirJob.class.getName(), "--"));
    arguments.addAll(application);
    return start(
        List.of("-Xmx512m"), StandaloneApplicationClusterEntryPoint.class.getName(), arguments);
  }

  /** Kills the JobManager, as {@code kill -9} does, and starts another. */
  public void replaceJobManager() throws IOException {
    jobManager.kill();
    jobManager = startJobManager();
  }

  private void configure(String scheduler) throws IOException {
    for (String host :
        List.of(
            "jobmanager.bind-host",
            "jobmanager.rpc.address",
            "taskmanager.bind-host",
            "taskmanager.host",
            "rest.bind-address",
            "rest.address")) {
      configuration.setString(host, Ports.LOOPBACK);
    }
    configuration.set(JobManagerOptions.PORT, Ports.free());
    configuration.set(RestOptions.PORT, Ports.free());
    configuration.setString(JobManagerOptions.SCHEDULER.key(), scheduler);
    configuration.set(CoreOptions.TMP_DIRS, folder.toString());
    configuration.set(
        CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file://" + folder.resolve("checkpoints"));
    configuration.set(
        CheckpointingOptions.SAVEPOINT_DIRECTORY, "file://" + folder.resolve("savepoints"));
    if (zooKeeper != null) {
      configuration.set(HighAvailabilityOptions.HA_MODE, "zookeeper");
      configuration.set(HighAvailabilityOptions.HA_ZOOKEEPER_QUORUM, zooKeeper.address());
      configuration.set(HighAvailabilityOptions.HA_STORAGE_PATH, "file://" + folder.resolve("ha"));
      // A new JobManager leads once the session of the killed one has ended.
      configuration.set(HighAvailabilityOptions.ZOOKEEPER_SESSION_TIMEOUT, Duration.ofSeconds(8));
    }
    Files.write(
        folder.resolve("config.yaml"),
        ConfigurationUtils.convertConfigToWritableLines(configuration, true));
    Files.writeString(
        folder.resolve("log4j2.properties"),
        """
        appender.out.type = Console
        appender.out.name = out
        appender.out.layout.type = PatternLayout
        appender.out.layout.pattern = %d %p %c{1} - %m%n
        rootLogger.level = INFO
        rootLogger.appenderRef.out.ref = out
        """);
  }

  /** Starts a TaskManager with the memory settings that Flink's scripts would work out. */
  public void addTaskManager() throws IOException {
    TaskExecutorProcessSpec memory = TaskExecutorProcessUtils.processSpecFromConfig(configuration);
    List<String> arguments = new ArrayList<>(List.of("--configDir", folder.toString()));
    arguments.addAll(words(TaskExecutorProcessUtils.generateDynamicConfigsStr(memory)));
    taskManagers.add(
        start(
            words(ProcessMemoryUtils.generateJvmParametersStr(memory)),
            "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
            arguments));
  }

  /** Kills one of the TaskManagers that are alive, as {@code kill -9} does. */
  public void killTaskManager(int index) {
    taskManagers.remove(index).kill();
  }

  /** Readies a session cluster for the next test: no job runs, and it has two TaskManagers. */
  public void reset() throws IOException {
    while (taskManagers.size() < 2) {
      addTaskManager();
    }
    awaitTaskManagers();
    for (String job : activeJobs()) {
      HttpRequest cancel =
          HttpRequest.newBuilder(address("/jobs/" + job))
              .method("PATCH", HttpRequest.BodyPublishers.noBody())
              .build();
      assertThat(
              HttpClient.newHttpClient()
                  .sendAsync(cancel, HttpResponse.BodyHandlers.discarding())
                  .join()
                  .statusCode())
          .isEqualTo(202);
    }
    await().atMost(Child.PATIENCE).until(() -> activeJobs().isEmpty());
  }

  /** Returns the ids of the jobs that have not ended. */
  public List<String> activeJobs() throws IOException {
    List<String> ids = new ArrayList<>();
    for (JsonNode job : rest("/jobs").path("jobs")) {
      if (!JobStatus.valueOf(job.path("status").asText()).isTerminalState()) {
        ids.add(job.path("id").asText());
      }
    }
    return ids;
  }

  /** Returns one of the TaskManagers that are alive, so that it can be sent a signal. */
  public Child taskManager(int index) {
    return taskManagers.get(index);
  }

  private static List<String> jobArguments(Connection connection, String... options) {
    List<String> arguments = new ArrayList<>(List.of("--config", "jobs/weir.properties"));
    arguments.add("-Dweir.bootstrap=" + connection.bootstrap());
    arguments.add("-Dweir.topic-prefix=" + connection.topicPrefix());
    Arrays.stream(options).forEach(option -> arguments.addAll(List.of("-D", option)));
    return arguments;
  }

  /** Submits the job jar with Flink's own command line. The options are {@code key=value}. */
  public void run(Connection connection, String... options) throws IOException {
    run(List.of(), connection, options);
  }

  /** Submits the job jar, with flags of {@code flink run} in front of it. */
  public void run(List<String> flags, Connection connection, String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("run", "-d"));
    arguments.addAll(flags);
    arguments.add("target/weir-job.jar");
    arguments.addAll(jobArguments(connection, options));
    flink(arguments);
  }

  /** Runs Flink's command line, once both TaskManagers are there, and returns what it printed. */
  public String flink(List<String> arguments) throws IOException {
    awaitTaskManagers();
    try (Child command = start(List.of(), "org.apache.flink.client.cli.CliFrontend", arguments)) {
      assertThat(command.exit()).as(command.output()).isZero();
      return command.output();
    }
  }

  private void awaitTaskManagers() {
    await()
        .atMost(Child.PATIENCE)
        .ignoreExceptionsInstanceOf(IOException.class)
        .failFast("the JobManager died; see " + folder, () -> !jobManager.isAlive())
        .until(() -> rest("/overview").path("taskmanagers").asInt() == 2);
  }

  private URI address(String path) {
    return URI.create(
        "http://" + Ports.LOOPBACK + ":" + configuration.get(RestOptions.PORT) + path);
  }

  /** Asks the JobManager's REST API. */
  public JsonNode rest(String path) throws IOException {
    try (InputStream body = address(path).toURL().openStream()) {
      return new ObjectMapper().readTree(body);
    }
  }

  /** Returns all that the processes have logged. */
  public String logs() throws IOException {
    StringBuilder all = new StringBuilder();
    for (int process = 1; process <= started; process++) {
      all.append(new String(Files.readAllBytes(folder.resolve(process + ".log")), UTF_8));
    }
    return all.toString();
  }

  private Child start(List<String> options, String main, List<String> arguments)
      throws IOException {
    List<String> command = Child.java(classPath);
    command.addAll(words(configuration.get(CoreOptions.FLINK_JVM_OPTIONS)));
    command.addAll(options);
    command.add("-Dlog4j2.configurationFile=" + folder.resolve("log4j2.properties"));
    command.add(main);
    command.addAll(arguments);
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().put("FLINK_CONF_DIR", folder.toString());
    // Flink looks for usrlib beside this folder.
    process.environment().put("FLINK_LIB_DIR", folder.resolve("lib").toString());
    return new Child(process, folder.resolve(++started + ".log"));
  }

  private static List<String> words(String line) {
    return List.of(line.strip().split(" +"));
  }

  @Override
  public void close() {
    taskManagers.forEach(Child::kill);
    jobManager.kill();
    if (zooKeeper != null) {
      zooKeeper.close();
    }
  }
}
