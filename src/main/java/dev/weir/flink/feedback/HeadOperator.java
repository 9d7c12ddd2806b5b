package dev.weir.flink.feedback;

import java.util.function.BooleanSupplier;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.util.function.ThrowingConsumer;
import org.jspecify.annotations.Nullable;

/** An operator that takes records from a feedback edge, until it finishes or closes. */
public abstract class HeadOperator<O> extends AbstractStreamOperator<O> {
  private static final long serialVersionUID = 1L;

  private transient @Nullable Inbox<?> inbox;

  protected HeadOperator() {}

  /**
   * Call this in {@code open}. Once the task runs, the greeting is called, and should emit the
   * address. It and the handler run in the task's own thread, with no current key.
   */
  protected final <T extends Addressed> void listen(
      Class<T> type,
      ThrowingConsumer<Address, Exception> greeting,
      ThrowingConsumer<T, Exception> handler) {
    inbox = Inbox.open(this, type, greeting, handler);
  }

  /** Goes on taking feedback, if it listens, and returns once the condition holds. */
  protected final void listenUntil(BooleanSupplier done) throws InterruptedException {
    while (inbox != null && !done.getAsBoolean()) {
      inbox.runNextMail();
    }
  }

  /** Ends the feedback. */
  @Override
  public void finish() {
    closeInbox();
  }

  /** It may be called twice, and without {@code open}. */
  private void closeInbox() {
    if (inbox != null) {
      inbox.close();
    }
  }

  @Override
  public void close() throws Exception {
    closeInbox();
    super.close();
  }
}
