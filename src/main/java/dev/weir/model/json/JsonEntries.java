package dev.weir.model.json;

import com.fasterxml.jackson.core.JsonParser;
import dev.weir.model.Route;
import dev.weir.model.Source;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.schema.Field;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads single entries, which look the same in a network file and in a topology record. */
public final class JsonEntries {
  private static final Route UNROUTED = Route.of(List.of("?"));

  /**
   * A source of a file. If ends are given here, it has no {@code paths}, and is routed once unless
   * {@code --paths} gives it some.
   */
  public record SourceEntry(
      Source source, @Nullable String from, @Nullable String to, boolean statesDemand) {}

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

  /** Reads an entry. With the id from a record's key, the entry may leave its own out. */
  public <T> T read(EntrySchema<T> schema, @Nullable String keyId) throws IOException {
    return values(schema, keyId, true).make();
  }

  /** Reads a source of a file, which may name its ends in place of a route. */
  public SourceEntry sourceEntry(@Nullable String keyId) throws IOException {
    return sourceEntry(keyId, true);
  }

  /** Likewise. If it needs no route, its id alone will do. */
  public SourceEntry sourceEntry(@Nullable String keyId, boolean needsRoute) throws IOException {
    EntrySchema<Source>.Values values = values(Entries.SOURCE, keyId, needsRoute);
    boolean statesDemand = values.isGiven("demand");
    String from = values.find("from");
    String to = values.find("to");
    if (from == null || values.find("paths") != null) {
      return new SourceEntry(values.make(), null, null, statesDemand);
    }
    if (values.find("maxStretch") == null && !values.<Boolean>get("disjoint")) {
      values.set("route", UNROUTED).set("from", null).set("to", null);
    }
    return new SourceEntry(values.make(), from, to, statesDemand);
  }

  private <T> EntrySchema<T>.Values values(
      EntrySchema<T> schema, @Nullable String keyId, boolean needsRoute) throws IOException {
    boolean hasId = schema.place("id") >= 0;
    JsonFields fields =
        new JsonFields(in, (hasId ? "a " : "") + schema.kind(), schema.names(), rates != null);
    EntrySchema<T>.Values values = schema.blank();
    for (String name = fields.next(); name != null; name = fields.next()) {
      values.set(name, value(schema, name, fields));
    }
    for (Field<T> field : schema.fields()) {
      if (field.presence() == Field.Presence.REQUIRED && values.find(field.name()) == null) {
        fields.note(field.name() + " is missing");
      }
    }
    if (!needsRoute && Stream.of("route", "routes", "from", "to").noneMatch(fields::has)) {
      values.set("route", UNROUTED);
    } else if (schema == Entries.SOURCE) {
      checkWay(
          fields,
          values.find("routes") != null,
          values.find("from") != null,
          values.find("to") != null);
    }
    if (!hasId) {
      fields.end();
      return values;
    }
    return values.set("id", fields.end(schema.kind(), values.find("id"), keyId));
  }

  /** Reads the value that the parser is on, or notes its fault. */
  public @Nullable Object value(EntrySchema<?> schema, String name, JsonFields fields)
      throws IOException {
    Field<?> field = schema.field(name);
    if (field.isNullable() && fields.isNull()) {
      return null;
    }
    return switch (field.type()) {
      case TEXT -> fields.text();
      case NUMBER -> fields.number();
      case RATE -> fields.rate(rates);
      case WHOLE -> fields.wholeNumber();
      case FLAG -> fields.flag();
      case NAMES -> fields.names();
      case ROUTE -> routes.read(in, fields, name);
      case ROUTES -> routes.readAll(in, fields);
    };
  }

  private static void checkWay(JsonFields fields, boolean routes, boolean from, boolean to) {
    if (routes && (fields.has("route") || from || to)) {
      fields.note("give only one of route, routes, or from and to");
    } else if (from != to || (from && fields.has("route"))) {
      fields.note("give either route, or both from and to");
    } else if (!from && !routes && !fields.has("route")) {
      fields.note(fields.has("paths") ? "paths needs from and to" : "route is missing");
    }
  }
}
