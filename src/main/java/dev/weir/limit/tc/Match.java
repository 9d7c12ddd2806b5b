package dev.weir.limit.tc;

import dev.weir.limit.linux.Prefix;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which packets a rule is for. A packet must fit one item of each list that is not empty.
 *
 * @param fragments whether later fragments, which have no ports, count if all else fits
 */
record Match(
    List<Prefix> src,
    List<Prefix> dst,
    @Nullable String protocol,
    List<Ports> sport,
    List<Ports> dport,
    List<Integer> dscp,
    List<Integer> vlan,
    boolean fragments) {
  static final int UDP = 17;
  static final int ICMP_V6 = 58;

  private static final int TCP = 6;
  private static final int SCTP = 132;
  private static final Map<String, Integer> PROTOCOLS =
      Map.of("tcp", TCP, "udp", UDP, "sctp", SCTP, "icmp", 1);

  /** IPv6's fragment header follows the IP header, and starts with the protocol. */
  static final int FRAGMENT_HEADER = 44;

  private static final int FRAGMENT_HEADER_LENGTH = 8;
  private static final int OFFSET_BITS = 13;

  /** The ports that agree with a value in the bits of a mask. */
  record Ports(int value, int mask) {
    /** Returns the fewest of them that make up a range. */
    static List<Ports> between(int first, int last) {
      List<Ports> blocks = new ArrayList<>();
      for (int start = first; start <= last; ) {
        int size =
            Math.min(
                Integer.lowestOneBit(start | 0x10000), Integer.highestOneBit(last - start + 1));
        blocks.add(new Ports(start, -size & 0xffff));
        start += size;
      }
      return blocks;
    }
  }

  Match {
    if (!src.isEmpty() && !dst.isEmpty() && !versions(src).equals(versions(dst))) {
      throw new InvalidInputException("src and dst must both be IPv4 or both IPv6");
    }
    boolean hasPorts = !sport.isEmpty() || !dport.isEmpty();
    if (protocol != null && !Set.of(TCP, UDP, SCTP).contains(number(protocol, false)) && hasPorts) {
      throw new InvalidInputException("only tcp, udp and sctp have ports");
    }
  }

  private static List<Boolean> versions(List<Prefix> prefixes) {
    return prefixes.stream().map(Prefix::isV6).distinct().sorted().toList();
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

  /** Returns the selectors, of which a packet must fit one. */
  Stream<Selector> selectors() {
    if (protocol == null && !hasPorts()) {
      return addressed();
    }
    if (!hasPorts()) {
      return addressed().flatMap(base -> Stream.concat(whole(base), fragmented(base)));
    }
    Stream<Selector> first = addressed().flatMap(this::withPorts);
    return fragments ? Stream.concat(first, withoutPorts().flatMap(Match::later)) : first;
  }

  /** Returns selectors for the later fragments that get past this rule for want of ports. */
  Stream<Selector> escaping() {
    return hasPorts() && !fragments ? withoutPorts() : Stream.empty();
  }

  /** Returns the selector of the packets that {@link #escaping} takes but should not. */
  static Selector firstFragment(boolean v6) {
    Selector all = Selector.all(v6);
    return offset(v6 ? all.protocol(FRAGMENT_HEADER) : all, 0, (1 << OFFSET_BITS) - 1);
  }

  /** Asks for a header with no options and no earlier fragment, so that the next one is in view. */
  static Selector plain(Selector base) {
    return base.isV6() ? base : offset(base.u8(0, 0x05, 0x0f), 0, (1 << OFFSET_BITS) - 1);
  }

  private boolean hasPorts() {
    return !sport.isEmpty() || !dport.isEmpty();
  }

  private Stream<Selector> addressed() {
    List<Boolean> versions =
        src.isEmpty() && dst.isEmpty() ? List.of(false, true) : versions(src.isEmpty() ? dst : src);
    return versions.stream()
        .flatMap(
            v6 -> {
              Stream<Selector> all = Stream.of(Selector.all(v6));
              all =
                  each(all, src.stream().filter(one -> one.isV6() == v6).toList(), Selector::from);
              all = each(all, dst.stream().filter(one -> one.isV6() == v6).toList(), Selector::to);
              return each(each(all, dscp, Selector::dscp), vlan, Selector::inVlan);
            });
  }

  private static <T> Stream<Selector> each(
      Stream<Selector> bases, List<T> items, BiFunction<Selector, T, Selector> ask) {
    return items.isEmpty()
        ? bases
        : bases.flatMap(base -> items.stream().map(item -> ask.apply(base, item)));
  }

  private Stream<Integer> protocols(Selector base) {
    return protocol == null ? Stream.of(TCP, UDP) : Stream.of(number(protocol, base.isV6()));
  }

  private Stream<Selector> whole(Selector base) {
    return protocols(base).map(base::protocol);
  }

  /** An IPv4 fragment has its protocol where a whole packet has it, so this is for IPv6 alone. */
  private Stream<Selector> fragmented(Selector base) {
    return protocols(base)
        .filter(number -> base.isV6() && number != FRAGMENT_HEADER)
        .map(number -> base.protocol(FRAGMENT_HEADER).u8(base.headerLength(), number, 0xff));
  }

  private Stream<Selector> withPorts(Selector base) {
    int header = base.headerLength();
    Stream<Selector> firstFragments =
        fragmented(base).map(one -> offset(one, 0, (1 << OFFSET_BITS) - 1));
    return Stream.concat(
        ports(whole(base), header).map(Match::plain),
        ports(firstFragments, header + FRAGMENT_HEADER_LENGTH));
  }

  private Stream<Selector> ports(Stream<Selector> bases, int header) {
    return each(
        each(bases, sport, (base, block) -> base.port(header, false, block.value(), block.mask())),
        dport,
        (base, block) -> base.port(header, true, block.value(), block.mask()));
  }

  private Stream<Selector> withoutPorts() {
    return addressed().flatMap(base -> base.isV6() ? fragmented(base) : whole(base));
  }

  /** A selector cannot say "not 0", so each bit of the fragment's offset gets one. */
  private static Stream<Selector> later(Selector base) {
    return IntStream.range(0, OFFSET_BITS).mapToObj(bit -> offset(base, 1 << bit, 1 << bit));
  }

  private static Selector offset(Selector base, int value, int mask) {
    return base.isV6() ? base.u16(42, value << 3, mask << 3) : base.u16(6, value, mask);
  }
}
