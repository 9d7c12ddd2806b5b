package dev.weir.explain;

import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** New capacities for some links of a network. */
public final class WhatIf {
  private static final String PREFIX = "link/";

  private final Network network;
  private final Map<String, Double> capacities = new LinkedHashMap<>();

  /** Reads settings of the form {@code link/ID=CAPACITY}, or refuses one. */
  public WhatIf(Network network, List<String> settings) {
    this.network = network;
    for (String setting : settings) {
      try {
        read(setting);
      } catch (InvalidInputException e) {
        throw e.at("--set " + Text.quote(setting));
      }
    }
  }

  private void read(String setting) {
    // An id may hold "=", and a number cannot.
    int equals = setting.lastIndexOf('=');
    if (!setting.startsWith(PREFIX) || equals <= PREFIX.length()) {
      throw new InvalidInputException("write it as link/ID=CAPACITY, in quotes if the id has a >");
    }
    String id = setting.substring(PREFIX.length(), equals);
    Link link =
        network.links().stream()
            .filter(each -> each.id().equals(id))
            .findAny()
            .orElseThrow(
                () -> Situation.unknown("link", id, network.links().stream().map(Link::id)));
    double capacity =
        Rate.parse("capacity", setting.substring(equals + 1).strip(), Notation.PLAIN)
            .in(network.settings().unit());
    if (capacities.put(id, link.withCapacity(capacity).capacity()) != null) {
      throw new InvalidInputException("the link is set twice");
    }
  }

  /** Returns the network with the new capacities. */
  public Network changed() {
    return network.with(
        network.settings(), resized(network.links(), capacities), network.sources());
  }

  /** Returns one line for each link that is set. */
  public List<String> describe() {
    String unit = network.settings().unit();
    List<String> lines = new ArrayList<>();
    for (Link link : network.links()) {
      Double capacity = capacities.get(link.id());
      if (capacity != null) {
        lines.add(
            "capacity of "
                + link.id()
                + ": "
                + Phrases.fromTo(
                    Situation.amount(link.capacity(), unit), Situation.amount(capacity, unit)));
      }
    }
    return lines;
  }

  /** Returns 1 for a rate that rose, -1 for one that fell, and 0 for a change within rounding. */
  public static int direction(double before, double after) {
    boolean same = Math.abs(after - before) <= Diagnosis.SAME * Math.max(before, after);
    return same ? 0 : after > before ? 1 : -1;
  }

  static List<Link> resized(List<Link> links, Map<String, Double> capacities) {
    return links.stream()
        .map(link -> link.withCapacity(capacities.getOrDefault(link.id(), link.capacity())))
        .toList();
  }
}
