package dev.weir.explain.failures;

import dev.weir.allocation.internal.Rates;
import dev.weir.allocation.internal.WarmSolver;
import dev.weir.format.Moment;
import dev.weir.model.Status;
import java.util.Comparator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How well one solve serves the demands.
 *
 * @param served the sum of min(rate, demand) over the sum of the demands; 1 if there are none
 * @param shortfall the sum of what the demands lack
 * @param unmet how many sources lack some of their demand
 * @param starved how many of those get nothing
 * @param when the matrix of a series that it is of
 */
public record Service(
    double served, double shortfall, int unmet, int starved, Status status, @Nullable Moment when) {
  static final Comparator<Service> WORST_FIRST =
      Comparator.comparingDouble(Service::served).thenComparingInt(service -> -service.starved());

  /** Further digits are the solver's noise, which would shuffle failures that cost the same. */
  private static final double STEPS = 1e7;

  /** Sums the slots that count. */
  static Service of(WarmSolver.Solved solved, IntPredicate counts, @Nullable Moment when) {
    Rates rates = solved.rates();
    double demand = 0;
    double shortfall = 0;
    int unmet = 0;
    int starved = 0;
    for (int slot = 0; slot < rates.slots(); slot++) {
      if (counts.test(slot)) {
        double missing = rates.shortfall(slot, rates.rate(slot));
        demand += rates.demand(slot);
        shortfall += missing;
        unmet += missing > 0 ? 1 : 0;
        starved += missing > 0 && rates.rate(slot) == 0 ? 1 : 0;
      }
    }
    double served = demand > 0 ? Math.rint(STEPS * (1 - shortfall / demand)) / STEPS : 1;
    return new Service(served, shortfall, unmet, starved, solved.status(), when);
  }
}
