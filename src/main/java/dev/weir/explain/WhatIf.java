package dev.weir.explain;

import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** New capacities, demands and states for some links and sources of a network. */
public final class WhatIf {
  private static final Pattern SETTING = Pattern.compile("(?s)(link|demand|state)/(.+)=([^=]*)");

  private final Network network;
  private final Map<String, Double> capacities = new HashMap<>();
  private final Map<String, Double> demands = new HashMap<>();
  private final Map<String, LinkState> states = new HashMap<>();
  private final List<String> lines = new ArrayList<>();

  /**
   * Reads settings of the forms {@code link/ID=CAPACITY}, {@code demand/SOURCE=RATE} and {@code
   * state/LINK=STATE}, or refuses one.
   */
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
    Matcher parts = SETTING.matcher(setting);
    if (!parts.matches()) {
      throw new InvalidInputException(
          "write it as link/ID=CAPACITY, demand/SOURCE=RATE or state/LINK=STATE, in quotes if the id has a >");
    }
    String id = parts.group(2);
    String value = parts.group(3).strip();
    if (parts.group(1).equals("link")) {
      Link link = find("link", id, network.links(), Link::id);
      double capacity = link.withCapacity(rate("capacity", value, link.capacity())).capacity();
      setOnce(capacities, id, capacity, "link");
      lines.add("capacity of " + id + ": " + fromTo(link.capacity(), capacity));
    } else if (parts.group(1).equals("demand")) {
      Source source = find("source", id, network.sources(), Source::id);
      double demand = source.withDemand(rate("demand", value, source.demand())).demand();
      setOnce(demands, id, demand, "demand");
      lines.add("demand of " + id + ": " + fromTo(source.demand(), demand));
    } else {
      Link link = find("link", id, network.links(), Link::id);
      LinkState state =
          Labels.parse(
              LinkState.class,
              "state",
              value.toLowerCase(Locale.ROOT).replaceFirst("^drain$", "draining"));
      setOnce(states, id, state, "state");
      lines.add("state of " + id + ": from " + Labels.of(link.state()) + " to " + Labels.of(state));
    }
  }

  private static <T> T find(String kind, String id, List<T> entries, Function<T, String> name) {
    return entries.stream()
        .filter(each -> name.apply(each).equals(id))
        .findAny()
        .orElseThrow(() -> Spelling.unknown(kind, id, entries.stream().map(name)));
  }

  private static <T> void setOnce(Map<String, T> values, String id, T value, String what) {
    if (values.put(id, value) != null) {
      throw new InvalidInputException("the " + what + " is set twice");
    }
  }

  /** Reads a rate or a percentage of the present one. With a sign, it is added or taken away. */
  private double rate(String field, String text, double present) {
    int sign =
        text.startsWith("+") ? 1 : text.startsWith("-") || text.startsWith("\u2212") ? -1 : 0;
    String size = text.substring(Math.abs(sign)).strip();
    double amount =
        size.endsWith("%")
            ? present * percentage(field, size) / 100
            : Rate.parse(field, size, Notation.PLAIN).in(network.settings().unit());
    if (sign >= 0) {
      return sign * present + amount;
    }
    // A conversion of units may round, so taking all away need not give exactly 0.
    if (Math.abs(present - amount) <= 4 * Math.ulp(present)) {
      return 0;
    }
    if (amount > present) {
      throw new InvalidInputException(
          "%s must not be negative, and is only %s"
              .formatted(field, Situation.amount(present, network.settings().unit())));
    }
    return present - amount;
  }

  private static double percentage(String field, String text) {
    String digits = text.substring(0, text.length() - 1).strip();
    if (!digits.matches("\\d+\\.?\\d*|\\.\\d+")) {
      throw new InvalidInputException(
          field + " must be a percentage such as -20%, but is " + Text.quote(text));
    }
    return Double.parseDouble(digits);
  }

  private String fromTo(double from, double to) {
    String unit = network.settings().unit();
    return Phrases.fromTo(Situation.amount(from, unit), Situation.amount(to, unit));
  }

  /** Returns the network with the changes. */
  public Network changed() {
    List<Link> links =
        resized(network.links(), capacities).stream()
            .map(link -> link.withState(states.getOrDefault(link.id(), link.state())))
            .toList();
    List<Source> sources =
        demands.isEmpty()
            ? network.sources()
            : network.sources().stream()
                .map(
                    source -> source.withDemand(demands.getOrDefault(source.id(), source.demand())))
                .toList();
    return network.with(network.settings(), links, sources);
  }

  /** Returns one line for each change. */
  public List<String> describe() {
    return List.copyOf(lines);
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
