package dev.weir.topics.codec;

import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * An epoch's checksum is the sum, modulo 2^64, of one term for each live allocation and link
 * record. A reader whose records add up to it holds that whole epoch and nothing else.
 */
public final class Checksum {
  /** The header of an epoch's end with the like sum for the groups, if there are any. */
  public static final String GROUPS_HEADER = "groups";

  private Checksum() {}

  /** Returns the term of the record with this key that this epoch wrote. */
  public static long term(byte[] key, long epoch) {
    CRC32 crc = new CRC32();
    crc.update(key);
    // The finalizer of SplitMix64.
    long mixed = crc.getValue() + (epoch << 32);
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  /** Returns a sum as 16 hexadecimal digits, since JSON numbers do not hold 64 bits. */
  public static String text(long sum) {
    return HexFormat.of().toHexDigits(sum);
  }
}
