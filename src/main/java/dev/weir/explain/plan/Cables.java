package dev.weir.explain.plan;

import dev.weir.explain.failures.Failure;
import dev.weir.model.Link;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cables of a topology. Both directions of one get the same addition, unless one is down. */
final class Cables {
  /** A smaller addition, as a part of the capacity, is the solver's noise. */
  private static final double NOISE = 1e-7;

  private final List<Link> links;
  private final List<Failure> cables;
  private final int[] cableOf;

  Cables(List<Link> links) {
    this.links = links;
    cables = Failure.allOf(Failure.Kind.CABLES, links);
    cableOf = new int[links.size()];
    for (int cable = 0; cable < cables.size(); cable++) {
      for (int place : cables.get(cable).places()) {
        cableOf[place] = cable;
      }
    }
  }

  int count() {
    return cables.size();
  }

  /** Returns the cable of the link at this place. */
  int of(int link) {
    return cableOf[link];
  }

  /** Returns the places of each cable's links. */
  int[][] links() {
    return cables.stream()
        .map(cable -> cable.places().stream().mapToInt(place -> place).toArray())
        .toArray(int[][]::new);
  }

  /** Returns the links with these additions, which go by cable. */
  List<Link> with(double[] added) {
    return IntStream.range(0, links.size())
        .mapToObj(place -> widened(links.get(place), added[cableOf[place]]))
        .toList();
  }

  private static Link widened(Link link, double add) {
    return link.isDown() || add == 0 ? link : link.withCapacity(link.capacity() + add);
  }

  /** Returns a solver's additions to a network that has some already, without their noise. */
  double[] cleaned(double[] more, double[] already) {
    return IntStream.range(0, count())
        .mapToDouble(
            cable -> more[cable] > NOISE * (capacity(cable) + already[cable]) ? more[cable] : 0)
        .toArray();
  }

  /** Returns the additions in whole ports of this size, or as they are if that is 0. */
  double[] inPorts(double[] added, double step) {
    return step == 0
        ? added
        : IntStream.range(0, count())
            .mapToDouble(
                cable ->
                    step
                        * Math.ceil(
                            Math.max(0, added[cable] - NOISE * (capacity(cable) + added[cable]))
                                / step))
            .toArray();
  }

  /** Returns the cables that get something, the largest addition first. */
  List<Plan.Upgrade> upgrades(double[] added) {
    return IntStream.range(0, count())
        .filter(cable -> added[cable] > 0)
        .mapToObj(
            cable ->
                new Plan.Upgrade(live(cable).map(Link::id).toList(), capacity(cable), added[cable]))
        .sorted(Comparator.comparingDouble(Plan.Upgrade::add).reversed())
        .toList();
  }

  private double capacity(int cable) {
    return live(cable).mapToDouble(Link::capacity).min().orElse(0);
  }

  private Stream<Link> live(int cable) {
    return cables.get(cable).places().stream().map(links::get).filter(link -> !link.isDown());
  }
}
