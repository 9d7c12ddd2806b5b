package dev.weir.flink;

import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.Methods;
import dev.weir.avro.Epoch;
import dev.weir.flink.epoch.StageOptions;
import dev.weir.flink.local.Handle;
import dev.weir.flink.local.IdleSource;
import dev.weir.flink.local.LocalCluster;
import dev.weir.flink.message.RawRecord;
import dev.weir.flink.stage.Dataflow;
import dev.weir.flink.wire.RecordType;
import dev.weir.model.Labels;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Status;
import dev.weir.topics.codec.Encoding;
import java.io.IOException;

/** Solves one network by one epoch of the job's dataflow, on a Flink cluster in this process. */
public final class FlinkEngine {
  private FlinkEngine() {}

  /** Solves from a cold start. The result lists sources and links in the network's order. */
  public static Result solve(Network network, SolverOptions options, int parallelism)
      throws IOException {
    return solve(network, options, parallelism, Progress.NONE);
  }

  /** Solves, and tells of each round. The time in the result includes starting the cluster. */
  public static Result solve(
      Network network, SolverOptions options, int parallelism, Progress progress)
      throws IOException {
    long began = System.nanoTime();
    Methods.check(network, options);
    InMemoryTopics run = new InMemoryTopics(network, progress);
    StageOptions tuning =
        new StageOptions(options, Encoding.AVRO, 0, WeirOptions.STALL_TIMEOUT.defaultValue());
    Epoch epoch;
    try (Handle<InMemoryTopics> handle = new Handle<>(run)) {
      epoch =
          LocalCluster.run(
              parallelism,
              job ->
                  Dataflow.build(
                      IdleSource.in(job, new RecordType<>(RawRecord.class)),
                      new InMemoryTopics.Input(handle),
                      tuning,
                      topics -> new InMemoryTopics.Output(handle)),
              run.end());
    }
    return new Result(
        Labels.parse(Status.class, "status", epoch.getStatus()),
        options.method(),
        epoch.getRounds(),
        epoch.getResidual(),
        (System.nanoTime() - began) / 1e6,
        run.sources(),
        run.links(),
        run.groups());
  }
}
