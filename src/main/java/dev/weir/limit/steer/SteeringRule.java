package dev.weir.limit.steer;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.limit.linux.Iproute2;
import dev.weir.limit.linux.Prefix;
import dev.weir.limit.linux.RulesFile;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.json.JsonFields;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Has the route to one destination follow the split of one source. */
public final class SteeringRule {
  private static final List<String> RULE = List.of("source", "destination", "nexthops", "fallback");
  private static final List<String> HOP = List.of("via", "dev");

  private final String source;
  private final Prefix destination;
  private final Map<String, NextHop> hops;
  private final @Nullable String fallback;

  private SteeringRule(
      String source, Prefix destination, Map<String, NextHop> hops, @Nullable String fallback) {
    this.source = source;
    this.destination = destination;
    this.hops = hops;
    this.fallback = fallback;
    for (NextHop hop : hops.values()) {
      InetAddress via = hop.via();
      if (via != null && via.getClass() != destination.address().getClass()) {
        throw new InvalidInputException("destination and via must both be IPv4 or both IPv6");
      }
    }
    if (fallback != null && !hops.containsKey(fallback)) {
      throw new InvalidInputException(
          "fallback must be a link in nexthops, but is " + Text.quote(fallback));
    }
  }

  /** Reads a file, or refuses it with the rule and the cause. */
  public static List<SteeringRule> readAll(Path file) throws IOException {
    List<SteeringRule> rules = new ArrayList<>();
    RulesFile.read(
        file,
        in -> {
          SteeringRule rule = read(in);
          if (rules.stream().anyMatch(earlier -> earlier.destination.equals(rule.destination))) {
            throw new InvalidInputException(
                "an earlier rule has the destination " + rule.destination.text());
          }
          rules.add(rule);
        });
    return rules;
  }

  private static SteeringRule read(JsonParser in) throws IOException {
    JsonFields fields = new JsonFields(in, "a rule", RULE);
    String source = null;
    Prefix destination = null;
    Map<String, NextHop> hops = null;
    String fallback = null;
    for (String field = fields.next(); field != null; field = fields.next()) {
      switch (field) {
        case "source" -> source = RulesFile.source(in);
        case "destination" -> destination = readDestination(RulesFile.text(in, field));
        case "nexthops" -> hops = readHops(in);
        default -> fallback = RulesFile.text(in, field);
      }
    }
    fields.end();
    if (source == null || destination == null || hops == null) {
      String missing = source == null ? "source" : destination == null ? "destination" : "nexthops";
      throw new InvalidInputException(missing + " is missing");
    }
    return new SteeringRule(source, destination, hops, fallback);
  }

  private static Prefix readDestination(String text) {
    Prefix prefix = Prefix.parse("destination", text);
    int lowest = prefix.number().getLowestSetBit();
    if (lowest >= 0 && lowest < prefix.hostBits()) {
      throw new InvalidInputException(
          "destination must be the first address of its prefix, but is " + Text.quote(text));
    }
    return prefix;
  }

  private static Map<String, NextHop> readHops(JsonParser in) throws IOException {
    if (in.currentToken() != JsonToken.START_OBJECT) {
      throw new InvalidInputException("nexthops must be a JSON object, with a field for each link");
    }
    Map<String, NextHop> hops = new LinkedHashMap<>();
    for (String link = in.nextFieldName(); link != null; link = in.nextFieldName()) {
      in.nextToken();
      try {
        if (hops.put(link, readHop(in)) != null) {
          throw new InvalidInputException("it is given twice");
        }
      } catch (InvalidInputException e) {
        throw e.at("link " + Text.quote(link));
      }
    }
    if (hops.isEmpty() || hops.size() > Source.MAX_ROUTES) {
      throw new InvalidInputException("nexthops must have from 1 to 16 links");
    }
    return hops;
  }

  private static NextHop readHop(JsonParser in) throws IOException {
    JsonFields fields = new JsonFields(in, "a next hop", HOP);
    InetAddress via = null;
    String device = null;
    for (String field = fields.next(); field != null; field = fields.next()) {
      String text = RulesFile.text(in, field);
      if (field.equals("dev")) {
        device = Iproute2.device(field, text);
      } else if (text.contains("/")) {
        throw new InvalidInputException("via must be one address, but is " + Text.quote(text));
      } else {
        via = Prefix.parse(field, text).address();
      }
    }
    fields.end();
    if (device == null) {
      throw new InvalidInputException("dev is missing");
    }
    return new NextHop(via, device);
  }

  public String source() {
    return source;
  }

  Prefix destination() {
    return destination;
  }

  /** Returns the next hop for routes that start on this link, if the rule has one. */
  @Nullable NextHop hop(String link) {
    return hops.get(link);
  }

  /** Returns each next hop once. Several links may share one. */
  List<NextHop> hops() {
    return hops.values().stream().distinct().toList();
  }

  /** Returns the next hops' shares before the first allocation. */
  Map<NextHop, Double> fallback() {
    Map<NextHop, Double> shares = new LinkedHashMap<>();
    hops.forEach(
        (link, hop) -> {
          if (fallback == null || fallback.equals(link)) {
            shares.put(hop, 1.0);
          }
        });
    return shares;
  }
}
