package dev.weir.topics.codec;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Text;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.schema.Field;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One kind of entry in the layout of its Avro schemas. The id is left to the key. */
final class EntryAvro<T> {
  private final EntrySchema<T> schema;
  private final AvroHeader header;

  /**
   * The places of the fields in the order of Avro, where each version's come after the last one's.
   */
  private final int[] order;

  /** The place of the id, or -1. */
  private final int id;

  EntryAvro(EntrySchema<T> schema, String name) {
    this.schema = schema;
    header = AvroHeader.of(name);
    id = schema.place("id");
    order =
        IntStream.range(0, schema.fields().size())
            .boxed()
            .sorted(Comparator.comparingInt(place -> schema.fields().get(place).since()))
            .mapToInt(place -> place)
            .toArray();
  }

  T read(String keyId, byte[] value) {
    AvroInput in = new AvroInput(value, header);
    EntrySchema<T>.Values values = schema.blank();
    for (int place : order) {
      Field<T> field = schema.fields().get(place);
      Object read =
          in.has(field.since()) && (!field.isNullable() || in.isPresent()) ? read(field, in) : null;
      if (place == id && read instanceof String own && !own.equals(keyId)) {
        throw new InvalidInputException(
            "id " + Text.quote(own) + " differs from " + Text.quote(keyId) + " in the key");
      } else if (field.isNullable() && read instanceof Double number && number.isInfinite()) {
        throw new InvalidInputException(field.name() + " must be finite, or null for none")
            .at(schema.kind() + " " + Text.quote(keyId));
      }
      values.set(place, place == id ? keyId : read);
    }
    return in.end(values.make());
  }

  private static Object read(Field<?> field, AvroInput in) {
    return switch (field.type()) {
      case TEXT -> in.text();
      case NUMBER, RATE -> in.number();
      case WHOLE -> in.small();
      case FLAG -> in.flag();
      case NAMES ->
          in.array(field.name() + " has more than %d names", Link.MAX_RISK_GROUPS, in::text);
      case ROUTE -> in.route();
      case ROUTES -> in.routes();
    };
  }

  /** Writes the entry in the oldest version that holds it. */
  byte[] write(T entry) {
    EntrySchema<T>.Values values = schema.valuesOf(entry);
    int version = 1;
    for (int place : order) {
      version = Math.max(version, schema.fields().get(place).versionOf(values.get(place)));
    }
    AvroOutput out = new AvroOutput(header, version);
    for (int place : order) {
      Field<T> field = schema.fields().get(place);
      Object value = place == id || field.since() > version ? null : values.get(place);
      if (field.isNullable() && field.since() <= version) {
        out.present(value != null);
      }
      if (value != null) {
        write(field, value, out);
      }
    }
    return out.end();
  }

  @SuppressWarnings("unchecked") // A field's type says what its values are.
  private static AvroOutput write(Field<?> field, Object value, AvroOutput out) {
    return switch (field.type()) {
      case TEXT -> out.text((String) value);
      case NUMBER, RATE -> out.number((Double) value);
      case WHOLE -> out.whole((Integer) value);
      case FLAG -> out.flag((Boolean) value);
      case NAMES -> out.array((List<String>) value, out::text);
      case ROUTE -> out.route((List<String>) value);
      case ROUTES -> out.array((List<List<String>>) value, out::route);
    };
  }
}
