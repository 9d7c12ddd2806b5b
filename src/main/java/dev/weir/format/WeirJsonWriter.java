package dev.weir.format;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.format.json.EntryPerLine;
import dev.weir.model.Network;
import dev.weir.model.json.Json;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.schema.Field;
import java.io.IOException;
import java.io.Writer;

/** Writes a network file, with one entry on each line and no field that has its default. */
public final class WeirJsonWriter {
  private WeirJsonWriter() {}

  /** Writes the network so that reading it gives an equal one, and flushes. */
  public static void write(Network network, Writer target) throws IOException {
    try (JsonGenerator out = EntryPerLine.generator(target)) {
      out.writeStartObject();
      fields(Entries.SETTINGS).write(network.settings(), out);
      if (!network.nodes().isEmpty()) {
        EntryPerLine.writeList(out, "nodes", network.nodes(), fields(Entries.NODE));
      }
      EntryPerLine.writeList(out, "links", network.links(), fields(Entries.LINK));
      if (!network.groups().isEmpty()) {
        EntryPerLine.writeList(out, "groups", network.groups(), fields(Entries.GROUP));
      }
      EntryPerLine.writeList(out, "sources", network.sources(), fields(Entries.SOURCE));
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  private static <T> EntryPerLine.Fields<T> fields(EntrySchema<T> schema) {
    return (entry, out) -> {
      for (Field<T> field : schema.fields()) {
        Object value = field.getter().apply(entry);
        if (value != null
            && (field.presence() == Field.Presence.SHOWN || !value.equals(field.fallback()))) {
          Json.writeField(out, field.name(), plain(value));
        }
      }
    };
  }

  /** People edit these files, and 10000000000 is easier on them than 1.0E10. */
  private static Object plain(Object value) {
    return value instanceof Double number
            && Math.abs(number) < 1e15
            && number.equals((double) number.longValue())
        ? (Object) number.longValue()
        : value;
  }
}
