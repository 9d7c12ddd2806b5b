package dev.weir.topics.codec;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/**
 * The schemas in the folder {@code schemas}, which the jar carries. Earlier ones are in its
 * subfolders.
 */
public final class Schemas {
  /** The present format version. */
  static final int VERSION = 3;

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

  /** Returns the schema with this name in each format version, from 1 on. */
  static Stream<Schema> versions(String name) {
    return IntStream.rangeClosed(1, VERSION).mapToObj(version -> of(name, version));
  }

  /** Returns the present version of the schema with this name. */
  static Schema latest(String name) {
    return of(name, VERSION);
  }

  /** A version's folder lacks the schemas that the next version left as they were. */
  private static Schema of(String name, int version) {
    String folder = version == VERSION ? "schemas/" : "schemas/v" + version + "/";
    try (InputStream file = Schemas.class.getResourceAsStream(folder + name + ".avsc")) {
      return file == null && version < VERSION
          ? of(name, version + 1)
          : new Schema.Parser().parse(requireNonNull(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
