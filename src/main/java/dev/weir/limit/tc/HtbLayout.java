package dev.weir.limit.tc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.limit.core.Enrolment;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/** The {@code tc} commands for a device: an HTB class for each source, and u32 filters. */
public final class HtbLayout {
  /** The handle by which an agent knows its own queueing. */
  static final String HANDLE = "7765:";

  /**
   * Rates in bytes a second. A class sleeps off each packet at the rate it had, even if that then
   * rises, and an offloaded packet of 64 kB takes 8 s at the least rate.
   */
  private static final double LEAST_RATE = 8_000;

  private static final double MOST_RATE = 1.25e11;

  /** A timer that fires late must not cost a class its rate. */
  private static final double BURST_SECONDS = 0.01;

  private static final long LEAST_BURST = 3_200;
  private static final double QUEUE_SECONDS = 0.05;
  private static final long LEAST_QUEUE = 256 << 10;
  private static final long MOST_QUEUE = 256 << 20;
  private static final int CLASSES = 0xfff0;

  private final String device;
  private final Rules rules;
  private final Map<String, String> classes = new LinkedHashMap<>();

  public HtbLayout(String device, Rules rules) {
    if (!device.matches("[A-Za-z0-9_][A-Za-z0-9_.@+=-]{0,14}")) {
      throw new InvalidInputException(
          "--device must be the name of an interface, but is " + Text.quote(device));
    }
    this.device = device;
    this.rules = rules;
    // A class is numbered after its source, so a new agent finds it even if the rules have changed.
    Set<Long> taken = new HashSet<>();
    for (String id : rules.sources().stream().map(Enrolment::id).sorted().toList()) {
      CRC32 crc = new CRC32();
      crc.update(id.getBytes(UTF_8));
      long number = crc.getValue() % CLASSES;
      while (!taken.add(number)) {
        number = (number + 1) % CLASSES;
      }
      classes.put(id, HANDLE + Long.toHexString(number + 1));
    }
  }

  String device() {
    return device;
  }

  Rules rules() {
    return rules;
  }

  /** Returns the id of each source's class. */
  Map<String, String> classes() {
    return classes;
  }

  /** Returns the commands for a device that has its default queueing. Rates are bytes a second. */
  public List<String> setUp(Map<String, Double> rates) {
    List<String> commands = new ArrayList<>();
    // With no default class, HTB sends what no filter matches at once.
    commands.add("qdisc add dev " + device + " root handle " + HANDLE + " htb default 0");
    commands.addAll(setRates(rates));
    commands.addAll(addFilters(1));
    return commands;
  }

  List<String> setRates(Map<String, Double> rates) {
    List<String> commands = new ArrayList<>();
    rates.forEach(
        (source, given) -> {
          double rate = Math.max(LEAST_RATE, Math.min(MOST_RATE, given));
          long bits = Math.round(rate * Byte.SIZE);
          long burst = Math.max(LEAST_BURST, (long) (rate * BURST_SECONDS));
          long queue = Math.max(LEAST_QUEUE, Math.min(MOST_QUEUE, (long) (rate * QUEUE_SECONDS)));
          String id = classes.get(source);
          commands.add(
              String.format(
                  Locale.ROOT,
                  "class replace dev %s parent %s classid %s htb rate %dbit ceil %dbit burst %d cburst %d quantum 60000",
                  device,
                  HANDLE,
                  id,
                  bits,
                  bits,
                  burst,
                  burst));
          commands.add("qdisc replace dev " + device + " parent " + id + " bfifo limit " + queue);
        });
    return commands;
  }

  /** Returns the filters, with this priority for IPv4 and the next for IPv6. */
  List<String> addFilters(int priority) {
    List<String> commands = new ArrayList<>();
    for (Rules.Rule rule : rules.rules()) {
      for (boolean v6 : List.of(false, true)) {
        String kind = v6 ? "ipv6 prio " + (priority + 1) : "ip prio " + priority;
        for (String selector : rule.match().selectors(v6)) {
          commands.add(
              "filter add dev %s parent %s protocol %s u32 %s flowid %s"
                  .formatted(device, HANDLE, kind, selector, classes.get(rule.source())));
        }
      }
    }
    return commands;
  }

  String removeFilters(int priority) {
    return "filter del dev " + device + " parent " + HANDLE + " prio " + priority;
  }

  String removeClass(String id) {
    return "class del dev " + device + " classid " + id;
  }

  String tearDown() {
    return "qdisc del dev " + device + " root handle " + HANDLE;
  }
}
