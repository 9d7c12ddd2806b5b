package dev.weir.format;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.format.json.EntryPerLine;
import dev.weir.model.Ends;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes a network file, with one entry on each line and no field that has its default. */
public final class WeirJsonWriter {
  private WeirJsonWriter() {}

  /** Writes the network so that reading it gives an equal one, and flushes. */
  public static void write(Network network, Writer target) throws IOException {
    try (JsonGenerator out = EntryPerLine.generator(target)) {
      Settings settings = network.settings();
      out.writeStartObject();
      out.writeStringField("shortfall", Labels.of(settings.shortfall()));
      number(out, "alpha", settings.alpha());
      if (settings.sharing() != Sharing.ALPHA) {
        text(out, "sharing", Labels.of(settings.sharing()));
      }
      text(out, "unit", settings.unit());
      if (!network.nodes().isEmpty()) {
        EntryPerLine.writeList(out, "nodes", network.nodes(), WeirJsonWriter::node);
      }
      EntryPerLine.writeList(out, "links", network.links(), WeirJsonWriter::link);
      EntryPerLine.writeList(out, "sources", network.sources(), WeirJsonWriter::source);
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  private static void node(Node node, JsonGenerator out) throws IOException {
    text(out, "id", node.id());
    out.writeNumberField("x", node.x());
    out.writeNumberField("y", node.y());
  }

  private static void link(Link link, JsonGenerator out) throws IOException {
    text(out, "id", link.id());
    number(out, "capacity", link.capacity());
    text(out, "from", link.from());
    text(out, "to", link.to());
    unless(1, out, "cost", link.cost());
  }

  private static void source(Source source, JsonGenerator out) throws IOException {
    text(out, "id", source.id());
    Ends ends = source.ends();
    if (ends != null) {
      text(out, "from", ends.from());
      text(out, "to", ends.to());
      number(out, "paths", ends.paths());
    } else if (source.routes().isEmpty()) {
      Json.writeField(out, "route", source.route());
    } else {
      Json.writeField(out, "routes", source.routes());
    }
    number(out, "demand", source.demand());
    unless(1, out, "demandWeight", source.demandWeight());
    unless(1, out, "weight", source.weight());
    unless(0, out, "offset", source.offset());
    unless(Source.NO_CEILING, out, "maxRate", source.maxRate());
    unless(0, out, "priority", source.priority());
    unless(Source.NO_LEASE, out, "ttl", source.ttl());
  }

  private static void text(JsonGenerator out, String field, @Nullable String value)
      throws IOException {
    if (value != null) {
      out.writeStringField(field, value);
    }
  }

  private static void unless(double usual, JsonGenerator out, String field, double value)
      throws IOException {
    if (value != usual) {
      number(out, field, value);
    }
  }

  /** People edit these files, and 10000000000 is easier on them than 1.0E10. */
  private static void number(JsonGenerator out, String field, double value) throws IOException {
    if (value == Math.rint(value) && value < 1e15) {
      out.writeNumberField(field, (long) value);
    } else {
      out.writeNumberField(field, value);
    }
  }
}
