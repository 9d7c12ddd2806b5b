package dev.weir.topics.codec;

import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** What marks a record as being of one schema. */
record AvroHeader(String name, long fingerprint) {
  static AvroHeader of(Schema schema) {
    return new AvroHeader(schema.getName(), SchemaNormalization.parsingFingerprint64(schema));
  }
}
