package dev.weir.format.bulk;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Numbers runs of bytes in the order in which they first come. A map of objects would miss the
 * cache five times a lookup, and this misses it twice.
 */
final class TextNumbers {
  /** Only texts that were made to collide need more. */
  private static final int MOST_PROBES = 200;

  private static final int MOST_BYTES = 1 << 30;

  /** The hash in the upper half, and the number plus one in the lower; 0 if vacant. */
  private long[] slots = new long[1 << 12];

  private byte[] texts = new byte[1 << 14];
  private int[] starts = new int[1 << 10];
  private int size;

  int size() {
    return size;
  }

  String text(int number) {
    return new String(
        texts, starts[number], starts[number + 1] - starts[number], StandardCharsets.ISO_8859_1);
  }

  /** Returns the number of a text, which is the old size if it is new. */
  int number(byte[] bytes, int from, int to, int hash) {
    int mask = slots.length - 1;
    int at = HashCommon.mix(hash) & mask;
    for (int probes = 0; slots[at] != 0; at = (at + 1) & mask) {
      int number = (int) slots[at] - 1;
      if ((int) (slots[at] >> 32) == hash
          && Arrays.equals(texts, starts[number], starts[number + 1], bytes, from, to)) {
        return number;
      }
      NotPlain.unless(++probes < MOST_PROBES);
    }
    slots[at] = ((long) hash << 32) | (size + 1);
    return add(bytes, from, to);
  }

  private int add(byte[] bytes, int from, int to) {
    int start = starts[size];
    NotPlain.unless(start < MOST_BYTES);
    texts = ByteArrays.grow(texts, start + to - from);
    System.arraycopy(bytes, from, texts, start, to - from);
    starts = IntArrays.grow(starts, size + 2);
    starts[++size] = start + to - from;
    if (2 * size > slots.length) {
      spread();
    }
    return size - 1;
  }

  private void spread() {
    long[] wider = new long[4 * slots.length];
    for (long slot : slots) {
      if (slot != 0) {
        int at = HashCommon.mix((int) (slot >> 32)) & (wider.length - 1);
        while (wider[at] != 0) {
          at = (at + 1) & (wider.length - 1);
        }
        wider[at] = slot;
      }
    }
    slots = wider;
  }
}
