package dev.weir.flink.feedback;

import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.functions.Partitioner;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Builds loops. */
public final class Feedback {
  private Feedback() {}

  /**
   * Sets what a job with a loop needs, whatever the cluster says. A buffer timeout would be paid in
   * each round, and an unaligned checkpoint would store records of the loop.
   */
  public static void configure(Configuration configuration) {
    configuration.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING);
    configuration.set(ExecutionOptions.BUFFER_TIMEOUT_ENABLED, true);
    configuration.set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ZERO);
    configuration.set(CheckpointingOptions.ENABLE_UNALIGNED, false);
    configuration.set(
        CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE);
    configuration.set(PipelineOptions.OPERATOR_CHAINING, true);
    configuration.set(PipelineOptions.GENERIC_TYPES, false);
    configuration.set(PipelineOptions.AUTO_GENERATE_UIDS, false);
    configuration.set(PipelineOptions.AUTO_WATERMARK_INTERVAL, Duration.ZERO);
  }

  /**
   * Sends records back to the heads that they are addressed to.
   *
   * @param heads the first operator of each chain that holds a {@link HeadOperator}; like the tail,
   *     they must have the job's parallelism
   */
  public static <T extends Addressed> void close(
      DataStream<T> records, String uid, List<DataStream<?>> heads) {
    DataStream<Void> tail =
        records
            .partitionCustom(new ToTask(), new TaskOf<T>())
            .transform("feedback", Types.VOID, new Tail<T>())
            .uid(uid);
    tail.getTransformation().setCoLocationGroupKey(uid);
    heads.forEach(head -> head.getTransformation().setCoLocationGroupKey(uid));
  }

  /** Gives a record to a head in this TaskManager, from any thread and with no copy. */
  public static void handOver(Addressed record) {
    Inbox.deliver(record);
  }

  private static final class TaskOf<T extends Addressed> implements KeySelector<T, Integer> {
    private static final long serialVersionUID = 1L;

    @Override
    public Integer getKey(T record) {
      return record.to().task();
    }
  }

  private static final class ToTask implements Partitioner<Integer> {
    private static final long serialVersionUID = 1L;

    @Override
    public int partition(Integer task, int tasks) {
      return task;
    }
  }
}
