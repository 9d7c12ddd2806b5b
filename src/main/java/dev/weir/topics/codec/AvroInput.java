package dev.weir.topics.codec;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Route;
import dev.weir.model.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the body of a record in Avro's single-object encoding or a registry's framing. Unlike
 * Avro's own decoder, it checks each length against the bytes that are left before it allocates.
 */
public final class AvroInput {
  static final int HEADER_LENGTH = 10;

  private final ByteBuffer bytes;
  private final int version;

  /** Checks that the value is of this schema. */
  AvroInput(byte[] value, AvroHeader header) {
    if (value.length < HEADER_LENGTH) {
      throw cutShort();
    }
    bytes = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
    version = header.version(bytes.getLong(2));
    bytes.position(HEADER_LENGTH);
  }

  private AvroInput(ByteBuffer body) {
    bytes = body.order(ByteOrder.LITTLE_ENDIAN);
    version = Schemas.VERSION;
  }

  /** Opens a value in a registry's {@link Framing}. */
  public static AvroInput framed(byte[] value) {
    return new AvroInput(ByteBuffer.wrap(value).position(Framing.HEADER_LENGTH));
  }

  static boolean isAvro(byte[] value) {
    return value.length >= 2 && value[0] == (byte) 0xC3 && value[1] == 1;
  }

  /** Tells whether the record has the fields of this format version. */
  boolean has(int formatVersion) {
    return version >= formatVersion;
  }

  public long whole() {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      need(1);
      byte next = bytes.get();
      zigzag |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw malformed("a whole number is too long");
  }

  /** Reads an int, or the index of an enum or a union, from 0 to below the limit. */
  public int index(int limit) {
    long index = whole();
    if (index < 0 || index >= limit) {
      throw malformed("a choice among " + limit + " is " + index);
    }
    return (int) index;
  }

  public double number() {
    need(Double.BYTES);
    return bytes.getDouble();
  }

  boolean flag() {
    need(1);
    byte value = bytes.get();
    if (value != 0 && value != 1) {
      throw malformed("a boolean is " + value);
    }
    return value == 1;
  }

  /** Reads the first half of a union of null and something else. */
  boolean isPresent() {
    return index(2) == 1;
  }

  public String text() {
    int from = passText();
    return Utf8.decode(bytes.array(), from, bytes.position() - from, "an Avro string");
  }

  String linkId() {
    int from = passText();
    return LinkIds.decode(bytes.array(), from, bytes.position() - from);
  }

  /** Returns where the text began. */
  private int passText() {
    long length = whole();
    need(length);
    int from = bytes.position();
    bytes.position(from + (int) length);
    return from;
  }

  public byte[] bytes(long length) {
    need(length);
    byte[] read = new byte[(int) length];
    bytes.get(read);
    return read;
  }

  @Nullable String optionalText() {
    return isPresent() ? text() : null;
  }

  List<String> route() {
    Route recent = RecentRoutes.pass(bytes);
    if (recent != null) {
      return recent;
    }
    int from = bytes.position();
    List<String> links = array("route has more than %d links", Route.MAX_LINKS, this::linkId);
    if (links.isEmpty()) {
      return links;
    }
    try {
      Route route = Route.of(links);
      RecentRoutes.read(route, bytes, from);
      return route;
    } catch (InvalidInputException e) {
      // The source refuses it too, and can say whose route it is.
      return links;
    }
  }

  List<List<String>> routes() {
    return array("routes has more than %d routes", Source.MAX_ROUTES, this::route);
  }

  public <T> List<T> array(String tooMany, int most, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (long block = whole(); block != 0; block = whole()) {
      if (block < 0) {
        whole(); // Such a block also gives its size in bytes.
      }
      if (block < -most || Math.abs(block) > most - items.size()) {
        throw new InvalidInputException(tooMany.formatted(most));
      }
      for (long i = Math.abs(block); i > 0; i--) {
        items.add(item.get());
      }
    }
    return items;
  }

  /** Reads an int, or the nearest one to a longer number. */
  int small() {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(whole(), Integer.MAX_VALUE));
  }

  /** Returns what was read, if it took all the bytes. */
  public <T> T end(T read) {
    if (bytes.hasRemaining()) {
      throw malformed(bytes.remaining() + " bytes follow the record");
    }
    return read;
  }

  private void need(long length) {
    if (length < 0 || length > bytes.remaining()) {
      throw cutShort();
    }
  }

  private static InvalidInputException cutShort() {
    return malformed("the record is cut short");
  }

  private static InvalidInputException malformed(String cause) {
    return new InvalidInputException("not valid Avro: " + cause);
  }
}
