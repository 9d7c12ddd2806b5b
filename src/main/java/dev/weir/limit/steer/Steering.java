package dev.weir.limit.steer;

import dev.weir.limit.core.Enrolment;
import dev.weir.limit.core.Shaper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows the splits of some sources and, once it is started, keeps the host's routes at them. */
public final class Steering implements Shaper, AutoCloseable {
  private final Ip ip = new Ip();
  private final List<SteeringRule> rules;
  private final RouteLayout layout;
  private final Splits splits;
  private final Consumer<String> notes;
  private @Nullable HostRoutes routes;
  private Set<String> problems = Set.of();

  /** Changes nothing. With {@code allowsGroups} it uses resilient groups if the kernel has them. */
  public Steering(List<SteeringRule> rules, boolean allowsGroups, Consumer<String> notes) {
    this.rules = rules;
    this.notes = notes;
    layout = new RouteLayout(rules, allowsGroups && ip.hasResilientGroups());
    splits = new Splits(notes);
  }

  /** Returns the sources. Their rates are of no account here. */
  public List<Enrolment> sources() {
    return rules.stream()
        .map(SteeringRule::source)
        .distinct()
        .map(id -> new Enrolment(id, 0, unit -> 0, null))
        .toList();
  }

  /** Makes the routes, or fails and leaves the host as it was. */
  public synchronized void start() throws IOException {
    routes = new HostRoutes(ip, rules, layout, splits);
    routes.take();
    check();
  }

  /** Tells of each version of IP for which Linux would send all of a pair of hosts one way. */
  public void noteHashPolicy() {
    for (boolean v6 : rules.stream().map(rule -> rule.destination().isV6()).distinct().toList()) {
      String setting = "net." + (v6 ? "ipv6" : "ipv4") + ".fib_multipath_hash_policy";
      if (sysctl(setting).equals("0")) {
        notes.accept(
            "Linux divides flows, not bytes, and here by their addresses alone; to divide connections: sysctl -w "
                + setting
                + "=1");
      }
    }
  }

  private static String sysctl(String name) {
    try {
      return Files.readAllLines(Path.of("/proc/sys", name.replace('.', '/'))).get(0);
    } catch (IOException e) {
      return "";
    }
  }

  /** Returns the commands that would make the routes on a host with all its devices up. */
  public synchronized List<String> commands() {
    return rules.stream()
        .flatMap(rule -> layout.set(rule, splits.weights(rule, hop -> true), false).stream())
        .toList();
  }

  @Override
  public synchronized void apply(Map<String, Grant> changed) {
    for (SteeringRule rule : rules) {
      Grant grant = changed.get(rule.source());
      if (grant != null) {
        splits.take(rule, grant);
      }
    }
    check();
  }

  /** Mends the routes where they are off, and tells once of each thing that hinders it. */
  public synchronized void check() {
    Set<String> before = problems;
    try {
      problems = routes == null ? Set.of() : routes.update();
    } catch (IOException e) {
      problems = Set.of("the routes stay as they are; " + e.getMessage());
    }
    problems.stream().filter(problem -> !before.contains(problem)).forEach(notes);
    if (problems.isEmpty() && !before.isEmpty()) {
      notes.accept("the routes follow the splits again");
    }
  }

  @Override
  public Map<String, Usage> measure() {
    return Map.of();
  }

  @Override
  public boolean needsGivenRoutes() {
    return true;
  }

  /** Removes the routes, if it made or took any. */
  @Override
  public synchronized void close() throws IOException {
    HostRoutes taken = routes;
    routes = null;
    if (taken != null) {
      taken.close();
    }
  }
}
