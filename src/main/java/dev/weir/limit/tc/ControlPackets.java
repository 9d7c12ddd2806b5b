package dev.weir.limit.tc;

import java.util.List;

/**
 * The packets that no rule takes. Every source on the device depends on them, so they must not wait
 * behind one that is starved. ARP is not IP, and passes anyway.
 */
final class ControlPackets {
  private static final int HOP_BY_HOP = 0;
  private static final int ICMP = 1;
  private static final int IGMP = 2;
  private static final int OSPF = 89;
  private static final int VRRP = 112;
  private static final Selector V4 = Selector.all(false);
  private static final Selector V6 = Selector.all(true);

  static final List<Selector> ALL =
      List.of(
          // Neighbour discovery has the types 133 to 137.
          icmpV6(133, 0xff),
          icmpV6(134, 0xfe),
          icmpV6(136, 0xfe),
          // Multicast listeners report behind a hop-by-hop header.
          V6.protocol(HOP_BY_HOP).u8(40, Match.ICMP_V6, 0xff),
          V4.protocol(IGMP),
          // "Packet too big" and "fragmentation needed" tell a sender its path's MTU.
          icmpV6(2, 0xff),
          Match.plain(V4.protocol(ICMP)).u16(20, 0x0304, 0xffff),
          dhcp(V4, 68, 67),
          dhcp(V4, 67, 68),
          dhcp(V6, 546, 547),
          dhcp(V6, 547, 546),
          V4.protocol(OSPF),
          V6.protocol(OSPF),
          V6.protocol(Match.FRAGMENT_HEADER).u8(40, OSPF, 0xff),
          V4.protocol(VRRP),
          V6.protocol(VRRP));

  private ControlPackets() {}

  private static Selector icmpV6(int type, int mask) {
    return V6.protocol(Match.ICMP_V6).u8(40, type, mask);
  }

  private static Selector dhcp(Selector version, int from, int to) {
    int header = version.headerLength();
    return Match.plain(version.protocol(Match.UDP))
        .port(header, false, from, 0xffff)
        .port(header, true, to, 0xffff);
  }

  /** Tells whether a selector takes control packets alone. */
  static boolean cover(Selector selector) {
    return selector.isCoveredByOneOf(ALL);
  }
}
