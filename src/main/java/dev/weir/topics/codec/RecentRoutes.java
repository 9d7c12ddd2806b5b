package dev.weir.topics.codec;

import dev.weir.model.Route;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Routes with their Avro bytes. Sources come by the thousand, and those of one route come together.
 * Threads race for the slots, which at worst codes a route twice.
 */
@SuppressWarnings("ByteBufferBackingArray") // An input wraps the whole of an array.
final class RecentRoutes {
  private static final int SLOTS = 256;
  private static final int LONGEST = 1024;
  private static final @Nullable Coded[] BY_ROUTE = new Coded[SLOTS];
  private static final @Nullable Coded[] BY_BYTES = new Coded[SLOTS];

  private record Coded(Route route, byte[] bytes) {}

  private RecentRoutes() {}

  static byte @Nullable [] bytesOf(Route route) {
    Coded known = BY_ROUTE[route.hashCode() & (SLOTS - 1)];
    return known != null && known.route.equals(route) ? known.bytes : null;
  }

  static void wrote(Route route, byte[] bytes, int from, int to) {
    if (to - from <= LONGEST) {
      BY_ROUTE[route.hashCode() & (SLOTS - 1)] =
          new Coded(route, Arrays.copyOfRange(bytes, from, to));
    }
  }

  /** Passes the route that comes next and returns it, if it is a recent one. */
  static @Nullable Route pass(ByteBuffer input) {
    int from = input.position();
    Coded known = BY_BYTES[slot(input, from)];
    if (known == null || known.bytes.length > input.remaining()) {
      return null;
    }
    int to = from + known.bytes.length;
    if (!Arrays.equals(known.bytes, 0, to - from, input.array(), from, to)) {
      return null;
    }
    input.position(to);
    return known.route;
  }

  /** Notes the route that the input has just passed. */
  static void read(Route route, ByteBuffer input, int from) {
    if (input.position() - from <= LONGEST) {
      BY_BYTES[slot(input, from)] =
          new Coded(route, Arrays.copyOfRange(input.array(), from, input.position()));
    }
  }

  /** Goes by the first bytes, since a route's end is not known before it is read. */
  private static int slot(ByteBuffer input, int from) {
    long first = input.limit() - from < Long.BYTES ? 0 : input.getLong(from);
    return (int) HashCommon.mix(first) & (SLOTS - 1);
  }
}
