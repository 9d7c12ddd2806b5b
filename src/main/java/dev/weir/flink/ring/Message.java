package dev.weir.flink.ring;

import dev.weir.flink.feedback.Address;
import dev.weir.flink.feedback.Addressed;
import dev.weir.hierarchy.internal.Token;
import org.jspecify.annotations.Nullable;

/** What the leader sends to the participant at one seat of the ring. */
sealed interface Message {
  /** Returns the participant's place in the ring, which is its key. */
  int seat();

  /** Hands a participant its piece, serialized, before the first round. */
  record Deal(int seat, byte[] piece) implements Message {}

  /**
   * The token, on its way to a participant or back from it to the leader's address.
   *
   * @param failure the {@link Answer}, if the piece threw an exception
   */
  record Visit(int seat, Token token, Address to, byte @Nullable [] failure)
      implements Message, Addressed {
    Visit(int seat, Token token, Address to) {
      this(seat, token, to, null);
    }
  }
}
