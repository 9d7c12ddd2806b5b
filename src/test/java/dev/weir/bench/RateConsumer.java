package dev.weir.bench;

import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Counts the allocations as a consumer gets them, from the first on. */
final class RateConsumer implements AutoCloseable {
  private final Semaphore received = new Semaphore(0);
  private Process kcat;
  private long awaited;
  private volatile boolean closed;

  RateConsumer(Connection connection, boolean withKcat) throws IOException {
    if (withKcat) {
      String topic = Topic.ALLOCATIONS.in(connection);
      kcat =
          new ProcessBuilder(
                  "kcat",
                  "-C",
                  "-q",
                  "-u",
                  "-b",
                  connection.bootstrap(),
                  "-t",
                  topic,
                  "-f",
                  ".",
                  // By default it pauses for a second whenever it has fetched 100,000 records
                  // ahead.
                  "-X",
                  "queued.min.messages=10000000")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    }
    new Thread(withKcat ? this::readDots : () -> poll(connection), "rate consumer").start();
  }

  private void readDots() {
    byte[] dots = new byte[1 << 16];
    try (InputStream in = kcat.getInputStream()) {
      for (int count = in.read(dots); count >= 0; count = in.read(dots)) {
        received.release(count);
        // Waking for each dot would take a core from the job.
        LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
      }
    } catch (IOException e) {
      if (!closed) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void poll(Connection connection) {
    try (Cursor cursor = new Cursor(connection)) {
      cursor.consumer().assign(cursor.partitions(Topic.ALLOCATIONS));
      while (!closed) {
        received.release(cursor.consumer().poll(Duration.ofMillis(200)).count());
      }
    }
  }

  /** Waits until so many have come in all. */
  void await(long count) throws IOException {
    try {
      if (!received.tryAcquire(Math.toIntExact(count - awaited), 3, TimeUnit.MINUTES)) {
        throw new IOException("the consumer did not get all allocations");
      }
      awaited = count;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  @Override
  public void close() {
    closed = true;
    if (kcat != null) {
      kcat.destroy();
    }
  }
}
