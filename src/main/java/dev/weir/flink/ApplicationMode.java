package dev.weir.flink;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * In application mode the JobManager runs the job's main method, and again after each failover. If
 * that fails, the job has failed for good, so there it waits for Kafka. Anywhere else somebody is
 * waiting for the answer.
 */
final class ApplicationMode {
  private static final Logger LOG = LoggerFactory.getLogger(ApplicationMode.class);
  private static final Duration PAUSE = Duration.ofSeconds(2);

  /** The classes that call the main method in this mode: in Flink 2.2, and from 2.3 on. */
  private static final List<String> RUNNERS =
      List.of("ApplicationDispatcherBootstrap", "PackagedProgramApplication");

  private ApplicationMode() {}

  /** Work that needs Kafka. */
  interface Work<T> {
    T run() throws IOException;
  }

  static <T> T patiently(Work<T> work) throws IOException, InterruptedException {
    while (true) {
      try {
        return work.run();
      } catch (IOException e) {
        if (e instanceof InterruptedIOException || !isOn()) {
          throw e;
        }
        LOG.warn("Waiting for Kafka: {}", e.getMessage());
        Thread.sleep(PAUSE.toMillis());
      }
    }
  }

  /** No option tells this mode from a jar whose submitter waits on the REST API. */
  private static boolean isOn() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame -> RUNNERS.stream().anyMatch(frame.getClassName()::endsWith)));
  }
}
