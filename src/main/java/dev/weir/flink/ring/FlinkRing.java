package dev.weir.flink.ring;

import static java.util.Objects.requireNonNull;

import dev.weir.flink.local.Handle;
import dev.weir.flink.local.LocalCluster;
import dev.weir.hierarchy.Outcome;
import dev.weir.hierarchy.Plan;
import dev.weir.hierarchy.Problem;
import dev.weir.hierarchy.Solver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * The incremental method as a Flink job. Its iterates equal those of {@link Solver#incremental} bit
 * for bit.
 *
 * <p>Each piece is the state of one key, and sees only the iterate. The iterate reaches it by key
 * and returns over the feedback edge, so a round costs one trip round the loop for each piece.
 */
public final class FlinkRing implements Solver {
  private final int parallelism;
  private final @Nullable StreamExecutionEnvironment environment;

  /**
   * Starts a cluster inside this process for each solve, and spreads the pieces over so many tasks,
   * from 1 to 120. They still step one after the other.
   */
  public FlinkRing(int parallelism) {
    this.parallelism = parallelism;
    environment = null;
  }

  /**
   * Submits a job through a program's own environment for each solve, at that environment's
   * parallelism. Its configuration, and the operators that were added to it, are left as they are.
   */
  public FlinkRing(StreamExecutionEnvironment environment) {
    parallelism = 0;
    this.environment = requireNonNull(environment, "environment");
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException also if a piece cannot be serialized
   * @throws UncheckedIOException if Flink fails
   */
  @Override
  public Outcome solve(Problem problem, Plan plan) {
    RingJob job = new RingJob(problem, plan);
    Answer answer = new Answer();
    try {
      if (environment == null) {
        runInThisProcess(job, answer);
      } else {
        Submission.run(environment, job, answer);
      }
      return answer.outcome();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void runInThisProcess(RingJob job, Answer answer) throws IOException {
    CompletableFuture<Boolean> whole = answer.whole();
    try (Handle<Answer> handle = new Handle<>(answer)) {
      MapFunction<Answer.Part, Boolean> deliver = part -> handle.get().add(part);
      LocalCluster.run(
          parallelism, local -> job.addTo(local).map(deliver, Types.BOOLEAN).uid("answer"), whole);
    }
  }
}
