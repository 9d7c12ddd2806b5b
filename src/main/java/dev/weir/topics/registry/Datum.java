package dev.weir.topics.registry;

import dev.weir.model.InvalidInputException;
import dev.weir.topics.codec.AvroInput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Reads a record of any schema as maps, lists, numbers and text. Avro's own reader would allocate
 * whatever a damaged length says, and recurse as deep as a record goes.
 */
final class Datum {
  private static final int DEEPEST = 32;
  private static final int MOST_VALUES = 100_000;
  private static final int LONGEST_DECIMAL = 64;
  private static final String TOO_MANY = "the record has more than %d values";

  private final AvroInput in;
  private int values;

  private Datum(AvroInput in) {
    this.in = in;
  }

  /** Returns the fields that are not null. */
  static Map<String, Object> read(Schema schema, byte[] framed) {
    AvroInput in = AvroInput.framed(framed);
    Schema branch =
        schema.isUnion() ? schema.getTypes().get(in.index(schema.getTypes().size())) : schema;
    if (branch.getType() != Schema.Type.RECORD) {
      throw new InvalidInputException(
          "the value must be an Avro record, but its type is " + branch.getType().getName());
    }
    return in.end(new Datum(in).record(branch, 0));
  }

  private Map<String, Object> record(Schema schema, int depth) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Schema.Field field : schema.getFields()) {
      Object value = value(field.schema(), depth + 1);
      if (value != null) {
        fields.put(field.name(), value);
      }
    }
    return fields;
  }

  private @Nullable Object value(Schema schema, int depth) {
    if (depth > DEEPEST) {
      throw new InvalidInputException("the record is nested too deep");
    }
    if (++values > MOST_VALUES) {
      throw new InvalidInputException(TOO_MANY.formatted(MOST_VALUES));
    }
    return switch (schema.getType()) {
      case NULL -> null;
      case BOOLEAN -> in.bytes(1)[0] != 0;
      case INT, LONG -> in.whole();
      case FLOAT -> (double) ByteBuffer.wrap(in.bytes(4)).order(ByteOrder.LITTLE_ENDIAN).getFloat();
      case DOUBLE -> in.number();
      case STRING -> in.text();
      case BYTES -> binary(schema, in.bytes(in.whole()));
      case FIXED -> binary(schema, in.bytes(schema.getFixedSize()));
      case ENUM -> schema.getEnumSymbols().get(in.index(schema.getEnumSymbols().size()));
      case UNION -> value(schema.getTypes().get(in.index(schema.getTypes().size())), depth);
      case RECORD -> record(schema, depth);
      case ARRAY ->
          in.array(TOO_MANY, MOST_VALUES, () -> value(schema.getElementType(), depth + 1));
      case MAP -> map(schema.getValueType(), depth + 1);
    };
  }

  /** No field of Weir's is a map, so it only has to be passed over, or refused. */
  private Object map(Schema type, int depth) {
    List<String> keys =
        in.array(
            TOO_MANY,
            MOST_VALUES,
            () -> {
              String key = in.text();
              value(type, depth);
              return key;
            });
    return Map.of("keys", keys);
  }

  private static Object binary(Schema schema, byte[] bytes) {
    return schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
            && bytes.length > 0
            && bytes.length <= LONGEST_DECIMAL
        ? new BigDecimal(new BigInteger(bytes), decimal.getScale()).doubleValue()
        : Map.of("bytes", bytes.length);
  }
}
