package dev.weir.flink.epoch;

import dev.weir.flink.feedback.Address;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import java.util.Arrays;
import java.util.List;

/**
 * Decides when the decode tasks end a cut, and knows what the cuts so far cover. Updates that
 * arrive during an epoch wait for the next cut, so a flood makes epochs larger but never stops
 * them.
 */
final class EpochCutter {
  private final OnePerTask<Address> ready = new OnePerTask<>();
  private final Offsets backlog = new Offsets();
  private final Offsets covered = new Offsets();
  private List<Address> decoders = List.of();
  private long last;
  private long wanted = 1;
  private long oldest = Long.MAX_VALUE;

  void hear(Message.DecoderReady decoder) {
    Address address = decoder.address();
    backlog.raise(decoder.backlog().ends());
    decoders = ready.add(address.task(), address.tasks(), address);
  }

  void hear(Message.Waiting waiting) {
    wanted = Math.max(wanted, waiting.cut());
  }

  void hear(Message.Mark mark) {
    covered.raise(mark.offsets());
    oldest = Math.min(oldest, mark.oldest());
  }

  /** Returns the orders that end the next cut, or none if nothing waits for it. */
  List<FeedbackMessage> next() {
    if (decoders.isEmpty() || wanted <= last) {
      return List.of();
    }
    last++;
    return decoders.stream()
        .<FeedbackMessage>map(decoder -> new FeedbackMessage.Cut(decoder, last))
        .toList();
  }

  /** Tells whether the backlog has been read. Rates for half a network would overload the whole. */
  boolean isCaughtUp() {
    return covered.reaches(backlog);
  }

  List<Long> offsets() {
    return Arrays.stream(covered.toArray()).boxed().toList();
  }

  /** Returns the age of the oldest update since the last call, or 0 if there was none. */
  long takeLag() {
    long lag = Math.max(0, System.currentTimeMillis() - oldest);
    oldest = Long.MAX_VALUE;
    return lag;
  }
}
