package dev.weir.limit.tc;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which packets a rule is for. A part that is null matches all. */
record Match(
    @Nullable Prefix src,
    @Nullable Prefix dst,
    @Nullable String protocol,
    @Nullable Integer sport,
    @Nullable Integer dport) {
  private static final int TCP = 6;
  private static final int UDP = 17;
  private static final int SCTP = 132;
  private static final int ICMP_V6 = 58;
  private static final Map<String, Integer> PROTOCOLS =
      Map.of("tcp", TCP, "udp", UDP, "sctp", SCTP, "icmp", 1);

  Match {
    if (src != null && dst != null && src.isV6() != dst.isV6()) {
      throw new InvalidInputException("src and dst must both be IPv4 or both IPv6");
    }
    if (protocol != null) {
      int number = number(protocol, false);
      if ((sport != null || dport != null) && !Set.of(TCP, UDP, SCTP).contains(number)) {
        throw new InvalidInputException("only tcp, udp and sctp have ports");
      }
    }
  }

  private static int number(String protocol, boolean v6) {
    String name = protocol.toLowerCase(Locale.ROOT);
    if (name.matches("[0-9]{1,3}") && Integer.parseInt(name) <= 255) {
      return Integer.parseInt(name);
    }
    Integer number = PROTOCOLS.get(name);
    if (number == null) {
      throw new InvalidInputException(
          "protocol must be tcp, udp, sctp, icmp or a number up to 255, but is "
              + Text.quote(protocol));
    }
    return v6 && name.equals("icmp") ? ICMP_V6 : number;
  }

  /** Returns the u32 selectors for one version of IP. A packet must fit one of them. */
  List<String> selectors(boolean v6) {
    if ((src != null && src.isV6() != v6) || (dst != null && dst.isV6() != v6)) {
      return List.of();
    }
    String match = v6 ? " match ip6 " : " match ip ";
    StringBuilder common = new StringBuilder();
    common.append(src == null ? "" : match + "src " + src.text());
    common.append(dst == null ? "" : match + "dst " + dst.text());
    common.append(sport == null ? "" : match + "sport " + sport + " 0xffff");
    common.append(dport == null ? "" : match + "dport " + dport + " 0xffff");
    boolean hasPorts = sport != null || dport != null;
    if (hasPorts && !v6) {
      // u32 finds ports at a fixed place: after a header with no options, in a first fragment.
      common.append(" match u8 0x05 0x0f at 0 match u16 0 0x1fff at 6");
    }
    if (protocol == null && !hasPorts) {
      return List.of(common.isEmpty() ? "match u32 0 0" : common.toString().strip());
    }
    return (protocol == null ? Stream.of(TCP, UDP) : Stream.of(number(protocol, v6)))
        .map(number -> (match + "protocol " + number + " 0xff" + common).strip())
        .toList();
  }
}
