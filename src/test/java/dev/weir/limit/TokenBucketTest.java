package dev.weir.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.github.bucket4j.TimeMeter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokenBucketTest {
  private static final long MILLISECOND = 1_000_000;

  private final AtomicLong now = new AtomicLong();
  private final TimeMeter clock =
      new TimeMeter() {
        @Override
        public long currentTimeNanos() {
          return now.get();
        }

        @Override
        public boolean isWallClockBased() {
          return false;
        }
      };

  /** Returns what a greedy caller gets in so many milliseconds. */
  private double greedy(TokenBucket bucket, long chunk, int millis) {
    double passed = 0;
    for (int step = 0; step < millis; step++) {
      now.addAndGet(MILLISECOND);
      while (bucket.tryTake(chunk)) {
        passed += chunk;
      }
    }
    return passed;
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.5, 1000, 1.25e7, 1e9, 1.000001e9, 5e9, 1.25e11})
  void passesItsRateAtEveryScale(double rate) {
    TokenBucket bucket = new TokenBucket(1, clock);
    bucket.setRate(rate);
    long chunk = (long) Math.max(1, rate / 2000);
    greedy(bucket, chunk, 100);
    assertThat(greedy(bucket, chunk, 10_000)).isCloseTo(10 * rate, within(1 + rate / 100));
    assertThat(bucket.measure().amount()).isGreaterThan((long) (9 * rate));
  }

  @Test
  void anAmountAboveTheBurstIsPaidOffEvenIfTheRateChanges() {
    TokenBucket bucket = new TokenBucket(1000, clock);
    assertThat(bucket.tryTake(4050)).isTrue();
    bucket.setRate(2000);
    assertThat(greedy(bucket, 1, 2000)).isZero();
    assertThat(greedy(bucket, 1, 1000)).isEqualTo(2000);
  }

  @Test
  void refusesWhatMakesNoSense() {
    TokenBucket bucket = new TokenBucket(0, clock);
    assertThat(greedy(bucket, 1, 10_000)).isZero();
    assertThat(bucket.tryTake(0)).isTrue();
    assertThatThrownBy(() -> bucket.tryTake(-1)).hasMessageContaining("negative");
    bucket.setRate(1);
    assertThat(bucket.tryTake(Long.MAX_VALUE)).isFalse();
    bucket.close();
    assertThatThrownBy(() -> bucket.tryTake(1)).hasMessageContaining("closed");
  }

  @Test
  void aWaitAtZeroEndsWithARiseOrWithTheClose() throws Exception {
    TokenBucket bucket = new TokenBucket(0, TimeMeter.SYSTEM_NANOTIME);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FutureTask<Long> copy = waiting(bucket, out);
    assertThat(out.size()).isZero();
    bucket.setRate(1e9);
    assertThat(copy.get(1, TimeUnit.MINUTES)).isEqualTo(1000);

    bucket.setRate(0);
    FutureTask<Long> cut = waiting(bucket, out);
    bucket.close();
    assertThatThrownBy(() -> cut.get(1, TimeUnit.MINUTES)).hasCauseInstanceOf(IOException.class);
  }

  private static FutureTask<Long> waiting(TokenBucket bucket, OutputStream out) {
    FutureTask<Long> copy =
        new FutureTask<>(
            () ->
                new ByteArrayInputStream(new byte[1000])
                    .transferTo(new LimitedOutput(out, bucket)));
    new Thread(copy).start();
    await().atMost(Duration.ofMinutes(1)).until(() -> bucket.measure().queued());
    return copy;
  }

  @Test
  void streamsKeepEveryByteAndPayForIt() throws IOException {
    byte[] bytes = new byte[100_000];
    new SplittableRandom(1).nextBytes(bytes);
    TokenBucket bucket = new TokenBucket(1e6, TimeMeter.SYSTEM_NANOTIME);
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    InputStream in = new LimitedInput(new ByteArrayInputStream(bytes), bucket);
    OutputStream out = new LimitedOutput(copy, bucket);
    out.write(in.read());
    Thread.currentThread().interrupt();
    assertThatThrownBy(in::read).isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    out.write(in.readAllBytes());

    assertThat(copy.toByteArray()).isEqualTo(bytes);
    assertThat(bucket.measure().amount()).isEqualTo(2 * bytes.length);
  }
}
