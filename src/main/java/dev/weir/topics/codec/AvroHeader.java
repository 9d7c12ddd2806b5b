package dev.weir.topics.codec;

import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/**
 * What marks a record as being of one kind. Version 2 adds fields at the end of version 1, and is
 * written only for a record that uses them, so that old readers keep working.
 *
 * @param first the fingerprint of version 1
 * @param second the fingerprint of version 2
 */
record AvroHeader(String name, long first, long second) {
  static AvroHeader of(Schema firstVersion) {
    String name = firstVersion.getName();
    return new AvroHeader(
        name,
        SchemaNormalization.parsingFingerprint64(firstVersion),
        SchemaNormalization.parsingFingerprint64(Schemas.latest(name)));
  }
}
