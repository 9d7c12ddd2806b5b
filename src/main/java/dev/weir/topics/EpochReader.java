package dev.weir.topics;

import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.LinkStatus;
import dev.weir.topics.live.ChangeTable;
import dev.weir.topics.live.EpochFollower;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Follows a job's outputs, and returns only whole epochs, from the latest one on. Their rates are
 * within capacity together, which a mix of two epochs need not be. For one thread.
 */
public final class EpochReader implements AutoCloseable {
  private final ChangeTable<Allocation> sources = new ChangeTable<>();
  private final ChangeTable<LinkStatus> links = new ChangeTable<>();
  private final EpochFollower follower;
  private Consumer<String> warnings =
      warning -> LoggerFactory.getLogger(EpochReader.class).warn(warning);

  EpochReader(Connection connection) throws IOException {
    follower =
        new EpochFollower(
            connection,
            EpochFollower.Pace.EVERY_EPOCH,
            sources,
            links,
            null,
            warning -> warnings.accept(warning));
  }

  /** Sends the warnings of records that Weir did not write here, and not to the log. */
  public void onWarning(Consumer<String> listener) {
    warnings = listener;
  }

  /** Returns the next whole epoch, or nothing if there is none within the time. */
  public Optional<Snapshot> next(Duration timeout) throws IOException {
    return Optional.ofNullable(follower.next(timeout)).map(this::show);
  }

  /**
   * Waits for the next whole epoch that covers the topology up to these offsets.
   *
   * @param offsets as {@link WeirClient#offsets} returns them
   * @param patience how long the job may write nothing
   */
  public Snapshot covering(long[] offsets, Duration patience) throws IOException {
    return show(follower.covering(offsets, patience));
  }

  private Snapshot show(Epoch epoch) {
    return new Snapshot(
        epoch, sources.values(), links.values(), sources.show(), links.show(), follower.groups());
  }

  @Override
  public void close() {
    follower.close();
  }
}
