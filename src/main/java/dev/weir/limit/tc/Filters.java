package dev.weir.limit.tc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The filters that sort a device's packets into classes: control packets first, then the rules, and
 * then what escapes them.
 *
 * <p>The kernel files a frame with a VLAN tag under the tag's protocol, not under IP's. So there
 * are three lists: one each for plain IPv4 and IPv6, and one for all other frames, whose filters
 * read the Ethernet type just before the IP header.
 */
final class Filters {
  /** The handle itself stands for "send at once". */
  private static final String UNSHAPED = HtbLayout.HANDLE + "0";

  /** A u32 table keeps only 2,048 filters in order. */
  private static final int TABLE_SIZE = 2000;

  /** The Ethernet types of a further VLAN tag, PPPoE and MPLS. */
  private static final List<Integer> WRAPPERS = List.of(0x8100, 0x8864, 0x8847);

  private final String device;
  private final List<Table> tables = new ArrayList<>();

  private record Choice(Selector selector, String classId) {}

  /** The filters of one priority, which share their protocol and classifier. */
  private record Table(String protocol, String classifier, List<String> filters) {}

  Filters(String device, Rules rules, Map<String, String> classes) {
    this.device = device;
    List<Choice> choices = choices(rules, classes);
    for (boolean v6 : List.of(false, true)) {
      String protocol = v6 ? "ipv6" : "ip";
      for (Choice choice : choices) {
        Selector selector = choice.selector();
        if (selector.isV6() == v6 && selector.vlan() == Selector.ANY_VLAN) {
          addU32(protocol, selector.text(), choice.classId());
        }
      }
      addU32(protocol, Selector.all(v6).text(), UNSHAPED);
    }
    for (Choice choice : choices) {
      Selector selector = choice.selector();
      if (selector.vlan() == Selector.ANY_VLAN) {
        addU32("all", etherType(selector.etherType()) + " " + selector.text(), choice.classId());
      } else {
        // Programs of one priority would run in reverse order.
        String program = "bytecode '" + VlanProgram.of(selector) + "' flowid " + choice.classId();
        tables.add(new Table("all", "bpf", List.of(program)));
      }
    }
    WRAPPERS.forEach(type -> addU32("all", etherType(type), Escape.WRAPPED.classId()));
  }

  private static List<Choice> choices(Rules rules, Map<String, String> classes) {
    List<Selector> taken = rules.rules().stream().flatMap(one -> one.selectors().stream()).toList();
    List<Choice> choices = new ArrayList<>();
    for (Selector control : ControlPackets.ALL) {
      if (taken.stream().anyMatch(control::overlaps)) {
        choices.add(new Choice(control, UNSHAPED));
      }
    }
    List<Selector> escaping = new ArrayList<>();
    for (Rules.Rule rule : rules.rules()) {
      String id = requireNonNull(classes.get(rule.source()));
      rule.selectors().forEach(selector -> choices.add(new Choice(selector, id)));
      for (Selector selector : rule.match().escaping().toList()) {
        if (!selector.isCoveredByOneOf(escaping)) {
          escaping.add(selector);
        }
      }
    }
    for (boolean v6 : List.of(false, true)) {
      if (escaping.stream().anyMatch(selector -> selector.isV6() == v6)) {
        choices.add(new Choice(Match.firstFragment(v6), UNSHAPED));
      }
    }
    escaping.forEach(selector -> choices.add(new Choice(selector, Escape.FRAGMENT.classId())));
    return choices;
  }

  private static String etherType(int type) {
    return "match u16 0x%04x 0xffff at -2".formatted(type);
  }

  private void addU32(String protocol, String selector, String classId) {
    Table last = tables.isEmpty() ? null : tables.get(tables.size() - 1);
    if (last == null
        || !last.protocol().equals(protocol)
        || !last.classifier().equals("u32")
        || last.filters().size() == TABLE_SIZE) {
      last = new Table(protocol, "u32", new ArrayList<>());
      tables.add(last);
    }
    last.filters().add(selector + " flowid " + classId);
  }

  /** Returns how many priorities in a row the filters take. */
  int priorities() {
    return tables.size();
  }

  List<String> commands(int firstPriority) {
    List<String> commands = new ArrayList<>();
    for (int at = 0; at < tables.size(); at++) {
      Table table = tables.get(at);
      String start =
          "filter add dev %s parent %s protocol %s prio %s %s "
              .formatted(
                  device,
                  HtbLayout.HANDLE,
                  table.protocol(),
                  firstPriority + at,
                  table.classifier());
      table.filters().forEach(filter -> commands.add(start + filter));
    }
    return commands;
  }
}
