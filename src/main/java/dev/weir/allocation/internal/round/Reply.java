package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a source task answers. Except under {@code incremental}, these are sums over its sources.
 *
 * @param <R> the reply's own kind
 */
public sealed interface Reply<R extends Reply<R>>
    permits Reply.Ready, Reply.Members, Reply.Moved, OneRouteReply, SplitReply, ProximalReply {
  /** Adds the reply of a later task. */
  R plus(R other);

  /** Adds the replies to one query, in the order of the tasks. */
  @SuppressWarnings("unchecked") // A query has one kind of reply, which the wire does not carry.
  static <R extends Reply<R>> R sum(List<? extends Reply<?>> replies) {
    R sum = (R) replies.get(0);
    for (int task = 1; task < replies.size(); task++) {
      sum = sum.plus((R) replies.get(task));
    }
    return sum;
  }

  /**
   * The answer to the opening of a solve.
   *
   * @param needsGraph whether a task must find routes, and lacks the present links
   * @param grouped whether a source is in a group
   * @param survey if each source has one route and no group, the survey of the first level, which
   *     saves {@code newton} a trip
   */
  record Ready(boolean needsGraph, boolean grouped, OneRouteReply.@Nullable Wants survey)
      implements Reply<Ready> {
    @Override
    public Ready plus(Ready other) {
      return new Ready(
          needsGraph || other.needsGraph,
          grouped || other.grouped,
          survey == null || other.survey == null ? null : survey.plus(other.survey));
    }
  }

  /**
   * What capacity projection must know of the sources, in the order of the iterate.
   *
   * @param counts how many sources each task has
   * @param hops how many of the links are each source's route
   * @param heaviest the largest weight of a shortfall
   * @param weights the sum of the utility weights
   */
  record Members(
      int[] counts, int[] hops, int[] links, double[] ceilings, double heaviest, double weights)
      implements Reply<Members> {
    @Override
    public Members plus(Members other) {
      return new Members(
          Vectors.join(counts, other.counts),
          Vectors.join(hops, other.hops),
          Vectors.join(links, other.links),
          Vectors.join(ceilings, other.ceilings),
          Math.max(heaviest, other.heaviest),
          weights + other.weights);
    }
  }

  /** The iterate, after the utility and demand steps. */
  record Moved(double[] rates) implements Reply<Moved> {
    @Override
    public Moved plus(Moved other) {
      return new Moved(Vectors.join(rates, other.rates));
    }
  }
}
