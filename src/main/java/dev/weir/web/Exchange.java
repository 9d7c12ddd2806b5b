package dev.weir.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpExchange;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One request and its answer. */
final class Exchange {
  static final ObjectMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).build();

  private static final int OK = 200;
  private static final int LONGEST_BODY = 8_192;
  private static final String POLICY =
      "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final HttpExchange http;
  private final String prefix;

  private Exchange(HttpExchange http, String prefix) {
    this.http = http;
    this.prefix = prefix;
  }

  Exchange(HttpExchange http) {
    this(http, "");
    var headers = http.getResponseHeaders();
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
  }

  /**
   * Returns this exchange with only the parameters whose names start so, and without that start.
   */
  Exchange within(String start) {
    return new Exchange(http, start);
  }

  String path() {
    return Objects.requireNonNullElse(http.getRequestURI().getPath(), "");
  }

  @Nullable String header(String name) {
    return http.getRequestHeaders().getFirst(name);
  }

  void requireMethod(String... allowed) {
    if (!List.of(allowed).contains(http.getRequestMethod())) {
      http.getResponseHeaders().set("Allow", String.join(", ", allowed));
      throw new Refusal(Refusal.WRONG_METHOD, "the method must be " + String.join(" or ", allowed));
    }
  }

  /** Returns a parameter of the query, which is empty if it is absent. */
  String parameter(String name) {
    String query = Objects.requireNonNullElse(http.getRequestURI().getRawQuery(), "");
    String start = prefix + name + "=";
    return Arrays.stream(query.split("&", -1))
        .filter(pair -> pair.startsWith(start))
        .map(pair -> URLDecoder.decode(pair.substring(start.length()), UTF_8))
        .findFirst()
        .orElse("");
  }

  /** Reads a JSON body. A form on another site cannot send that type without asking first. */
  JsonNode body() throws IOException {
    if (!String.valueOf(header("Content-Type")).matches("(?i)application/json\\s*(;.*)?")) {
      throw new Refusal(Refusal.BAD_REQUEST, "the Content-Type must be application/json");
    }
    byte[] bytes = http.getRequestBody().readNBytes(LONGEST_BODY + 1);
    if (bytes.length > LONGEST_BODY) {
      throw new Refusal(Refusal.BAD_REQUEST, "the body is over " + LONGEST_BODY + " bytes");
    }
    try {
      return JSON.readTree(bytes);
    } catch (JsonProcessingException e) {
      throw Json.malformed(e);
    }
  }

  void sendJson(Object value) throws IOException {
    send("application/json", JSON.writeValueAsBytes(value));
  }

  void send(String type, byte[] body) throws IOException {
    send(OK, type, body);
  }

  void refuse(int status, @Nullable String message) throws IOException {
    send(status, "text/plain", (message + "\n").getBytes(UTF_8));
  }

  private void send(int status, String type, byte[] body) throws IOException {
    http.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    if (http.getRequestMethod().equals("HEAD")) {
      http.sendResponseHeaders(status, -1);
    } else {
      http.sendResponseHeaders(status, body.length);
      http.getResponseBody().write(body);
    }
  }

  /** Starts an answer of server-sent events. */
  OutputStream stream() throws IOException {
    http.getResponseHeaders().set("Content-Type", "text/event-stream; charset=utf-8");
    // Tells nginx to pass each event on at once.
    http.getResponseHeaders().set("X-Accel-Buffering", "no");
    http.sendResponseHeaders(OK, 0);
    return http.getResponseBody();
  }
}
