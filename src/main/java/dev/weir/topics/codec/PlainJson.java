package dev.weir.topics.codec;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.model.InvalidInputException;
import dev.weir.model.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** An output record as JSON with the fields of its schema, and no type tags around unions. */
final class PlainJson {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private PlainJson() {}

  static byte[] write(SpecificRecordBase record) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(160);
    try (JsonGenerator out = Json.FACTORY.createGenerator(bytes)) {
      out.writeStartObject();
      for (Schema.Field field : record.getSchema().getFields()) {
        out.writeFieldName(field.name());
        write(record.get(field.pos()), out);
      }
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value instanceof Enum<?> constant ? constant.name() : value);
    }
  }

  /** Fills the record. Fields that a later release adds are ignored. */
  static <T extends SpecificRecordBase> T read(byte[] value, T record) {
    try {
      JsonNode object = MAPPER.readTree(value);
      for (Schema.Field field : record.getSchema().getFields()) {
        record.put(field.pos(), read(object.path(field.name()), field.schema(), field.name()));
      }
      return record;
    } catch (IOException e) {
      throw new InvalidInputException("the value is neither Avro nor JSON");
    }
  }

  private static @Nullable Object read(JsonNode value, Schema schema, String field) {
    if (value.isNull() || value.isMissingNode()) {
      if (!schema.isNullable()) {
        throw new InvalidInputException(field + " is missing");
      }
      return null;
    }
    return switch (schema.getType()) {
      case UNION -> read(value, schema.getTypes().get(1), field);
      case ARRAY -> value.valueStream().map(JsonNode::asLong).toList();
      case ENUM -> dev.weir.avro.SourceState.valueOf(value.asText());
      case INT -> value.asInt();
      case LONG -> value.asLong();
      case DOUBLE -> value.asDouble();
      default -> value.asText();
    };
  }
}
