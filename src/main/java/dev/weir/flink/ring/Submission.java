package dev.weir.flink.ring;

import dev.weir.flink.feedback.Feedback;
import dev.weir.flink.local.LocalCluster;
import java.io.IOException;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateChangelogOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.collect.CollectResultIterator;

/** Runs a ring wherever a program's environment runs its jobs. */
final class Submission {
  private Submission() {}

  /** Waits for the job's end. If the wait fails, the job is cancelled. */
  @SuppressWarnings("try") // Flink declares that close throws Exception; an interrupt is kept.
  static void run(StreamExecutionEnvironment program, RingJob job, Answer answer)
      throws IOException {
    // The graph is built apart, so that the loop's settings do not reach the program's other jobs.
    StreamExecutionEnvironment apart = new StreamExecutionEnvironment(settings(program));
    try (var parts = (CollectResultIterator<Answer.Part>) job.addTo(apart).collectAsync()) {
      parts.setJobClient(program.executeAsync(apart.getStreamGraph()));
      parts.forEachRemaining(answer::add);
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw LocalCluster.failure("the Flink job failed", e);
    }
  }

  private static Configuration settings(StreamExecutionEnvironment program) {
    Configuration settings = Configuration.fromMap(program.getConfiguration().toMap());
    Feedback.configure(settings);
    // A piece is a live object on the heap, which can be neither saved nor restored.
    settings.removeConfig(CheckpointingOptions.CHECKPOINTING_INTERVAL);
    settings.set(StateBackendOptions.STATE_BACKEND, "hashmap");
    settings.set(StateChangelogOptions.ENABLE_STATE_CHANGE_LOG, false);
    settings.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    if (!settings.contains(PipelineOptions.NAME)) {
      settings.set(PipelineOptions.NAME, "weir-ring");
    }
    return settings;
  }
}
