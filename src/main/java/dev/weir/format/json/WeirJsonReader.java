package dev.weir.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.fields.RoutingCost;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.json.Json;
import dev.weir.model.json.JsonEntries;
import dev.weir.model.json.JsonFields;
import dev.weir.model.schema.Entries;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.stream.Stream;

/** Reads a network file as a stream, so that memory holds the network but never its text. */
public final class WeirJsonReader {
  private static final List<String> FIELDS =
      Stream.concat(
              Stream.of("links", "sources", "groups", "nodes"), Entries.SETTINGS.names().stream())
          .toList();

  private WeirJsonReader() {}

  public static void read(Reader text, Draft draft) throws IOException {
    try (JsonParser in = Json.FACTORY.createParser(text)) {
      draft.settings = JsonFile.read(in, draft, () -> readFields(in, draft));
    }
    RoutingCost.among(draft, "cost");
  }

  private static Settings readFields(JsonParser in, Draft draft) throws IOException {
    JsonEntries entries = new JsonEntries(in, draft.rates);
    JsonFields fields = new JsonFields(in, "a network", FIELDS, true);
    Settings settings = Settings.DEFAULT;
    for (String field = fields.next(); field != null; field = fields.next()) {
      fields.end();
      switch (field) {
        case "links" ->
            readList(
                in,
                field,
                line ->
                    draft.edges.add(
                        new Draft.Edge(
                            Entries.LINK.valuesOf(entries.read(Entries.LINK, null)), false, line)));
        case "sources" ->
            readList(
                in,
                field,
                line ->
                    draft.demands.add(
                        demand(entries.sourceEntry(null, draft.purpose.needsRoutes()), line)));
        case "groups" ->
            readList(in, field, line -> draft.groups.add(entries.read(Entries.GROUP, null)));
        case "nodes" ->
            readList(
                in, field, line -> draft.sites.add(site(entries.read(Entries.NODE, null), line)));
        default -> {
          Object value = entries.value(Entries.SETTINGS, field, fields);
          if (value != null && !field.equals("unit")) {
            draft.statedSettings.add(field);
          }
          fields.end();
          settings = Entries.SETTINGS.valuesOf(settings).set(field, value).make();
        }
      }
      fields.end();
      String label = settings.unit();
      RateUnit unit = field.equals("unit") && label != null ? RateUnit.named(label) : null;
      if (unit != null) {
        draft.rates.state(unit);
      }
    }
    try {
      fields.end();
    } catch (InvalidInputException e) {
      throw FIELDS.stream().anyMatch(fields::has) ? e : e.at("not a format that Weir reads");
    }
    draft.hasLinks = fields.has("links");
    draft.hasDemands = fields.has("sources");
    return settings;
  }

  private static Demand demand(JsonEntries.SourceEntry entry, int line) {
    String from = entry.from();
    String to = entry.to();
    Ends ends = entry.source().ends();
    Demand.Way way =
        from != null && to != null
            ? new Demand.Between(from, to)
            : ends == null
                ? Demand.ROUTED
                : new Demand.Cheapest(new Demand.Between(ends.from(), ends.to()), ends.paths());
    return new Demand(entry.source(), true, way, line, entry.statesDemand());
  }

  private static Draft.Site site(Node node, int line) {
    return new Draft.Site(node.id(), node.id(), node.x(), node.y(), line);
  }

  private static void readList(JsonParser in, String field, Entry entry) throws IOException {
    if (in.currentToken() != JsonToken.START_ARRAY) {
      throw new InvalidInputException(field + " must be a list");
    }
    while (in.nextToken() != JsonToken.END_ARRAY) {
      entry.read(in.currentTokenLocation().getLineNr());
    }
  }

  private interface Entry {
    void read(int line) throws IOException;
  }
}
