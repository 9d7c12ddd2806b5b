package dev.weir.topics.codec;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;

/** The schemas in the folder {@code schemas}, which the jar carries. */
public final class Schemas {
  private Schemas() {}

  /** Returns a schema as it goes to a registry: with text for its enums, which trip Flink SQL. */
  public static Schema forRegistry(String name) {
    Schema latest = latest(name);
    Schema text = Schema.create(Schema.Type.STRING);
    return Schema.createRecord(
        name,
        latest.getDoc(),
        latest.getNamespace(),
        false,
        latest.getFields().stream()
            .map(
                field ->
                    new Schema.Field(
                        field,
                        field.schema().getType() == Schema.Type.ENUM ? text : field.schema()))
            .toList());
  }

  /** Returns the present version of the schema with this name. */
  static Schema latest(String name) {
    try (InputStream file = Schemas.class.getResourceAsStream("schemas/" + name + ".avsc")) {
      return new Schema.Parser().parse(requireNonNull(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
