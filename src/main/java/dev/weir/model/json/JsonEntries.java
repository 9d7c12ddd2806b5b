package dev.weir.model.json;

import com.fasterxml.jackson.core.JsonParser;
import dev.weir.model.Ends;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.Node;
import dev.weir.model.Route;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads single entries, which look the same in a network file and in a topology record. */
public final class JsonEntries {
  private static final List<String> LINK = List.of("id", "capacity", "from", "to", "cost");
  private static final List<String> NODE = List.of("id", "x", "y");
  private static final List<String> SETTINGS = List.of("shortfall", "alpha", "unit", "sharing");
  private static final List<String> SOURCE =
      List.of(
          "id",
          "route",
          "routes",
          "from",
          "to",
          "paths",
          "demand",
          "weight",
          "demandWeight",
          "offset",
          "maxRate",
          "priority",
          "ttl");

  private static final Route UNROUTED = Route.of(List.of("?"));

  /** A source of a file. If ends are given here, it has no {@code paths} and is routed once. */
  public record SourceEntry(Source source, @Nullable String from, @Nullable String to) {}

  private final JsonParser in;
  private final @Nullable RateSyntax rates;
  private final RoutePool routes = new RoutePool();

  /** Each read starts on the opening brace of its entry. */
  public JsonEntries(JsonParser in) {
    this(in, null);
  }

  /** With rates, reads the entries of a file, which may have units and leave routes to Weir. */
  public JsonEntries(JsonParser in, @Nullable RateSyntax rates) {
    this.in = in;
    this.rates = rates;
  }

  /** Reads a link. With the id from a record's key, the entry may leave its own out. */
  public Link link(@Nullable String keyId) throws IOException {
    JsonFields fields = new JsonFields(in, "a link", LINK, rates != null);
    String id = null;
    String from = null;
    String to = null;
    double capacity = 0;
    double cost = 1;
    for (String field = fields.next(); field != null; field = fields.next()) {
      switch (field) {
        case "id" -> id = fields.text();
        case "capacity" -> capacity = fields.rate(rates);
        case "cost" -> cost = fields.number();
        case "from" -> from = fields.text();
        default -> to = fields.text();
      }
    }
    fields.require("capacity");
    return new Link(fields.end("link", id, keyId), capacity, from, to, cost);
  }

  /** Reads a node. */
  public Node node(@Nullable String keyId) throws IOException {
    JsonFields fields = new JsonFields(in, "a node", NODE, rates != null);
    String id = null;
    double x = 0;
    double y = 0;
    for (String field = fields.next(); field != null; field = fields.next()) {
      switch (field) {
        case "id" -> id = fields.text();
        case "x" -> x = fields.number();
        default -> y = fields.number();
      }
    }
    fields.require("x");
    fields.require("y");
    return new Node(fields.end("node", id, keyId), x, y);
  }

  /** Reads a source. */
  public Source source(@Nullable String keyId) throws IOException {
    return sourceEntry(keyId).source();
  }

  /** Reads a source, which in a file may name its ends in place of a route. */
  public SourceEntry sourceEntry(@Nullable String keyId) throws IOException {
    JsonFields fields = new JsonFields(in, "a source", SOURCE, rates != null);
    String id = null;
    String from = null;
    String to = null;
    Route route = null;
    List<List<String>> several = List.of();
    int paths = 1;
    double ttl = Source.NO_LEASE;
    double demand = 0;
    double demandWeight = 1;
    double weight = 1;
    double offset = 0;
    double maxRate = Source.NO_CEILING;
    int priority = 0;
    for (String field = fields.next(); field != null; field = fields.next()) {
      switch (field) {
        case "id" -> id = fields.text();
        case "route" -> route = routes.read(in, fields, "route");
        case "routes" -> several = routes.readAll(in, fields);
        case "paths" -> paths = fields.wholeNumber();
        case "ttl" -> ttl = fields.isNull() ? Source.NO_LEASE : fields.number();
        case "from" -> from = fields.text();
        case "to" -> to = fields.text();
        case "demand" -> demand = fields.rate(rates);
        case "demandWeight" -> demandWeight = fields.number();
        case "weight" -> weight = fields.number();
        case "offset" -> offset = fields.rate(rates);
        case "maxRate" -> maxRate = fields.isNull() ? Source.NO_CEILING : fields.rate(rates);
        default -> priority = fields.wholeNumber();
      }
    }
    checkWay(fields, from != null, to != null);
    String name = fields.end("source", id, keyId);
    boolean routedOnce = from != null && rates != null && !fields.has("paths");
    Ends ends =
        from == null || to == null || routedOnce
            ? null
            : Source.between(name, from, to, paths).ends();
    List<String> one = route != null ? route : routedOnce ? UNROUTED : List.of();
    Source source =
        new Source(
            name, one, demand, demandWeight, weight, offset, maxRate, priority, several, ends, ttl);
    return routedOnce ? new SourceEntry(source, from, to) : new SourceEntry(source, null, null);
  }

  private static void checkWay(JsonFields fields, boolean from, boolean to) {
    if (fields.has("routes") && (fields.has("route") || from || to)) {
      fields.note("give only one of route, routes, or from and to");
    } else if (from != to || (from && fields.has("route"))) {
      fields.note("give either route, or both from and to");
    } else if (!from && fields.has("paths")) {
      fields.note("paths needs from and to");
    } else if (!from && !fields.has("routes")) {
      fields.require("route");
    }
  }

  /** Reads an object that holds only settings. */
  public Settings settings() throws IOException {
    JsonFields fields = new JsonFields(in, "settings", SETTINGS);
    Settings settings = Settings.DEFAULT;
    for (String field = fields.next(); field != null; field = fields.next()) {
      settings = withSetting(settings, field, fields);
    }
    fields.end();
    return settings;
  }

  public static Settings withSetting(Settings old, String field, JsonFields fields)
      throws IOException {
    if (field.equals("alpha")) {
      return old.withAlpha(fields.number());
    }
    String text = fields.text();
    if (field.equals("unit")) {
      return old.withUnit(text);
    }
    if (text == null) {
      return old;
    }
    return field.equals("sharing")
        ? old.withSharing(Labels.parse(Sharing.class, field, text))
        : old.withShortfall(Labels.parse(Shortfall.class, field, text));
  }
}
