package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.Vectors;

/** What a task answers between the searches, when sources split their rates over routes. */
public sealed interface SplitReply<R extends Reply<R>> extends Reply<R> {
  /**
   * The flows that the levels so far have settled.
   *
   * @param levels a bit for each level at which a source could gain or move
   * @param splits how many of the sources use more than one route
   * @param published how many that have a choice of routes had a rate in the last solve
   * @param blocked how many can never grow
   */
  record Settled(double[] load, int levels, int sources, int splits, int published, int blocked)
      implements SplitReply<Settled> {
    public boolean hasWork(int level) {
      return (levels >> level & 1) != 0;
    }

    @Override
    public Settled plus(Settled other) {
      return new Settled(
          Vectors.plus(load, other.load),
          levels | other.levels,
          sources + other.sources,
          splits + other.splits,
          published + other.published,
          blocked + other.blocked);
    }
  }

  /**
   * The sources of a level by pool, that is by their own group; those in no group come last.
   *
   * @param low for each pool, the sum of its floors
   * @param top the sum of the most that its sources may get
   * @param pools the pool of each source that may rise
   * @param from the common level at which that source leaves its floor
   * @param to the one at which it reaches its limit
   * @param pace how fast it rises in between
   */
  record Pools(double[] low, double[] top, int[] pools, double[] from, double[] to, double[] pace)
      implements SplitReply<Pools> {
    @Override
    public Pools plus(Pools other) {
      return new Pools(
          Vectors.plus(low, other.low),
          Vectors.plus(top, other.top),
          Vectors.join(pools, other.pools),
          Vectors.join(from, other.from),
          Vectors.join(to, other.to),
          Vectors.join(pace, other.pace));
    }
  }

  /**
   * The first guess of a search.
   *
   * @param logWorth the logarithm of the highest worth of a source that may grow, or minus infinity
   * @param height under max-min, the lowest water level at which one of them stands
   */
  record Opened(double[] load, double logWorth, double height) implements SplitReply<Opened> {
    @Override
    public Opened plus(Opened other) {
      return new Opened(
          Vectors.plus(load, other.load),
          Math.max(logWorth, other.logWorth),
          Math.min(height, other.height));
    }
  }

  /**
   * The flows at a water level.
   *
   * @param growth how fast each link's load rises with the water level
   * @param nextRise the lowest water level at which a source that is on its floor leaves it
   * @param top the water level at which every source has its ceiling
   */
  record Raised(double[] load, double[] growth, double nextRise, double top)
      implements SplitReply<Raised> {
    @Override
    public Raised plus(Raised other) {
      return new Raised(
          Vectors.plus(load, other.load),
          Vectors.plus(growth, other.growth),
          Math.min(nextRise, other.nextRise),
          Math.max(top, other.top));
    }
  }

  /** The sources that could still grow. */
  record Idle(int sources) implements SplitReply<Idle> {
    @Override
    public Idle plus(Idle other) {
      return new Idle(sources + other.sources);
    }
  }

  /** A sum for each link, as the query asked. */
  record Loads(double[] load) implements SplitReply<Loads> {
    @Override
    public Loads plus(Loads other) {
      return new Loads(Vectors.plus(load, other.load));
    }
  }
}
