package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.Coupling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a source task answers. Except under {@code incremental}, these are sums over its sources.
 */
public sealed interface StepReply
    permits StepReply.Needs,
        StepReply.Wants,
        StepReply.Answer,
        StepReply.Flooded,
        StepReply.Members,
        StepReply.Moved,
        SplitReply,
        InteriorReply {
  /** Returns the replies of a round, which are all of one kind. */
  static <T> List<T> as(Class<T> kind, List<StepReply> replies) {
    List<T> cast = new ArrayList<>(replies.size());
    for (StepReply reply : replies) {
      cast.add(kind.cast(reply));
    }
    return cast;
  }

  /**
   * Asks for the solve to begin again.
   *
   * @param graph whether the task must find routes, and lacks the present links
   * @param splitting whether one of its sources has several routes
   */
  record Needs(boolean graph, boolean splitting) implements StepReply {}

  /**
   * What a task's next level asks of each link.
   *
   * @param level the first level after the one that is over in which this task has a source to
   *     serve; the level of sharing if there is none
   * @param load the rates that are already settled
   * @param wanted the most that the level's sources could add
   * @param share for sharing, the sum of (weight / hops)^(1 / alpha); under max-min, of the
   *     weights; otherwise empty
   * @param held the sum of floors and offsets, where there is a share
   */
  record Wants(int level, double[] load, double[] wanted, double[] share, double[] held)
      implements StepReply {}

  /**
   * The answer to a quote, for each link of the level. One that is not coupled has only loads.
   *
   * @param load what the level's sources add
   * @param slope how fast the load falls with the link's own price
   * @param reach the slope if no source were clamped
   * @param coupling how fast the load falls with the prices of other links
   */
  record Answer(double[] load, double[] slope, double[] reach, @Nullable Coupling coupling)
      implements StepReply {}

  /**
   * The answer to a quote of water levels, for each link of the level. A route is limited by its
   * link with the lowest level.
   *
   * @param load what the level's sources add
   * @param wakes the lowest level above its own at which one of the sources that it limits would
   *     leave its floor, among routes on which none is rising
   * @param starts where the entries of each limiting link begin, and where the last one's end
   * @param crossed in an entry, a link that the routes which it limits cross
   * @param weights in an entry, the summed weights of their sources that are rising
   */
  record Flooded(double[] load, double[] wakes, int[] starts, int[] crossed, double[] weights)
      implements StepReply {}

  /**
   * What capacity projection must know of a task's sources, in the order of its iterate.
   *
   * @param starts where each source's route begins in the links, and where the last one ends
   * @param heaviest the largest weight of a shortfall
   * @param weights the sum of the utility weights
   */
  record Members(int[] starts, int[] links, double[] ceilings, double heaviest, double weights)
      implements StepReply {}

  /** A task's part of the iterate, after the utility and demand steps. */
  record Moved(double[] rates) implements StepReply {}
}
