package dev.weir.flink.epoch;

import dev.weir.avro.Epoch;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.model.Labels;
import dev.weir.model.Method;
import dev.weir.model.SourceState;
import dev.weir.topics.codec.Checksum;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/** One epoch, from the start of its solve to the record that ends it. */
final class EpochRun {
  private final long number;
  private final long startedAt;
  private final long began = System.nanoTime();
  private final Method method;
  private final SolveThread solver;
  private double solveMillis;

  EpochRun(long number, long startedAt, Method method, SolveThread solver) {
    this.number = number;
    this.startedAt = startedAt;
    this.method = method;
    this.solver = solver;
  }

  long number() {
    return number;
  }

  long startedAt() {
    return startedAt;
  }

  SolveThread solver() {
    return solver;
  }

  /** Returns what a task must be told once the solve has ended. */
  FeedbackMessage publish(Address to) {
    solveMillis = millis();
    return new FeedbackMessage.Publish(
        to, number, startedAt, solver.outcome().finish().forTask(to.task()));
  }

  /** Describes the solve and the sources. The caller adds the links and the offsets. */
  Epoch describe(List<Message.Tally> tallies, long linkChecksum) {
    Epoch epoch = new Epoch();
    epoch.setEpoch(number);
    epoch.setStatus(Labels.of(solver.outcome().status()));
    epoch.setMethod(Labels.of(method));
    epoch.setRounds(solver.outcome().rounds());
    epoch.setResidual(solver.outcome().residual());
    epoch.setStartedAt(startedAt);
    epoch.setSolveMillis(solveMillis);
    epoch.setEpochMillis(millis());
    epoch.setSources(sum(tallies, tally -> Arrays.stream(tally.byState()).sum()));
    epoch.setTotalDemand(tallies.stream().mapToDouble(Message.Tally::demand).sum());
    epoch.setTotalRate(tallies.stream().mapToDouble(Message.Tally::rate).sum());
    epoch.setTotalShortfall(tallies.stream().mapToDouble(Message.Tally::shortfall).sum());
    epoch.setShortSources(count(tallies, SourceState.SHORT));
    epoch.setStarvedSources(count(tallies, SourceState.STARVED));
    epoch.setUnroutedSources(count(tallies, SourceState.NO_ROUTE));
    epoch.setAllocationsWritten(sum(tallies, Message.Tally::written));
    epoch.setChecksum(Checksum.text(linkChecksum + sum(tallies, Message.Tally::checksum)));
    return epoch;
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this run of the job.
  private static long count(List<Message.Tally> tallies, SourceState state) {
    return sum(tallies, tally -> tally.byState()[state.ordinal()]);
  }

  private static long sum(List<Message.Tally> tallies, ToLongFunction<Message.Tally> part) {
    return tallies.stream().mapToLong(part).sum();
  }

  double millis() {
    return (System.nanoTime() - began) / 1e6;
  }
}
