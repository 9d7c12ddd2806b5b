package dev.weir.limit.steer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.limit.linux.Iproute2;
import dev.weir.limit.linux.Prefix;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs {@code ip} on the main routing table, and reads what it prints. */
final class Ip {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern VERSION = Pattern.compile("(\\d+)\\.(\\d+).*");

  private final Iproute2 ip = new Iproute2("ip", "steering");

  /** An interface: whether it is up with a carrier, and whether it has addresses of each kind. */
  record Device(boolean isUp, boolean hasV4, boolean hasV6) {
    boolean reaches(NextHop hop) {
      return isUp && (hop.via() == null || (hop.via() instanceof Inet4Address ? hasV4 : hasV6));
    }
  }

  /** One of the kernel's next hops or groups. */
  record HopObject(int id, boolean isGroup, boolean isOurs) {}

  /** Resilient groups came with Linux 5.13, and with the iproute2 of that number. */
  boolean hasResilientGroups() {
    Matcher kernel = VERSION.matcher(System.getProperty("os.version"));
    try {
      if (!kernel.matches()
          || 100 * Integer.parseInt(kernel.group(1)) + Integer.parseInt(kernel.group(2)) < 513) {
        return false;
      }
      ip.run("nexthop", "bucket", "list");
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  Map<String, Device> devices() throws IOException {
    Map<String, Device> devices = new HashMap<>();
    for (JsonNode device : read("address", "show")) {
      List<String> flags = new ArrayList<>();
      device.path("flags").forEach(flag -> flags.add(flag.asText()));
      List<String> families = device.path("addr_info").findValuesAsText("family");
      devices.put(
          device.path("ifname").asText(),
          new Device(
              flags.contains("LOWER_UP") && !flags.contains("NO-CARRIER"),
              families.contains("inet"),
              families.contains("inet6")));
    }
    return devices;
  }

  /** Returns the routes that bear the agent's mark, with their weights. */
  Map<Prefix, Map<NextHop, Integer>> ownRoutes() throws IOException {
    Map<Prefix, Map<NextHop, Integer>> routes = new HashMap<>();
    for (boolean v6 : List.of(false, true)) {
      for (JsonNode route :
          read(v6 ? "-6" : "-4", "route", "show", "proto", RouteLayout.PROTOCOL)) {
        Map<NextHop, Integer> weights = new HashMap<>();
        for (JsonNode hop : route.has("nexthops") ? route.path("nexthops") : List.of(route)) {
          InetAddress via =
              hop.has("gateway")
                  ? Prefix.parse("via", hop.path("gateway").asText()).address()
                  : null;
          weights.put(new NextHop(via, hop.path("dev").asText()), hop.path("weight").asInt(1));
        }
        String destination =
            route.path("dst").asText().replace("default", v6 ? "::/0" : "0.0.0.0/0");
        routes.put(Prefix.parse("destination", destination), weights);
      }
    }
    return routes;
  }

  boolean hasForeignRoute(Prefix to) throws IOException {
    for (JsonNode route : read(to.isV6() ? "-6" : "-4", "route", "show", "exact", to.text())) {
      if (!isOurs(route)) {
        return true;
      }
    }
    return false;
  }

  /** Returns none where the kernel has no such objects. */
  List<HopObject> hopObjects() {
    List<HopObject> objects = new ArrayList<>();
    try {
      for (JsonNode hop : read("nexthop", "list")) {
        objects.add(new HopObject(hop.path("id").asInt(), hop.has("group"), isOurs(hop)));
      }
      return objects;
    } catch (IOException e) {
      return List.of();
    }
  }

  private static boolean isOurs(JsonNode entry) {
    return entry.path("protocol").asText().equals(RouteLayout.PROTOCOL);
  }

  /** Runs the commands, first those that start with an option, which a batch does not take. */
  void run(List<String> commands) throws IOException {
    List<String> batch = new ArrayList<>();
    for (String command : commands) {
      if (command.startsWith("-")) {
        ip.run(command.split(" "));
      } else {
        batch.add(command);
      }
    }
    ip.batch(batch);
  }

  private JsonNode read(String... arguments) throws IOException {
    Stream<String> options = Stream.of("-json", "-Numeric");
    return JSON.readTree(
        ip.run(Stream.concat(options, Stream.of(arguments)).toArray(String[]::new)));
  }
}
