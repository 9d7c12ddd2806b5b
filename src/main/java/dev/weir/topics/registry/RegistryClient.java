package dev.weir.topics.registry;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The few calls that Weir makes. It tries each address once, and keeps no thread. */
public final class RegistryClient {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final int PATIENCE_MILLIS = 4_000;
  private static final int LONGEST_ANSWER = 4 << 20;
  private static final int MOST_REFERENCES = 100;

  /**
   * The codes for a subject, a version and a schema that is absent or deleted. Registries differ in
   * which they give for what. A 404 without one is from a wrong path or a proxy, and says nothing
   * of the schema.
   */
  private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403, 40404, 40406);

  /** The answer to a version that no subject can have, such as 0. */
  private static final int UNPROCESSABLE = 422;

  private static final Set<Integer> BUSY = Set.of(408, 429);

  private final RegistrySettings settings;
  private @Nullable SSLSocketFactory sockets;

  private record Answer(String url, int status, JsonNode body) {
    boolean isOutage() {
      return status >= 500 || BUSY.contains(status);
    }

    boolean lacksSchema() {
      return status == HTTP_NOT_FOUND && NOT_FOUND.contains(body.path("error_code").asInt());
    }

    boolean isDenial() {
      return status == HTTP_UNAUTHORIZED || status == HTTP_FORBIDDEN;
    }

    JsonNode expect(String field, String request) throws RegistryException {
      if (status == HTTP_OK && body.hasNonNull(field)) {
        return body;
      }
      throw failure(request);
    }

    RegistryException failure(String request) {
      // A server may repeat a wrong password.
      String reason =
          isDenial()
              ? "check basic.auth.user.info, and that user's rights"
              : Text.brief(body.path("message").asText("that is not a registry's answer"));
      return new RegistryException(
          "the schema registry at %s answered %d when asked %s: %s"
              .formatted(url, status, request, reason),
          !isOutage());
    }
  }

  public RegistryClient(RegistrySettings settings) {
    this.settings = settings;
  }

  /** Returns the id of a schema, which it adds to the subject unless it is there. */
  public int register(String subject, Schema schema) throws RegistryException {
    Map<String, String> request = Map.of("schema", schema.toString());
    Answer answer = ask(subject(subject) + "/versions", request);
    if (answer.isDenial()) {
      // A user who may only read can still use a schema that somebody else has registered.
      Answer known = ask(subject(subject), request);
      answer = known.status() == HTTP_OK ? known : answer;
    }
    return answer.expect("id", "to register " + subject).path("id").asInt();
  }

  /**
   * Returns the schema with an id.
   *
   * @throws InvalidInputException if the registry says that there is no such Avro schema
   */
  Schema schema(int id) throws RegistryException {
    Answer answer = id < 0 ? null : ask("/schemas/ids/" + id, null);
    if (answer == null || answer.lacksSchema()) {
      throw new InvalidInputException("the schema registry has no schema with the id " + id);
    }
    JsonNode found = answer.expect("schema", "for schema " + id);
    String type = found.path("schemaType").asText("AVRO");
    if (!type.equals("AVRO")) {
      throw new InvalidInputException(
          "schema %d is of the type %s, not AVRO".formatted(id, Text.quote(type)));
    }
    // Registries take names that Avro's parser would refuse, such as a namespace with a hyphen.
    Schema.Parser parser =
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
    return parse(id, found, parser, new HashSet<>());
  }

  private Schema parse(int id, JsonNode found, Schema.Parser parser, Set<String> seen)
      throws RegistryException {
    for (JsonNode reference : found.path("references")) {
      String subject = reference.path("subject").asText();
      int version = reference.path("version").asInt();
      String path = subject(subject) + "/versions/" + version;
      if (seen.size() < MOST_REFERENCES && seen.add(path)) {
        Answer answer = ask(path + "?deleted=true", null);
        if (answer.lacksSchema() || answer.status() == UNPROCESSABLE) {
          throw new InvalidInputException(
              "schema %d refers to version %d of %s, which the schema registry does not have"
                  .formatted(id, version, Text.quote(subject)));
        }
        parse(id, answer.expect("schema", "for a reference of schema " + id), parser, seen);
      }
    }
    try {
      return parser.parse(found.path("schema").asText());
    } catch (RuntimeException e) {
      // Avro's parser has many ways to fail.
      throw new InvalidInputException(
          "schema %d is not valid Avro: %s"
              .formatted(id, Text.brief(String.valueOf(e.getMessage()))));
    }
  }

  /** Fails unless the registry answers and takes the user. */
  public void check() throws RegistryException {
    Answer answer = ask("/subjects", null);
    // A user need not have the right to list the subjects.
    if (answer.status() != HTTP_OK && answer.status() != HTTP_FORBIDDEN) {
      throw answer.failure("for its subjects");
    }
  }

  private static String subject(String name) {
    return "/subjects/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }

  private Answer ask(String path, @Nullable Map<String, String> request) throws RegistryException {
    sockets = sockets == null ? settings.sockets() : sockets;
    List<String> urls = settings.urls();
    for (int at = 0; ; at++) {
      boolean last = at == urls.size() - 1;
      try {
        Answer answer = call(urls.get(at), path, settings.authorization(at), request);
        if (last || !answer.isOutage()) {
          return answer;
        }
      } catch (IOException | IllegalArgumentException e) {
        if (last) {
          throw unreachable(String.join(" or ", urls), e);
        }
      }
    }
  }

  private static RegistryException unreachable(String url, Exception failure) {
    if (failure.getCause() instanceof CertificateException) {
      return new RegistryException(
          "the schema registry at %s has a certificate that is not trusted, or is for another host; see schema.registry.ssl.truststore.location"
              .formatted(url),
          true);
    }
    String cause =
        failure instanceof UnknownHostException
            ? "unknown host"
            : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return new RegistryException(
        "the schema registry at %s does not answer: %s".formatted(url, Text.brief(cause)), false);
  }

  private Answer call(
      String url, String path, @Nullable String user, @Nullable Map<String, String> request)
      throws IOException {
    HttpURLConnection http = (HttpURLConnection) URI.create(url + path).toURL().openConnection();
    try {
      if (sockets != null && http instanceof HttpsURLConnection https) {
        https.setSSLSocketFactory(sockets);
      }
      http.setConnectTimeout(PATIENCE_MILLIS);
      http.setReadTimeout(PATIENCE_MILLIS);
      // The password goes only where the user has said.
      http.setInstanceFollowRedirects(false);
      http.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
      if (user != null) {
        http.setRequestProperty("Authorization", user);
      }
      if (request != null) {
        http.setRequestProperty("Content-Type", MEDIA_TYPE);
        http.setDoOutput(true);
        try (OutputStream body = http.getOutputStream()) {
          body.write(MAPPER.writeValueAsBytes(request));
        }
      }
      int status = http.getResponseCode();
      try (InputStream body = status < 400 ? http.getInputStream() : http.getErrorStream()) {
        return new Answer(url, status, json(body));
      }
    } finally {
      http.disconnect();
    }
  }

  private static JsonNode json(@Nullable InputStream body) throws IOException {
    try {
      return MAPPER.readTree(body == null ? new byte[0] : body.readNBytes(LONGEST_ANSWER));
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }
}
