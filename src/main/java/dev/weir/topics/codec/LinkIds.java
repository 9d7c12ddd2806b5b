package dev.weir.topics.codec;

import org.jspecify.annotations.Nullable;

/**
 * Decodes the link ids of routes. A million routes name the same few links, and one string for each
 * is hashed once and compared at a glance. Threads race for the slots, which at worst makes a
 * string twice.
 */
final class LinkIds {
  private static final @Nullable String[] RECENT = new String[1 << 14];
  private static final int LONGEST = 64;

  private LinkIds() {}

  static String decode(byte[] bytes, int from, int length) {
    if (length > LONGEST) {
      return Utf8.decode(bytes, from, length, "an Avro string");
    }
    int hash = 0;
    for (int at = from; at < from + length; at++) {
      hash = 131 * hash + bytes[at];
    }
    int slot = (hash ^ (hash >>> 14)) & (RECENT.length - 1);
    String id = RECENT[slot];
    if (id == null || !isAscii(id, bytes, from, length)) {
      id = Utf8.decode(bytes, from, length, "an Avro string");
      RECENT[slot] = id;
    }
    return id;
  }

  /**
   * Tells whether the bytes are this text in ASCII. Any other byte is negative, and equals no char.
   */
  private static boolean isAscii(String text, byte[] bytes, int from, int length) {
    boolean same = text.length() == length;
    for (int i = 0; same && i < length; i++) {
      same = text.charAt(i) == bytes[from + i];
    }
    return same;
  }
}
