package dev.weir.limit.tc;

import dev.weir.limit.linux.Prefix;
import java.math.BigInteger;
import java.util.List;

/**
 * What one filter asks of a packet: a version of IP, values for some bits from the start of its IP
 * header, and maybe a VLAN. It keeps both the words for {@code u32} and the bits that they mean.
 */
final class Selector {
  /** Enough words of 32 bits for an IPv6 header, a fragment header and ports. */
  static final int WORDS = 13;

  static final int ANY_VLAN = -1;

  private final boolean v6;
  private final int vlan;
  private final String text;
  private final int[] masks;
  private final int[] values;

  private Selector(boolean v6, int vlan, String text, int[] masks, int[] values) {
    this.v6 = v6;
    this.vlan = vlan;
    this.text = text;
    this.masks = masks;
    this.values = values;
  }

  /** Returns the selector of all packets of one version. */
  static Selector all(boolean v6) {
    return new Selector(v6, ANY_VLAN, "", new int[WORDS], new int[WORDS]);
  }

  Selector inVlan(int id) {
    return new Selector(v6, id, text, masks, values);
  }

  Selector from(Prefix prefix) {
    return address("src", v6 ? 8 : 12, prefix);
  }

  Selector to(Prefix prefix) {
    return address("dst", v6 ? 24 : 16, prefix);
  }

  private Selector address(String name, int offset, Prefix prefix) {
    BigInteger mask = BigInteger.ONE.negate().shiftLeft(prefix.hostBits());
    return and(named(name + " " + prefix.text()), offset, v6 ? 16 : 4, prefix.number(), mask);
  }

  /** Asks for the protocol that follows the IP header at once. */
  Selector protocol(int number) {
    return and(named("protocol " + number + " 0xff"), v6 ? 6 : 9, 1, number, 0xff);
  }

  Selector dscp(int value) {
    return v6 ? u16(0, value << 6, 0x0fc0) : u8(1, value << 2, 0xfc);
  }

  /** Asks for some bits of a port, in a header that starts at this offset. */
  Selector port(int header, boolean isDestination, int value, int mask) {
    int offset = header + (isDestination ? 2 : 0);
    if (header != headerLength()) {
      return u16(offset, value, mask);
    }
    String name = isDestination ? "dport " : "sport ";
    return and(named(name + value + " " + hex(mask)), offset, 2, value, mask);
  }

  /** Returns the bytes in an IP header that has no options. */
  int headerLength() {
    return v6 ? 40 : 20;
  }

  Selector u8(int offset, int value, int mask) {
    return and("u8 " + hex(value) + " " + hex(mask) + " at " + offset, offset, 1, value, mask);
  }

  Selector u16(int offset, int value, int mask) {
    return and("u16 " + hex(value) + " " + hex(mask) + " at " + offset, offset, 2, value, mask);
  }

  private static String hex(int number) {
    return "0x" + Integer.toHexString(number);
  }

  private String named(String field) {
    return (v6 ? "ip6 " : "ip ") + field;
  }

  private Selector and(String words, int offset, int bytes, int value, int mask) {
    return and(words, offset, bytes, BigInteger.valueOf(value), BigInteger.valueOf(mask));
  }

  private Selector and(String words, int offset, int bytes, BigInteger value, BigInteger mask) {
    int[] moreMasks = masks.clone();
    int[] moreValues = values.clone();
    for (int at = offset; at < offset + bytes; at++) {
      int after = Byte.SIZE * (offset + bytes - 1 - at);
      int asked = mask.shiftRight(after).intValue() & 0xff;
      int shift = Byte.SIZE * (Integer.BYTES - 1 - at % Integer.BYTES);
      moreMasks[at / Integer.BYTES] |= asked << shift;
      moreValues[at / Integer.BYTES] |= (value.shiftRight(after).intValue() & asked) << shift;
    }
    return new Selector(v6, vlan, text + " match " + words, moreMasks, moreValues);
  }

  /** Tells whether one of these takes every packet that this one takes. */
  boolean isCoveredByOneOf(List<Selector> others) {
    for (Selector other : others) {
      if (other.covers(this)) {
        return true;
      }
    }
    return false;
  }

  private boolean covers(Selector other) {
    boolean covers = v6 == other.v6 && (vlan == ANY_VLAN || vlan == other.vlan);
    for (int word = 0; covers && word < WORDS; word++) {
      covers =
          (masks[word] & ~other.masks[word]) == 0
              && (other.values[word] & masks[word]) == values[word];
    }
    return covers;
  }

  /** Tells whether some packet fits both, in whatever VLAN. */
  boolean overlaps(Selector other) {
    boolean overlaps = v6 == other.v6;
    for (int word = 0; overlaps && word < WORDS; word++) {
      overlaps = ((values[word] ^ other.values[word]) & masks[word] & other.masks[word]) == 0;
    }
    return overlaps;
  }

  boolean isV6() {
    return v6;
  }

  int etherType() {
    return v6 ? 0x86dd : 0x0800;
  }

  int vlan() {
    return vlan;
  }

  int mask(int word) {
    return masks[word];
  }

  int value(int word) {
    return values[word];
  }

  /** Returns the words for {@code u32}, which leave out the version and the VLAN. */
  String text() {
    return text.isEmpty() ? "match u32 0 0" : text.strip();
  }
}
