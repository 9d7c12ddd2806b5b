package dev.weir.allocation.internal.round;

import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import org.jspecify.annotations.Nullable;

/** What the link side sends to the source tasks. Nobody changes an array after it is sent. */
public sealed interface Step
    permits Step.Begin,
        Step.Survey,
        Step.Quote,
        Step.Iterate,
        Step.Finish,
        SplitStep,
        InteriorStep {
  /** Returns the part of this step that one task needs. */
  default Step forTask(int task) {
    return this;
  }

  /** Whether sources split their rates over their routes. */
  enum Splitting {
    /** A task that has a source with several routes says so. */
    ASK,
    YES,
    /** Each source has its first route that is up. */
    NO
  }

  /**
   * Opens a solve.
   *
   * @param linkIds the links, in the order of all later arrays; null if they are as before
   * @param bounds for each link, a power of two above twice its capacity; 0 if it is down
   * @param changed whether any link has changed since the last solve
   * @param graph the links, if a task that finds routes has asked for them
   */
  record Begin(
      Method method,
      Settings settings,
      String @Nullable [] linkIds,
      double[] bounds,
      boolean changed,
      Link @Nullable [] graph,
      Splitting splitting)
      implements Step {
    public Shortfall shortfall() {
      return settings.shortfall();
    }

    public double alpha() {
      return settings.alpha();
    }

    /** Opens the same solve again, after the tasks have said what they need. */
    public Begin again(Link @Nullable [] links, Splitting choice) {
      return new Begin(method, settings, null, bounds, false, links, choice);
    }
  }

  /**
   * Settles the level that is over, and asks what the sources of the next one want.
   *
   * @param after the last level that is over, or -1
   * @param full the links whose sources are frozen
   */
  record Survey(@Nullable Settlement settlement, int after, boolean[] full) implements Step {}

  /**
   * Asks for the loads at some prices.
   *
   * @param links on the first quote of a level, the links that it could overload
   * @param anchor if given, this and later prices are differences from it
   * @param prices one for each link of the level
   * @param coupled whether the answer must hold slopes, and not only loads
   */
  record Quote(
      int level,
      int @Nullable [] links,
      double @Nullable [] anchor,
      double[] prices,
      boolean coupled)
      implements Step {}

  /**
   * One round of the incremental method.
   *
   * @param rates the iterate, an array for each task
   * @param leastRate for a source with offset 0, the rate below which its gradient stops growing
   */
  record Iterate(double[][] rates, double utilityStep, double demandStep, double leastRate)
      implements Step {
    @Override
    public Iterate forTask(int task) {
      return new Iterate(new double[][] {rates[task]}, utilityStep, demandStep, leastRate);
    }
  }

  /**
   * Ends a solve.
   *
   * @param rates from the incremental method, an array for each task; otherwise empty
   * @param levels where each link filled up, as in {@code LinkTable}
   * @param prices among links that filled up together, the highest marks the bottleneck
   */
  record Finish(@Nullable Settlement settlement, double[][] rates, int[] levels, double[] prices)
      implements Step {
    @Override
    public Finish forTask(int task) {
      return rates.length == 0
          ? this
          : new Finish(settlement, new double[][] {rates[task]}, levels, prices);
    }
  }

  /**
   * The end of a level. Its sources take what they wish at the prices, times the least scale on
   * their route.
   *
   * @param links the links of the level, if no quote has named them
   */
  record Settlement(int level, int @Nullable [] links, double[] prices, double[] scales) {}
}
