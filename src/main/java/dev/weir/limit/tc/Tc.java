package dev.weir.limit.tc;

import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.limit.linux.Iproute2;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs {@code tc} for one device, and reads what it prints. */
final class Tc {
  private static final Pattern QDISC =
      Pattern.compile("(?m)^qdisc (\\S+) (\\S+) (?:root|parent (\\S+))");
  private static final Pattern CLASS =
      Pattern.compile(
          "(?s)class htb (\\S+) .*? rate (\\S+) .*?Sent (\\d+) bytes.*?backlog \\S+ (\\d+)p");
  private static final Pattern PRIORITY = Pattern.compile(" pref (\\d+) ");
  private static final Pattern MTU = Pattern.compile(" mtu (\\d+) ");

  private final String device;
  private final Iproute2 tc;
  private final Iproute2 ip;

  /** A queueing discipline for outgoing traffic. The kernel's own have the handle {@code 0:}. */
  record Qdisc(String kind, String handle, boolean isRoot) {}

  /** A class, with its rate in bytes a second, the bytes it has sent, and whether more wait. */
  record HtbClass(double rate, long sent, boolean hasBacklog) {}

  Tc(String device) {
    this.device = device;
    tc = new Iproute2("tc", "shaping " + device);
    ip = new Iproute2("ip", "shaping " + device);
  }

  List<Qdisc> qdiscs() throws IOException {
    return QDISC
        .matcher(tc.run("qdisc", "show", "dev", device))
        .results()
        .filter(found -> !"ffff:fff1".equals(found.group(3)))
        .map(found -> new Qdisc(found.group(1), found.group(2), found.group(3) == null))
        .toList();
  }

  Map<String, HtbClass> classes() throws IOException {
    return CLASS
        .matcher(tc.run("-s", "class", "show", "dev", device))
        .results()
        .collect(Collectors.toMap(found -> found.group(1), Tc::htbClass));
  }

  private static HtbClass htbClass(MatchResult found) {
    Rate rate = Rate.parse("rate", found.group(2), Notation.PLAIN);
    RateUnit unit = Objects.requireNonNullElse(rate.unit(), RateUnit.BIT);
    return new HtbClass(
        unit.convert(rate.value(), RateUnit.BYTE),
        Long.parseLong(found.group(3)),
        !found.group(4).equals("0"));
  }

  SortedSet<Integer> filterPriorities() throws IOException {
    return PRIORITY
        .matcher(tc.run("filter", "show", "dev", device, "parent", HtbLayout.HANDLE))
        .results()
        .map(found -> Integer.valueOf(found.group(1)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the device's MTU, which {@code tc} does not print. */
  int mtu() throws IOException {
    Matcher found = MTU.matcher(ip.run("link", "show", "dev", device));
    return found.find() ? Integer.parseInt(found.group(1)) : LeafQueue.USUAL_MTU;
  }

  void batch(List<String> commands) throws IOException {
    tc.batch(commands);
  }
}
