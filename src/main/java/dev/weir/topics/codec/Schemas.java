package dev.weir.topics.codec;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;

/** The schemas in the folder {@code schemas}, which the jar carries. */
final class Schemas {
  private Schemas() {}

  /** Returns the present version of the schema with this name. */
  static Schema latest(String name) {
    try (InputStream file = Schemas.class.getResourceAsStream("schemas/" + name + ".avsc")) {
      return new Schema.Parser().parse(requireNonNull(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
