package dev.weir.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.weir.embedded.Ports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** A schema registry on loopback, after Confluent's published REST API. It checks no evolution. */
public final class LoopbackRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Above 255, so that a wrong byte order shows. */
  private static final int FIRST_ID = 300;

  private final int port = Ports.free();
  private final @Nullable SSLContext tls;
  private final List<JsonNode> schemas = new ArrayList<>();
  private final Map<String, List<Integer>> subjects = new TreeMap<>();
  private @Nullable HttpServer server;
  private volatile @Nullable String user;
  private volatile int denial;
  private volatile int failWith;

  private record Reply(int status, Object body) {
    static Reply error(int code, String message) {
      return new Reply(
          code > 999 ? code / 100 : code, Map.of("error_code", code, "message", message));
    }
  }

  public LoopbackRegistry() throws IOException {
    this(null);
  }

  public LoopbackRegistry(@Nullable SSLContext tls) throws IOException {
    this.tls = tls;
    start();
  }

  /** Starts to listen, again after {@link #close}, on the same port and with the same schemas. */
  public void start() throws IOException {
    InetSocketAddress address = new InetSocketAddress(Ports.LOOPBACK, port);
    server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
    if (server instanceof HttpsServer https) {
      https.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return (tls == null ? "http://" : "https://") + Ports.LOOPBACK + ":" + port;
  }

  /** Takes only requests with this {@code NAME:PASSWORD}. */
  public void requireUser(String value) {
    user = value;
  }

  /** Answers every new schema with this error code. */
  public void forbidNewSchemas(int code) {
    denial = code;
  }

  /** Answers every request with this error code, or as usual for 0. */
  public void failWith(int code) {
    failWith = code;
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = reply(exchange);
      byte[] body = JSON.writeValueAsBytes(reply.body());
      exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private synchronized Reply reply(HttpExchange exchange) throws IOException {
    JsonNode request = JSON.readTree(exchange.getRequestBody());
    String given = exchange.getRequestHeaders().getFirst("Authorization");
    if (user != null
        && !("Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8))).equals(given)) {
      return Reply.error(401, "Unauthorized");
    }
    if (failWith != 0) {
      return Reply.error(failWith, "Told to fail");
    }
    String path = exchange.getRequestURI().getPath();
    String[] parts = path.split("/");
    String route = exchange.getRequestMethod() + " " + path;
    if (route.equals("GET /subjects")) {
      return new Reply(200, subjects.keySet());
    } else if (route.matches("GET /schemas/ids/\\d+")) {
      int index = Integer.parseInt(parts[3]) - FIRST_ID;
      return index >= 0 && index < schemas.size()
          ? new Reply(200, schemas.get(index))
          : Reply.error(40403, "Schema " + parts[3] + " not found");
    } else if (route.matches("POST /subjects/[^/]+/versions")) {
      return denial != 0
          ? Reply.error(denial, "User is denied operation Write on Subject")
          : new Reply(200, Map.of("id", add(parts[2], request)));
    } else if (route.matches("POST /subjects/[^/]+")) {
      return version(parts[2], versions(parts[2]).indexOf(FIRST_ID + schemas.indexOf(request)) + 1);
    } else if (route.matches("GET /subjects/[^/]+/versions/\\d+")) {
      return version(parts[2], Integer.parseInt(parts[4]));
    }
    return Reply.error(404, "HTTP 404 Not Found");
  }

  private Reply version(String subject, int version) {
    if (version < 1 || version > versions(subject).size()) {
      return Reply.error(versions(subject).isEmpty() ? 40401 : 40402, "Not found");
    }
    int id = versions(subject).get(version - 1);
    ObjectNode found = schemas.get(id - FIRST_ID).deepCopy();
    return new Reply(200, found.put("subject", subject).put("version", version).put("id", id));
  }

  /** Returns the ids of a subject's schemas. */
  public synchronized List<Integer> versions(String subject) {
    return List.copyOf(subjects.getOrDefault(subject, List.of()));
  }

  /** Registers what the body of a request would say, and returns its id. */
  public synchronized int add(String subject, Object request) {
    JsonNode entry = JSON.valueToTree(request);
    if (!schemas.contains(entry)) {
      schemas.add(entry);
    }
    int id = FIRST_ID + schemas.indexOf(entry);
    if (!versions(subject).contains(id)) {
      subjects.computeIfAbsent(subject, absent -> new ArrayList<>()).add(id);
    }
    return id;
  }

  /** Returns a record's schema, given the JSON of its fields. */
  public static Schema record(String fields) {
    return new Schema.Parser()
        .parse(
            "{'type': 'record', 'name': 'Row', 'fields': [%s]}"
                .formatted(fields)
                .replace('\'', '"'));
  }

  /** Registers a schema, and frames these values of its fields with Avro's own writer. */
  public byte[] frame(Schema schema, @Nullable Object... values) throws IOException {
    return frame(add("writers-value", Map.of("schema", schema.toString())), schema, values);
  }

  public static byte[] frame(int id, Schema schema, @Nullable Object... values) throws IOException {
    GenericRecord record = new GenericData.Record(schema);
    for (int i = 0; i < values.length; i++) {
      record.put(i, values[i]);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(ByteBuffer.allocate(5).putInt(1, id).array());
    new GenericDatumWriter<>(schema)
        .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  /** Reads a framed value with Avro's own reader, by the schema that its id has here. */
  public synchronized GenericRecord read(byte[] value) throws IOException {
    int id = ByteBuffer.wrap(value).getInt(1);
    Schema schema = new Schema.Parser().parse(schemas.get(id - FIRST_ID).path("schema").asText());
    var body = DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null);
    GenericRecord record =
        new GenericDatumReader<GenericRecord>(schema, schema, GenericData.get()).read(null, body);
    if (value[0] != 0 || !body.isEnd()) {
      throw new IOException("not in the registry's framing");
    }
    return record;
  }

  @Override
  public void close() {
    if (server != null) {
      server.stop(0);
      server = null;
    }
  }
}
