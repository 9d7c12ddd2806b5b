package dev.weir.limit.tc;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.SplittableRandom;

/**
 * An Ethernet frame for tests of the filters. It goes to 10.7.net.1 or fd07:net::1.
 *
 * @param vlan 0 for no tag
 * @param fragment -1 for a whole packet, and otherwise the fragment's offset
 */
record Packet(
    boolean v6, int vlan, int net, int protocol, int dscp, int port, int fragment, int payload) {
  static Packet random(SplittableRandom random) {
    return new Packet(
        random.nextBoolean(),
        pick(random, 0, 0, 7, 8, 9),
        random.nextInt(5),
        pick(random, 6, 17, 17, 132),
        pick(random, 0, 0, 34, 46),
        pick(random, 873, 4999, 5000, 5001, 5063, 5100, 5101),
        pick(random, -1, -1, -1, 0, 1 + random.nextInt(8191)),
        random.nextInt(20, 1000));
  }

  private static int pick(SplittableRandom random, int... values) {
    return values[random.nextInt(values.length)];
  }

  /** Returns the bytes. A later fragment's data looks like ports, to tempt a filter. */
  String hex() {
    ByteBuffer out =
        ByteBuffer.allocate(1500).put(HexFormat.of().parseHex("020000000002020000000001"));
    if (vlan > 0) {
      out.putShort((short) 0x8100).putShort((short) (0xa000 | vlan));
    }
    if (v6) {
      out.putShort((short) 0x86dd).putInt(6 << 28 | dscp << 22);
      out.putShort((short) (payload + (fragment < 0 ? 0 : 8)));
      out.put((byte) (fragment < 0 ? protocol : 44)).put((byte) 64);
      out.putLong(0xfd06L << 48).putLong(1).putLong(0xfd07L << 48 | (long) net << 32).putLong(1);
      if (fragment >= 0) {
        out.putInt(protocol << 24 | fragment << 3 | 1).putInt(1);
      }
    } else {
      out.putShort((short) 0x0800).putInt(0x45 << 24 | dscp << 18 | (20 + payload));
      out.putInt(fragment < 0 ? 0 : 0x2000 | fragment).putInt(64 << 24 | protocol << 16);
      out.putInt(0x0a060001).putInt(0x0a070001 | net << 8);
    }
    out.putShort((short) 40_000).putShort((short) port);
    return HexFormat.of().formatHex(out.array(), 0, out.position() + payload - 4);
  }
}
