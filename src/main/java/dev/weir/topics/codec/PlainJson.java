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
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** An output record as JSON with the fields of its schema, and no type tags around unions. */
final class PlainJson {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private PlainJson() {}

  /**
   * Writes the fields of version 1, if that has such a record, and then those later ones that are
   * not null.
   */
  static byte[] write(@Nullable SpecificRecordBase record, Map<String, @Nullable Object> added) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(160);
    try (JsonGenerator out = Json.FACTORY.createGenerator(bytes)) {
      out.writeStartObject();
      if (record != null) {
        for (Schema.Field field : record.getSchema().getFields()) {
          Json.writeField(out, field.name(), record.get(field.pos()));
        }
      }
      for (Map.Entry<String, @Nullable Object> field : added.entrySet()) {
        if (field.getValue() != null) {
          Json.writeField(out, field.getKey(), field.getValue());
        }
      }
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static JsonNode parse(byte[] value) {
    try {
      return MAPPER.readTree(value);
    } catch (IOException e) {
      throw new InvalidInputException("the value is neither Avro nor JSON");
    }
  }

  /** Fills the record. Fields that it does not have are ignored. */
  static <T extends SpecificRecordBase> T read(JsonNode object, T record) {
    for (Schema.Field field : record.getSchema().getFields()) {
      record.put(field.pos(), read(object.path(field.name()), field.schema(), field.name()));
    }
    return record;
  }

  /** Returns the items of an array, or null for anything else. */
  static <T> @Nullable List<T> list(JsonNode array, Function<JsonNode, T> item) {
    return array.isArray() ? array.valueStream().map(item).toList() : null;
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
