package dev.weir.limit.steer;

import dev.weir.limit.linux.AgentLock;
import dev.weir.limit.linux.Prefix;
import dev.weir.limit.steer.Ip.Device;
import dev.weir.limit.steer.Ip.HopObject;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The agent's routes in the kernel, from when they are taken until this is closed. */
final class HostRoutes implements AutoCloseable {
  private final Ip ip;
  private final List<SteeringRule> rules;
  private final RouteLayout layout;
  private final Splits splits;
  private final AgentLock lock;
  private boolean isTaken;

  HostRoutes(Ip ip, List<SteeringRule> rules, RouteLayout layout, Splits splits)
      throws IOException {
    this.ip = ip;
    this.rules = rules;
    this.layout = layout;
    this.splits = splits;
    // No device has a colon in its name, so this is not the lock of one.
    lock = new AgentLock("routes:main", "another weir steer keeps this host's routes");
  }

  /**
   * Makes the routes, or takes them over from an agent that crashed. If it fails, it undoes that.
   */
  void take() throws IOException {
    Map<String, Device> devices = ip.devices();
    List<HopObject> hopsBefore = ip.hopObjects();
    refuseObstacles(devices, hopsBefore);
    Map<Prefix, Map<NextHop, Integer>> before = ip.ownRoutes();
    List<String> commands = new ArrayList<>();
    for (SteeringRule rule : rules) {
      splits.inherit(rule, before.getOrDefault(rule.destination(), Map.of()));
      Map<NextHop, Integer> weights = splits.weights(rule, usable(devices));
      if (!weights.isEmpty()) {
        commands.addAll(layout.set(rule, weights, before.containsKey(rule.destination())));
      }
    }
    try {
      ip.run(commands);
    } catch (IOException e) {
      removeAllBut(before.keySet(), hopsBefore::contains);
      throw e;
    }
    isTaken = true;
    removeAllBut(
        new HashSet<>(rules.stream().map(SteeringRule::destination).toList()),
        hop -> layout.hasId(hop.id()));
  }

  private void refuseObstacles(Map<String, Device> devices, List<HopObject> hops)
      throws IOException {
    for (SteeringRule rule : rules) {
      for (NextHop hop : rule.hops()) {
        if (!devices.containsKey(hop.device())) {
          throw new InvalidInputException("there is no device " + Text.quote(hop.device()));
        }
      }
      if (ip.hasForeignRoute(rule.destination())) {
        throw new IOException(
            "there is a route to %s that is not Weir's, which Weir leaves alone; to remove it: ip route del %1$s"
                .formatted(rule.destination().text()));
      }
    }
    for (HopObject hop : hops) {
      if (!hop.isOurs() && layout.hasId(hop.id())) {
        throw new IOException("next hop " + hop.id() + " is not Weir's; try --no-nexthop-groups");
      }
    }
  }

  private static Predicate<NextHop> usable(Map<String, Device> devices) {
    return hop -> devices.getOrDefault(hop.device(), new Device(false, false, false)).reaches(hop);
  }

  /**
   * Brings every route to its weights, and returns what stands in the way. The kernel drops the
   * next hops of a device that goes down and does not put them back, so this is also due now and
   * then.
   */
  Set<String> update() throws IOException {
    Predicate<NextHop> isUsable = usable(ip.devices());
    Map<Prefix, Map<NextHop, Integer>> present = ip.ownRoutes();
    Set<String> problems = new LinkedHashSet<>();
    for (SteeringRule rule : rules) {
      rule.hops().stream()
          .filter(isUsable.negate())
          .forEach(
              hop -> problems.add(hop.device() + " is down or has no address, and is left out"));
      Map<NextHop, Integer> weights = splits.weights(rule, isUsable);
      Map<NextHop, Integer> now = present.get(rule.destination());
      try {
        if (!weights.isEmpty() && !weights.equals(now)) {
          ip.run(layout.set(rule, weights, now != null));
        }
      } catch (IOException | InvalidInputException e) {
        problems.add(
            "the route to " + rule.destination().text() + " is not set; " + e.getMessage());
      }
    }
    return problems;
  }

  private void removeAllBut(Set<Prefix> routes, Predicate<HopObject> hops) throws IOException {
    List<String> commands = new ArrayList<>();
    ip.ownRoutes().keySet().stream()
        .filter(to -> !routes.contains(to))
        .forEach(to -> commands.add("route del " + to.text() + " proto " + RouteLayout.PROTOCOL));
    // Groups go first, since one vanishes with its last member.
    ip.hopObjects().stream()
        .filter(hop -> hop.isOurs() && !hops.test(hop))
        .sorted(Comparator.comparing(hop -> !hop.isGroup()))
        .forEach(hop -> commands.add("nexthop del id " + hop.id()));
    ip.run(commands);
  }

  /** Removes the routes. */
  @Override
  public void close() throws IOException {
    try (lock) {
      if (isTaken) {
        removeAllBut(Set.of(), hop -> false);
      }
    }
  }
}
