package dev.weir.topics.codec;

import dev.weir.model.InvalidInputException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.apache.avro.SchemaNormalization;

/**
 * What marks a record as being of one kind. Each format version adds fields at the end, and is
 * written only for a record that uses them, so that old readers keep working.
 *
 * @param fingerprints that of each version, from 1 on; a version that adds nothing repeats one
 */
record AvroHeader(String name, LongList fingerprints) {
  static AvroHeader of(String name) {
    return new AvroHeader(
        name,
        LongArrayList.toList(
            Schemas.versions(name).mapToLong(SchemaNormalization::parsingFingerprint64)));
  }

  /**
   * Returns the version of a fingerprint, or refuses it. All are shown as their bytes on the wire.
   */
  int version(long fingerprint) {
    int version = fingerprints.indexOf(fingerprint) + 1;
    if (version > 0) {
      return version;
    }
    StringJoiner known = new StringJoiner(", or ");
    for (int i = fingerprints.size() - 1; i >= 0; i--) {
      long one = fingerprints.getLong(i);
      if (fingerprints.indexOf(one) == i) {
        known.add((known.length() == 0 ? "" : "in version " + (i + 1) + " ") + wire(one));
      }
    }
    throw new InvalidInputException(
        "unknown schema fingerprint %s%s; that of %s.avsc is %s"
            .formatted(
                wire(fingerprint),
                fingerprints.contains(Long.reverseBytes(fingerprint))
                    ? ", whose bytes are in reverse order: write it little-endian"
                    : "",
                name,
                known));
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
