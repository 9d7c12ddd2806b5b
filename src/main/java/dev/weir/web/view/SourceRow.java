package dev.weir.web.view;

import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.explain.WhatIf;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.util.Comparator;
import java.util.List;

/**
 * A source as the page shows it. The server words all amounts, so that they match the commands'.
 *
 * @param change in a report on other capacities, how the rate moved; otherwise empty
 */
public record SourceRow(
    String id,
    List<String> route,
    int priority,
    SourceState state,
    double rate,
    double demand,
    double shortfall,
    String rateText,
    String demandText,
    String change) {

  /** The orders that the page offers. The id breaks ties, so that pages do not overlap. */
  public enum Order {
    WORST(
        Comparator.comparingLong(SourceRow::servedMillionths)
            .thenComparingDouble(flow -> -flow.source().demand())),
    SHORTFALL(Comparator.comparingDouble(flow -> -flow.shortfall())),
    RATE(Comparator.comparingDouble(flow -> -flow.rate()));

    @SuppressWarnings("ImmutableEnumChecker")
    public // A comparator has no state.
    final Comparator<Flow> comparator;

    Order(Comparator<Flow> comparator) {
      this.comparator = comparator.thenComparing(Flow::id);
    }
  }

  public static SourceRow of(Situation situation, Flow flow, double rateBefore) {
    Source source = flow.source();
    int direction = WhatIf.direction(rateBefore, flow.rate());
    String sign = direction > 0 ? "+" : "-";
    return new SourceRow(
        flow.id(),
        source.route(),
        source.priority(),
        flow.state(),
        flow.rate(),
        source.demand(),
        flow.shortfall(),
        situation.amount(flow.rate()),
        situation.amount(source.demand()),
        direction == 0 ? "" : sign + situation.amount(Math.abs(flow.rate() - rateBefore)));
  }

  /** Sources on one bottleneck lose the same part but for rounding, which must not shuffle them. */
  private static long servedMillionths(Flow flow) {
    double demand = flow.source().demand();
    if (flow.state() == SourceState.NO_ROUTE) {
      return -1;
    }
    return demand > 0 ? Math.round(1e6 * flow.rate() / demand) : Long.MAX_VALUE;
  }
}
