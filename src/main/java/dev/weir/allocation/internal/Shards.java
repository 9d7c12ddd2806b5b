package dev.weir.allocation.internal;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.model.Allocation;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.internal.Buckets;
import dev.weir.model.internal.PackedSources;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntFunction;

/** The sources of a network, sorted by route and split so that threads share no route. */
public final class Shards implements Tasks {
  private final List<Source> sources;
  private final int count;

  /** The place of each source in the order by route. */
  private final int[] places;

  /** The first place of each shard, and the end of the last. */
  private final int[] firstPlaces;

  private final List<SourceSide> sides;
  private List<Rates> rates = List.of();

  public Shards(Network network, int count) {
    this.sources = network.sources();
    this.count = count;
    firstPlaces = new int[count + 1];
    places = new int[sources.size()];
    sides = network.routeIndex().plain() ? byRoute(network) : byChoice();
  }

  /** Sources that start alike go to one thread, where their routes share their beginnings. */
  private List<SourceSide> byChoice() {
    int[] shardOf = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      Source source = sources.get(i);
      int hash =
          source.ends() == null
              ? source.route().get(0).hashCode()
              : source.ends().from().hashCode();
      shardOf[i] = Math.floorMod(HashCommon.mix(hash), count);
      places[i] = firstPlaces[shardOf[i] + 1]++;
    }
    Arrays.parallelPrefix(firstPlaces, Integer::sum);
    Arrays.setAll(places, i -> places[i] + firstPlaces[shardOf[i]]);
    return each(
        shard -> {
          ChangingSources side = new ChangingSources();
          for (int i = 0; i < places.length; i++) {
            if (shardOf[i] == shard) {
              side.add(sources.get(i));
            }
          }
          return side;
        });
  }

  private List<SourceSide> byRoute(Network network) {
    int[] routeOf = network.routeIndex().routeOf();
    int[] next = Buckets.starts(routeOf, network.routeIndex().starts().length - 1);
    int[] firstRoutes = new int[count + 1];
    for (int shard = 1; shard <= count; shard++) {
      int found = Arrays.binarySearch(next, (int) ((long) routeOf.length * shard / count));
      firstRoutes[shard] = found < 0 ? ~found : found;
      firstPlaces[shard] = next[firstRoutes[shard]];
    }

    for (int i = 0; i < routeOf.length; i++) {
      places[i] = next[routeOf[i]]++;
    }
    return each(
        shard ->
            SourceSide.of(
                network,
                new SourceSide.Range(firstRoutes[shard], firstRoutes[shard + 1]),
                places,
                new SourceSide.Range(firstPlaces[shard], firstPlaces[shard + 1])));
  }

  @Override
  public <R extends Reply<R>> R ask(Query<R> query) {
    return Reply.<R>sum(each(shard -> sides.get(shard).gradient(query.forTask(shard)).project()));
  }

  /** Returns the allocations as a view, since a million objects would cost as much as the solve. */
  public List<Allocation> finish(Finish step) {
    rates = each(shard -> sides.get(shard).finish(step.forTask(shard)));
    return new Allocations();
  }

  public double[] loads() {
    return Vectors.sum(each(shard -> rates.get(shard).loads()));
  }

  private <T> List<T> each(IntFunction<T> work) {
    List<ForkJoinTask<T>> others = new ArrayList<>();
    for (int shard = 1; shard < count; shard++) {
      int own = shard;
      others.add(ForkJoinTask.adapt(() -> work.apply(own)).fork());
    }
    List<T> results = new ArrayList<>();
    results.add(work.apply(0));
    for (ForkJoinTask<T> other : others) {
      results.add(other.join());
    }
    return results;
  }

  private final class Allocations extends AbstractList<Allocation> implements RandomAccess {
    @Override
    public Allocation get(int index) {
      int shard = 0;
      while (places[index] >= firstPlaces[shard + 1]) {
        shard++;
      }
      int slot = places[index] - firstPlaces[shard];
      Rates own = rates.get(shard);
      String id =
          sources instanceof PackedSources packed ? packed.id(index) : sources.get(index).id();
      return own.allocation(id, slot, own.rate(slot));
    }

    @Override
    public int size() {
      return places.length;
    }
  }
}
