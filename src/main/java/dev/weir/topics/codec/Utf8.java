package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.InvalidInputException;
import java.util.Arrays;

/** Decodes UTF-8 strictly, so that two different keys never become one id. */
final class Utf8 {
  private static final char REPLACEMENT = 0xFFFD;

  private Utf8() {}

  static String decode(byte[] bytes, int from, int length, String what) {
    String text = new String(bytes, from, length, UTF_8);
    if (text.indexOf(REPLACEMENT) >= 0) {
      byte[] again = text.getBytes(UTF_8);
      if (!Arrays.equals(again, 0, again.length, bytes, from, from + length)) {
        throw new InvalidInputException(what + " is not UTF-8");
      }
    }
    return text;
  }
}
