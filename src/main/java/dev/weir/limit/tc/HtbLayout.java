package dev.weir.limit.tc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.limit.core.Enrolment;
import dev.weir.limit.linux.Iproute2;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The {@code tc} commands for a device: an HTB class for each source, and its filters. */
public final class HtbLayout {
  /** The handle by which an agent knows its own queueing. */
  static final String HANDLE = "7765:";

  /** Rates in bytes a second. A class sleeps off each packet at the rate it had when it sent it. */
  private static final double LEAST_RATE = 8_000;

  private static final double MOST_RATE = 1.25e11;

  /** A timer that fires late must not cost a class its rate. */
  private static final double BURST_SECONDS = 0.01;

  private static final long LEAST_BURST = 3_200;
  private static final int CLASSES = 0xfff0;

  private final String device;
  private final Rules rules;
  private final Filters filters;
  private final Map<String, String> classes = new LinkedHashMap<>();

  public HtbLayout(String device, Rules rules) {
    this.device = Iproute2.device("--device", device);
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
    filters = new Filters(device, rules, classes);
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

  Filters filters() {
    return filters;
  }

  /** Returns the commands for a device that has its default queueing. Rates are bytes a second. */
  public List<String> setUp(Map<String, Double> rates, LeafQueue queue) {
    List<String> commands = new ArrayList<>(List.of(addRoot()));
    commands.addAll(addCounters());
    rates.forEach(
        (source, rate) -> {
          commands.add(setRate(source, rate));
          commands.add(setQueue(source, rate, queue, LeafQueue.USUAL_MTU));
        });
    commands.addAll(filters.commands(1));
    return commands;
  }

  /** With no default class, HTB sends what no filter matches at once. */
  String addRoot() {
    return "qdisc add dev " + device + " root handle " + HANDLE + " htb default 0";
  }

  /** Returns the classes that hold nothing back, and only count packets which escape the rules. */
  List<String> addCounters() {
    return Stream.of(Escape.values()).map(kind -> setClass(kind.classId(), MOST_RATE)).toList();
  }

  String setRate(String source, double rate) {
    return setClass(classOf(source), bounded(rate));
  }

  /** Returns the rate that a class gets in place of this one. */
  static double bounded(double rate) {
    return Math.max(LEAST_RATE, Math.min(MOST_RATE, rate));
  }

  private String setClass(String id, double rate) {
    long bits = Math.round(rate * Byte.SIZE);
    long burst = Math.max(LEAST_BURST, (long) (rate * BURST_SECONDS));
    return String.format(
        Locale.ROOT,
        "class replace dev %s parent %s classid %s htb rate %dbit ceil %dbit burst %d cburst %d quantum 60000",
        device,
        HANDLE,
        id,
        bits,
        bits,
        burst,
        burst);
  }

  String setQueue(String source, double rate, LeafQueue queue, int mtu) {
    return replaceQueue(source, queue.settings(bounded(rate), mtu));
  }

  /**
   * A queue of another kind starts empty, whereas one that gets a lower limit keeps its backlog.
   */
  String emptyQueue(String source) {
    return replaceQueue(source, "pfifo limit 8");
  }

  private String replaceQueue(String source, String settings) {
    return "qdisc replace dev " + device + " parent " + classOf(source) + " " + settings;
  }

  private String classOf(String source) {
    return requireNonNull(classes.get(source));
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
