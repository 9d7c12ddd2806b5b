package dev.weir.allocation;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.List;
import java.util.SplittableRandom;

/** Makes random changes to a network that is being solved again and again. */
public final class Changes {
  private final Resolver resolver;
  private final Network network;
  private final SplittableRandom random;
  private int added;

  public Changes(Resolver resolver, Network network, long seed) {
    this.resolver = resolver;
    this.network = network;
    random = new SplittableRandom(seed);
  }

  /** Adds, moves or removes sources, or changes a demand or a capacity by any amount. */
  public void any() {
    Source other = network.sources().get(random.nextInt(network.sources().size()));
    List<Integer> slots = List.copyOf(resolver.bySlot.keySet());
    int slot = slots.isEmpty() ? -1 : slots.get(random.nextInt(slots.size()));
    switch (slot < 0 ? 0 : random.nextInt(5)) {
      case 0 -> {
        Source source =
            routedLike(other, Source.of("new" + added++, "none")).withDemand(other.demand());
        resolver.bySlot.put(resolver.side.add(source), source);
      }
      case 1 -> resolver.replace(slot, routedLike(other, resolver.bySlot.get(slot)));
      case 2 -> resolver.replace(slot, resolver.bySlot.get(slot).withDemand(other.demand()));
      case 3 -> {
        // Enough removals that unused routes are dropped and the rest renumbered.
        for (int gone : slots.subList(0, random.nextInt(slots.size() + 1))) {
          resolver.side.remove(gone);
          resolver.bySlot.remove(gone);
        }
      }
      default ->
          resolver.scaleLink(
              random.nextInt(network.links().size()), Math.pow(10, random.nextDouble(-2, 2)));
    }
  }

  /** Changes one number of a source or a link, mostly by a little. Routes stay as they are. */
  public void small() {
    List<Integer> slots = List.copyOf(resolver.bySlot.keySet());
    double factor = 1 + random.nextDouble(-1, 1) * Math.pow(10, random.nextDouble(-3, 0));
    int link = random.nextInt(network.links().size());
    Link first = network.links().get(link);
    switch (random.nextInt(slots.isEmpty() ? 4 : 8)) {
      case 0 ->
          resolver.set(
              link, resolver.links.get(link).capacity() > 0 ? first.withCapacity(0) : first);
      case 1, 2, 3 -> resolver.scaleLink(link, factor);
      default -> {
        int slot = slots.get(random.nextInt(slots.size()));
        resolver.replace(slot, nudged(resolver.bySlot.get(slot), factor));
      }
    }
  }

  private Source nudged(Source source, double factor) {
    Source other = network.sources().get(random.nextInt(network.sources().size()));
    return switch (random.nextInt(7)) {
      case 0 -> source.withWeight(source.weight() * factor);
      case 1 -> source.withDemandWeight(source.demandWeight() * factor);
      case 2 -> source.withOffset(source.offset() * factor);
      case 3 -> source.withMaxRate(source.maxRate() * factor);
      case 4 ->
          source.withMaxRate(source.demand() > 0 ? source.demand() * factor : other.maxRate());
      case 5 -> source.withPriority(other.priority());
      default -> source.withDemand(source.demand() * factor);
    };
  }

  private static Source routedLike(Source other, Source source) {
    if (other.ends() != null) {
      return source.withEnds(other.ends());
    }
    return other.routes().isEmpty()
        ? source.withRoute(other.route())
        : source.withRoutes(other.routes());
  }
}
