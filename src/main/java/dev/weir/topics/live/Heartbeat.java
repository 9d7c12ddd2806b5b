package dev.weir.topics.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.model.json.Json;
import dev.weir.model.json.JsonText;
import dev.weir.topics.Connection;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The record of the status topic, which is always plain JSON.
 *
 * @param job Flink's id of the job
 * @param startedAt when the job last started or restarted, in milliseconds since 1970
 * @param time when the record was written
 * @param stopped whether it is the last one before a stop or a restart
 * @param epoch the last epoch since {@code startedAt}, as JSON; null if there is none yet
 * @param registry whether the job takes topology records in a schema registry's framing
 */
public record Heartbeat(
    String job,
    long startedAt,
    long time,
    boolean stopped,
    @Nullable String epoch,
    boolean registry) {
  /** The key of every heartbeat. */
  public static final String KEY = "job";

  /** The time between two heartbeats. */
  public static final Duration INTERVAL = Duration.ofSeconds(1);

  public static String topic(Connection connection) {
    return connection.topicPrefix() + ".status";
  }

  public byte[] encode() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = Json.FACTORY.createGenerator(text)) {
      out.writeStartObject();
      out.writeStringField("job", job);
      out.writeNumberField("startedAt", startedAt);
      out.writeNumberField("time", time);
      out.writeBooleanField("stopped", stopped);
      out.writeBooleanField("registry", registry);
      out.writeFieldName("epoch");
      out.writeRawValue(String.valueOf(epoch));
      out.writeEndObject();
    }
    return text.toString().getBytes(UTF_8);
  }

  /** Reads a heartbeat, or refuses it. Fields that it does not know are ignored. */
  public static Heartbeat decode(byte[] value) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser in = Json.FACTORY.createParser(value)) {
      in.nextToken();
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        JsonToken token = in.nextToken();
        if (token != JsonToken.VALUE_NULL) {
          fields.put(name, token.isStructStart() ? JsonText.of(in) : in.getText());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Heartbeat(
        requireNonNull(fields.get("job")),
        Long.parseLong(fields.getOrDefault("startedAt", "")),
        Long.parseLong(fields.getOrDefault("time", "")),
        Boolean.parseBoolean(fields.get("stopped")),
        fields.get("epoch"),
        Boolean.parseBoolean(fields.get("registry")));
  }
}
