package dev.weir.topics.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Why a job waits for its schema registry. A task that waits repeats that in the status topic every
 * second, and removes it when the wait is over.
 */
public final class Delay {
  /** The key of these records. */
  public static final String KEY = "registry";

  private static final String FIELD = "problem";

  private String problem = "";
  private long until;

  /** Jackson is slow to load, and most readers never need it here. */
  private static final class Lazy {
    private static final ObjectMapper MAPPER = new ObjectMapper();
  }

  public static byte[] encode(String problem) throws IOException {
    return Lazy.MAPPER.writeValueAsBytes(Map.of(FIELD, problem));
  }

  /** Takes a record if it has this key. Only for an old one must it trust the job's clock. */
  boolean take(ConsumerRecord<byte[], byte[]> record, boolean isNew) {
    if (!Arrays.equals(record.key(), KEY.getBytes(UTF_8))) {
      return false;
    }
    try {
      problem =
          record.value() == null ? "" : Lazy.MAPPER.readTree(record.value()).path(FIELD).asText();
    } catch (IOException e) {
      return false;
    }
    until = (isNew ? System.currentTimeMillis() : record.timestamp()) + Pulse.SILENCE.toMillis();
    return true;
  }

  Optional<String> problem() {
    return problem.isEmpty() || System.currentTimeMillis() > until
        ? Optional.empty()
        : Optional.of(problem);
  }
}
