package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.Route;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryData;
import org.jspecify.annotations.Nullable;

/** Writes a record in Avro's single-object encoding or a registry's framing, field by field. */
final class AvroOutput {
  private static final int LONGEST_NUMBER = 10;

  private byte[] bytes = new byte[128];
  private int size = AvroInput.HEADER_LENGTH;

  /** Starts a record of this format version. */
  AvroOutput(AvroHeader header, int version) {
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 0xC3)
        .put((byte) 1)
        .putLong(header.fingerprints().getLong(version - 1));
  }

  /** Starts a record in a registry's {@link Framing}. */
  AvroOutput() {
    size = Framing.HEADER_LENGTH;
  }

  AvroOutput whole(long value) {
    bytes = ByteArrays.grow(bytes, size + LONGEST_NUMBER);
    size += BinaryData.encodeLong(value, bytes, size);
    return this;
  }

  AvroOutput number(double value) {
    bytes = ByteArrays.grow(bytes, size + LONGEST_NUMBER);
    size += BinaryData.encodeDouble(value, bytes, size);
    return this;
  }

  AvroOutput flag(boolean value) {
    return append(new byte[] {(byte) (value ? 1 : 0)});
  }

  /** Writes the first half of a union of null and something else. */
  AvroOutput present(boolean isPresent) {
    return whole(isPresent ? 1 : 0);
  }

  AvroOutput text(String value) {
    byte[] text = value.getBytes(UTF_8);
    return whole(text.length).append(text);
  }

  private AvroOutput append(byte[] coded) {
    bytes = ByteArrays.grow(bytes, size + coded.length);
    System.arraycopy(coded, 0, bytes, size, coded.length);
    size += coded.length;
    return this;
  }

  AvroOutput optionalText(@Nullable String value) {
    return value == null ? present(false) : present(true).text(value);
  }

  AvroOutput route(List<String> links) {
    if (!(links instanceof Route route)) {
      return array(links, this::text);
    }
    byte[] recent = RecentRoutes.bytesOf(route);
    if (recent != null) {
      return append(recent);
    }
    int from = size;
    array(links, this::text);
    RecentRoutes.wrote(route, bytes, from, size);
    return this;
  }

  AvroOutput optionalRoutes(@Nullable List<List<String>> routes) {
    return routes == null ? present(false) : present(true).array(routes, this::route);
  }

  <T> AvroOutput array(List<T> items, Consumer<T> item) {
    if (!items.isEmpty()) {
      whole(items.size());
      items.forEach(item);
    }
    return whole(0);
  }

  byte[] end() {
    return Arrays.copyOf(bytes, size);
  }
}
