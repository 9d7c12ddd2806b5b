package dev.weir.limit.steer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * The {@code ip} commands for the routes. With next-hop groups, a route points to a resilient
 * group, in which new weights move idle hash buckets first. Without, it lists its next hops.
 */
final class RouteLayout {
  /** Marks the agent's routes and next hops. It is free in iproute2's list of protocols. */
  static final String PROTOCOL = "119";

  /**
   * A bucket counts as idle after 5 s, and busy ones move too if the split is still off at 30 s.
   */
  private static final String RESILIENT =
      "type resilient buckets 4096 idle_timer 5 unbalanced_timer 30";

  /** The ids lie far above those that people choose. */
  private static final int FIRST_ID = 1_190_000_000;

  private static final int IDS = 10_000_000;

  private final boolean usesGroups;
  private final Map<String, Integer> ids = new HashMap<>();

  RouteLayout(List<SteeringRule> rules, boolean usesGroups) {
    this.usesGroups = usesGroups;
    // An id follows from its name, so that a new agent finds it even if the rules have changed.
    Set<Integer> taken = new HashSet<>();
    for (String name : rules.stream().flatMap(rule -> names(rule).stream()).sorted().toList()) {
      CRC32 crc = new CRC32();
      crc.update(name.getBytes(UTF_8));
      int id = FIRST_ID + (int) (crc.getValue() % IDS);
      while (!taken.add(id)) {
        id++;
      }
      ids.put(name, id);
    }
  }

  private static List<String> names(SteeringRule rule) {
    List<String> names = new ArrayList<>(List.of(rule.destination().text()));
    rule.hops().forEach(hop -> names.add(name(rule, hop)));
    return names;
  }

  private static String name(SteeringRule rule, NextHop hop) {
    return rule.destination().text() + " " + hop.text();
  }

  /** Tells whether the rules have a next hop or group with this id. */
  boolean hasId(int id) {
    return usesGroups && ids.containsValue(id);
  }

  /**
   * Returns the commands that give a route these weights.
   *
   * @param exists whether the agent has that route already; if not, another's is never replaced
   */
  List<String> set(SteeringRule rule, Map<NextHop, Integer> weights, boolean exists) {
    String route =
        "route %s %s proto %s"
            .formatted(exists ? "replace" : "add", rule.destination().text(), PROTOCOL);
    if (!usesGroups) {
      return List.of(
          weights.entrySet().stream()
              .map(hop -> " nexthop " + hop.getKey().text() + " weight " + hop.getValue())
              .collect(joining("", route, "")));
    }
    List<String> commands = new ArrayList<>();
    List<String> members = new ArrayList<>();
    weights.forEach(
        (hop, weight) -> {
          int id = requireNonNull(ids.get(name(rule, hop)));
          // Only a gateway would show the version of IP.
          String option = hop.via() == null && rule.destination().isV6() ? "-6 " : "";
          commands.add(
              option + "nexthop replace id %s %s proto %s".formatted(id, hop.text(), PROTOCOL));
          members.add(id + "," + weight);
        });
    int group = requireNonNull(ids.get(rule.destination().text()));
    commands.add(
        "nexthop replace id %s group %s %s proto %s"
            .formatted(group, String.join("/", members), RESILIENT, PROTOCOL));
    commands.add(route + " nhid " + group);
    return commands;
  }
}
