package dev.weir.flink.local;

import dev.weir.flink.feedback.Feedback;
import dev.weir.model.InvalidInputException;
import dev.weir.topics.kafka.Clients;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.jspecify.annotations.Nullable;

/** A Flink cluster in this process, on 127.0.0.1, for one job. */
public final class LocalCluster implements AutoCloseable {
  /** The most tasks of a stage. It is fixed, since keyed state is split by it. */
  public static final int MAX_PARALLELISM = 120;

  private static final String LOOPBACK = "127.0.0.1";

  private static final int CHECKPOINT_SECONDS = 10;

  private final MiniCluster cluster;
  private @Nullable JobID running;

  /**
   * Starts a cluster with as many slots as the configured parallelism, by default in one
   * TaskManager.
   */
  public LocalCluster(Configuration given) throws IOException {
    int slots = given.get(CoreOptions.DEFAULT_PARALLELISM);
    if (slots < 1 || slots > MAX_PARALLELISM) {
      throw new InvalidInputException(
          "parallelism must be from 1 to " + MAX_PARALLELISM + ", but is " + slots);
    }
    Configuration configuration = new Configuration();
    configuration.set(RestOptions.ADDRESS, LOOPBACK);
    configuration.set(RestOptions.BIND_ADDRESS, LOOPBACK);
    configuration.set(RestOptions.BIND_PORT, "0");
    configuration.set(JobManagerOptions.BIND_HOST, LOOPBACK);
    configuration.set(TaskManagerOptions.BIND_HOST, LOOPBACK);
    configuration.set(WebOptions.SUBMIT_ENABLE, false);
    configuration.set(WebOptions.CANCEL_ENABLE, false);
    // By default, any page in a browser may call Flink's REST API.
    configuration.set(WebOptions.ACCESS_CONTROL_ALLOW_ORIGIN, "http://" + LOOPBACK);
    // Each pair of tasks needs a few buffers of 32 KB.
    MemorySize buffers = MemorySize.ofMebiBytes(32 + slots * slots / 4 + slots * 2L);
    configuration.set(TaskManagerOptions.NETWORK_MEMORY_MIN, buffers);
    configuration.set(TaskManagerOptions.NETWORK_MEMORY_MAX, buffers);
    // Both ends share one process, so a missed heartbeat only means that it was paused.
    configuration.set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(7));
    configuration.addAll(given);
    int perTaskManager =
        Math.max(given.getOptional(TaskManagerOptions.NUM_TASK_SLOTS).orElse(slots), 1);
    cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumSlotsPerTaskManager(perTaskManager)
                .setNumTaskManagers((slots - 1) / perTaskManager + 1)
                .build());
    try {
      cluster.start();
    } catch (Exception e) {
      close();
      throw failure("Flink did not start", e);
    }
  }

  /**
   * Runs a job with a loop until the result is complete, and returns the result.
   *
   * @param job adds the operators, one of which completes the result through a {@link Handle}
   */
  public static <R> R run(
      int parallelism, Consumer<StreamExecutionEnvironment> job, CompletableFuture<R> result)
      throws IOException {
    Configuration configuration = new Configuration();
    configuration.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
    configuration.set(PipelineOptions.MAX_PARALLELISM, MAX_PARALLELISM);
    Feedback.configure(configuration);
    try (LocalCluster cluster = new LocalCluster(configuration)) {
      StreamExecutionEnvironment environment = new StreamExecutionEnvironment(configuration);
      job.accept(environment);
      CompletableFuture<Void> ended = cluster.submit(environment.getStreamGraph());
      waitFor(CompletableFuture.anyOf(result, ended), "the Flink job failed");
      if (!result.isDone()) {
        throw new IOException("the Flink job ended with no result");
      }
      return result.join();
    }
  }

  /** Starts a job. The future ends when the job does, with its failure if it has one. */
  public CompletableFuture<Void> submit(StreamGraph job) throws IOException {
    JobGraph graph = job.getJobGraph();
    waitFor(cluster.submitJob(graph), "Flink refused the job");
    running = graph.getJobID();
    return cluster.requestJobResult(graph.getJobID()).thenAccept(LocalCluster::check);
  }

  private static void check(JobResult result) {
    result
        .getSerializedThrowable()
        .ifPresent(
            cause -> {
              throw new CompletionException(
                  cause.deserializeError(LocalCluster.class.getClassLoader()));
            });
  }

  /** Takes a checkpoint of the job if that can be done soon, and tells whether it could. */
  public boolean checkpoint() {
    return running != null
        && cluster
            .triggerCheckpoint(running)
            .orTimeout(CHECKPOINT_SECONDS, TimeUnit.SECONDS)
            .handle((path, failure) -> failure == null)
            .join();
  }

  /** Returns the last fault that made Flink restart the job, if there was one. */
  public Optional<ErrorInfo> lastFault() throws IOException {
    return running == null
        ? Optional.empty()
        : Optional.ofNullable(
            waitFor(cluster.getArchivedExecutionGraph(running), "Flink does not answer")
                .getFailureInfo());
  }

  /** Returns the address of Flink's own page. */
  public URI page() {
    return cluster.getRestAddress().join();
  }

  /** Returns a result, or fails with one line that starts with what went wrong. */
  public static <T> T waitFor(Future<T> future, String what) throws IOException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw failure(what, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for Flink");
    }
  }

  /** Describes a failure by its first cause, which Flink wraps in several others. */
  public static IOException failure(String what, Throwable failure) {
    Throwable root = Clients.rootCause(failure);
    // Weir's own failures explain themselves.
    boolean own = root.getClass().getName().startsWith("dev.weir.");
    return new IOException(what + ": " + (own ? root.getMessage() : root), failure);
  }

  @Override
  public void close() {
    cluster.closeAsync().join();
  }
}
