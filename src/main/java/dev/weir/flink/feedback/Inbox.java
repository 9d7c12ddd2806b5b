package dev.weir.flink.feedback;

import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.operators.MailboxExecutor;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.util.function.ThrowingConsumer;
import org.apache.flink.util.function.ThrowingRunnable;

/** A {@link HeadOperator}'s end of a feedback edge. */
final class Inbox<T extends Addressed> implements AutoCloseable {
  private static final Map<Long, Inbox<?>> OPEN = new ConcurrentHashMap<>();
  private static final SecureRandom TOKENS = new SecureRandom();

  private final Address address;
  private final MailboxExecutor mailbox;
  private final Class<T> type;
  private final ThrowingConsumer<T, Exception> handler;
  private boolean closed;

  private Inbox(
      AbstractStreamOperator<?> head, Class<T> type, ThrowingConsumer<T, Exception> handler) {
    TaskInfo task = head.getRuntimeContext().getTaskInfo();
    this.address =
        new Address(
            task.getIndexOfThisSubtask(),
            task.getNumberOfParallelSubtasks(),
            taskManagerOf(head),
            TOKENS.nextLong());
    this.mailbox =
        head.getContainingTask()
            .getMailboxExecutorFactory()
            .createExecutor(head.getOperatorConfig().getChainIndex());
    this.type = type;
    this.handler = handler;
  }

  static <T extends Addressed> Inbox<T> open(
      AbstractStreamOperator<?> head,
      Class<T> type,
      ThrowingConsumer<Address, Exception> greeting,
      ThrowingConsumer<T, Exception> handler) {
    Inbox<T> inbox = new Inbox<>(head, type, handler);
    OPEN.put(inbox.address.token(), inbox);
    inbox.post(() -> greeting.accept(inbox.address));
    return inbox;
  }

  /** Never blocks, since a tail that waited for its head would deadlock the loop. */
  static void deliver(Addressed record) {
    Inbox<?> inbox = OPEN.get(record.to().token());
    if (inbox != null) {
      inbox.take(record);
    }
  }

  static String taskManagerOf(AbstractStreamOperator<?> operator) {
    return requireNonNull(operator.getMetricGroup().getAllVariables().get("<tm_id>"));
  }

  /** Waits for the task's next mail, and runs it. For the task's own thread. */
  void runNextMail() throws InterruptedException {
    mailbox.yield();
  }

  private void take(Addressed record) {
    T typed = type.cast(record);
    post(() -> handler.accept(typed));
  }

  private void post(ThrowingRunnable<Exception> work) {
    try {
      mailbox.execute(
          () -> {
            if (!closed) {
              work.run();
            }
          },
          "feedback");
    } catch (RejectedExecutionException e) {
      // The head is stopping, as for a savepoint.
      OPEN.remove(address.token());
    }
  }

  @Override
  public void close() {
    closed = true;
    OPEN.remove(address.token());
  }
}
