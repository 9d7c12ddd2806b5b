package dev.weir.topics.codec;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A schema registry's framing: a zero byte, a schema's id in four bytes, and the Avro body. */
public final class Framing {
  static final int HEADER_LENGTH = 5;

  private Framing() {}

  public static boolean isFramed(byte @Nullable [] value) {
    return value != null && value.length >= HEADER_LENGTH && value[0] == 0;
  }

  public static int id(byte[] framed) {
    return ByteBuffer.wrap(framed).getInt(1);
  }

  /** Fills in the id, which {@link Encoding#REGISTRY} leaves at 0. */
  public static void setId(byte[] framed, int id) {
    ByteBuffer.wrap(framed).putInt(1, id);
  }
}
