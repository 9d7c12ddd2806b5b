package dev.weir.allocation.internal.round;

import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What the link side asks every source task. Nobody changes an array after it is sent.
 *
 * @param <R> the kind of reply
 */
public sealed interface Query<R extends Reply<R>>
    permits Query.Begin, Query.Enlist, Query.Iterate, OneRouteQuery, SplitQuery, ProximalQuery {
  /** With fewer links, a reply is quicker to send than to hand to another thread. */
  int MANY_LINKS = 100;

  /** Returns the part of this query that one task needs. */
  default Query<R> forTask(int task) {
    return this;
  }

  /** Tells whether the replies are so large that tasks in one process should add them there. */
  default boolean hasLargeReplies() {
    return false;
  }

  /**
   * Opens a solve.
   *
   * @param linkIds the links, in the order of all later arrays; null if they are as before
   * @param bounds for each link, a power of two above twice its capacity; 0 if it is down
   * @param changed whether any link has changed since the last solve
   * @param groupIds the groups, in the order of all later arrays
   * @param graph the links, if a task that finds routes has asked for them
   */
  record Begin(
      Method method,
      Settings settings,
      String @Nullable [] linkIds,
      double[] bounds,
      boolean changed,
      String[] groupIds,
      Link @Nullable [] graph)
      implements Query<Reply.Ready> {
    /** Opens the same solve again, for tasks that lacked the links. */
    public Begin withGraph(Link[] links) {
      return new Begin(method, settings, null, bounds, false, groupIds, links);
    }
  }

  /** Asks for the sources that the incremental method iterates over. */
  record Enlist() implements Query<Reply.Members> {}

  /**
   * One round of the incremental method.
   *
   * @param rates the iterate, an array for each task
   * @param leastRate for a source with offset 0, the rate below which its gradient stops growing
   */
  record Iterate(double[][] rates, double utilityStep, double demandStep, double leastRate)
      implements Query<Reply.Moved> {
    @Override
    public Iterate forTask(int task) {
      return new Iterate(new double[][] {rates[task]}, utilityStep, demandStep, leastRate);
    }
  }
}
