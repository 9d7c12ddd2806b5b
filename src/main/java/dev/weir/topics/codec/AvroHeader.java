package dev.weir.topics.codec;

import dev.weir.model.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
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

  /** Returns the refusal of another fingerprint. All are shown as their bytes on the wire. */
  InvalidInputException unknown(long fingerprint) {
    long reversed = Long.reverseBytes(fingerprint);
    return new InvalidInputException(
        "unknown schema fingerprint %s%s; that of %s.avsc is %s"
            .formatted(
                wire(fingerprint),
                reversed == first || reversed == second
                    ? ", whose bytes are in reverse order: write it little-endian"
                    : "",
                name,
                first == second ? wire(first) : wire(second) + ", or in version 1 " + wire(first)));
  }

  private static String wire(long fingerprint) {
    return HexFormat.ofDelimiter(" ")
        .withUpperCase()
        .formatHex(
            ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(fingerprint)
                .array());
  }
}
