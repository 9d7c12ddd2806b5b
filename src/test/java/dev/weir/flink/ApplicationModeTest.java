package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** {@code ApplicationModeIT} runs the real mode, but only on the Flink that Weir is built with. */
class ApplicationModeTest {
  private final AtomicInteger calls = new AtomicInteger();

  /** It has the name of the class that runs the main method in Flink 2.3. */
  private static final class PackagedProgramApplication {
    static int run(ApplicationMode.Work<Integer> work) throws Exception {
      return ApplicationMode.patiently(work);
    }
  }

  private int failOnce() throws IOException {
    if (calls.incrementAndGet() == 1) {
      throw new IOException("no broker");
    }
    return calls.get();
  }

  @Test
  void aLaterFlinksApplicationWaitsForKafka() throws Exception {
    assertThat(PackagedProgramApplication.run(this::failOnce)).isEqualTo(2);
  }

  @Test
  void anyOtherCallerHearsOfTheFailure() {
    assertThatThrownBy(() -> ApplicationMode.patiently(this::failOnce)).hasMessage("no broker");
  }
}
