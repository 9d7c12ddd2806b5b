package dev.weir.allocation;

import dev.weir.model.Group;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides one link among a tree of groups, from the top down and by bisection. In each level a
 * child gets its weight times a common level, within what it already has and what it can use.
 */
final class WaterFilling {
  private final Network network;
  private final Map<Object, Double> has = new HashMap<>();

  /** One that shares: it gets {@code start + pace * level}, within its bounds. */
  private record Claim(double start, double pace, double low, double high, DoubleConsumer take) {
    double at(double level) {
      return Math.max(low, Math.min(start + pace * level, high));
    }
  }

  private WaterFilling(Network network) {
    this.network = network;
  }

  static double[] rates(Network network) {
    WaterFilling filling = new WaterFilling(network);
    double capacity = network.links().get(0).capacity();
    filling.guarantee(capacity);
    IntStream.rangeClosed(0, LinkStatus.SHARING)
        .forEach(level -> divide(filling.children(null, level), capacity));
    return network.sources().stream().mapToDouble(filling::has).toArray();
  }

  private double has(Object entry) {
    return has.getOrDefault(entry, 0.0);
  }

  private Stream<Group> groupsIn(String parent) {
    return network.groups().stream().filter(group -> Objects.equals(group.parent(), parent));
  }

  private Stream<Source> sourcesIn(String group) {
    return network.sources().stream().filter(source -> Objects.equals(source.group(), group));
  }

  private double promise(Group group) {
    return Math.min(
        group.maxRate(),
        Math.max(group.guarantee(), groupsIn(group.id()).mapToDouble(this::promise).sum()));
  }

  private double usable(Group group) {
    return Math.min(
        group.maxRate(),
        sourcesIn(group.id()).mapToDouble(Source::maxRate).sum()
            + groupsIn(group.id()).mapToDouble(this::usable).sum());
  }

  /**
   * Meets the guarantees a depth at a time. Those of a depth all get the same part, as far as it
   * fits.
   */
  private void guarantee(double capacity) {
    for (List<Group> depth = groupsIn(null).toList();
        !depth.isEmpty();
        depth = depth.stream().flatMap(group -> groupsIn(group.id())).toList()) {
      List<Group> rising = new ArrayList<>(depth);
      while (!rising.isEmpty()) {
        double part =
            highest(
                0,
                1,
                tried -> {
                  promising(rising, tried);
                  return fits(capacity);
                });
        promising(rising, part);
        List<Group> stopped = new ArrayList<>();
        for (Group group : rising) {
          promising(List.of(group), part + 1e-9);
          if (part + 1e-9 > 1 || !fits(capacity)) {
            stopped.add(group);
          }
          promising(List.of(group), part);
        }
        rising.removeAll(stopped);
      }
    }
  }

  private void promising(List<Group> groups, double part) {
    groups.forEach(group -> has.put(group, Math.min(part * promise(group), usable(group))));
  }

  private boolean fits(double capacity) {
    return groupsIn(null).mapToDouble(this::least).sum() <= capacity + 1e-12
        && network.groups().stream().allMatch(group -> least(group) <= group.maxRate() + 1e-12);
  }

  private double least(Group group) {
    return Math.max(has(group), groupsIn(group.id()).mapToDouble(this::least).sum());
  }

  /** The sources that are directly in a group count as one child of weight 1. */
  private List<Claim> children(String parent, int level) {
    List<Claim> children = new ArrayList<>();
    children.add(
        joint(
            sourcesIn(parent).map(source -> claim(source, level)).toList(),
            1,
            0,
            Source.NO_CEILING));
    groupsIn(parent)
        .forEach(
            group ->
                children.add(
                    joint(
                        children(group.id(), level), group.weight(), has(group), group.maxRate())));
    return children;
  }

  private static Claim joint(List<Claim> parts, double weight, double floor, double ceiling) {
    double low = Math.max(floor, parts.stream().mapToDouble(Claim::low).sum());
    double high = Math.max(low, Math.min(ceiling, parts.stream().mapToDouble(Claim::high).sum()));
    return new Claim(0, weight, low, high, total -> divide(parts, total));
  }

  private Claim claim(Source source, int level) {
    DoubleConsumer take = rate -> has.put(source, rate);
    if (level == LinkStatus.SHARING) {
      return new Claim(0, source.weight(), has(source), source.maxRate(), take);
    }
    double high =
        source.priority() == level ? Math.min(source.demand(), source.maxRate()) : has(source);
    return network.settings().shortfall() == Shortfall.MAX_MIN
        ? new Claim(0, source.demandWeight(), has(source), high, take)
        : new Claim(
            source.demand(), source.demand() / source.demandWeight(), has(source), high, take);
  }

  private static void divide(List<Claim> claims, double total) {
    double level =
        highest(
            -1e4,
            1e4,
            tried -> claims.stream().mapToDouble(claim -> claim.at(tried)).sum() <= total + 1e-11);
    claims.forEach(claim -> claim.take.accept(claim.at(level)));
  }

  private static double highest(double from, double to, DoublePredicate holds) {
    double low = from;
    double high = to;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
