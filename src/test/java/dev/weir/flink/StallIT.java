package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.allocation.Examples;
import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.flink.epoch.StageOptions;
import dev.weir.flink.local.Handle;
import dev.weir.flink.local.IdleSource;
import dev.weir.flink.local.LocalCluster;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.RawRecord;
import dev.weir.flink.stage.Dataflow;
import dev.weir.flink.wire.RecordType;
import dev.weir.topics.codec.Encoding;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;

/** A loop that stops must fail the job, since Flink would call it healthy. */
class StallIT {
  private record Stuck() implements Sink<OutputRecord> {
    @Override
    public SinkWriter<OutputRecord> createWriter(WriterInitContext context) {
      return new SinkWriter<>() {
        @Override
        public void write(OutputRecord record, Context ignored) throws InterruptedException {
          new CountDownLatch(1).await();
        }

        @Override
        public void flush(boolean endOfInput) {}

        @Override
        public void close() {}
      };
    }
  }

  @Test
  void aTaskThatHangsFailsTheJob() {
    InMemoryTopics run = new InMemoryTopics(Examples.paper(), Progress.NONE);
    StageOptions tuning =
        new StageOptions(SolverOptions.DEFAULT, Encoding.AVRO, 0, Duration.ofSeconds(1));
    try (Handle<InMemoryTopics> handle = new Handle<>(run)) {
      Consumer<StreamExecutionEnvironment> stuck =
          job ->
              Dataflow.build(
                  IdleSource.in(job, new RecordType<>(RawRecord.class)),
                  new InMemoryTopics.Input(handle),
                  tuning,
                  topics -> new Stuck());

      assertThatThrownBy(() -> LocalCluster.run(2, stuck, run.end()))
          .hasMessageContaining("the loop made no progress for 1000 ms");
    }
  }
}
