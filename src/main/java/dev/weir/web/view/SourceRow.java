package dev.weir.web.view;

import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.explain.WhatIf;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A source as the page shows it. The server words all amounts, so that they match the commands'.
 *
 * @param links those that its traffic crosses
 * @param unit the unit of the texts, which is the same in every row
 * @param change in a report on other capacities, how the rate moved; otherwise empty
 */
public record SourceRow(
    String id,
    List<String> links,
    @Nullable String group,
    int priority,
    SourceState state,
    double rate,
    double demand,
    double shortfall,
    String unit,
    String rateText,
    String demandText,
    String change) {

  private static final int FEW = 4;

  /** The orders that the page offers. The id breaks ties, so that pages do not overlap. */
  public enum Order {
    WORST(
        Comparator.comparingLong(SourceRow::servedMillionths)
            .thenComparingDouble(flow -> -flow.source().demand())),
    SHORTFALL(Comparator.comparingDouble(flow -> -flow.shortfall())),
    RATE(Comparator.comparingDouble(flow -> -flow.rate())),
    NAME(Comparator.comparing(Flow::id, NameOrder.NATURAL));

    // A comparator has no state.
    @SuppressWarnings("ImmutableEnumChecker")
    public final Comparator<Flow> comparator;

    Order(Comparator<Flow> comparator) {
      this.comparator = comparator.thenComparing(Flow::id);
    }
  }

  public static SourceRow of(ColumnUnit unit, Flow flow, double rateBefore) {
    Source source = flow.source();
    int direction = WhatIf.direction(rateBefore, flow.rate());
    String sign = direction > 0 ? "+" : "-";
    return new SourceRow(
        flow.id(),
        List.copyOf(flow.partsByLink().keySet()),
        source.group(),
        source.priority(),
        flow.state(),
        flow.rate(),
        source.demand(),
        flow.shortfall(),
        unit.label(),
        unit.cell(flow.rate()),
        unit.cell(source.demand()),
        direction == 0 ? "" : sign + unit.cell(Math.abs(flow.rate() - rateBefore)));
  }

  /** Returns the few worst sources that pass a test, for the panel. */
  static TablePage<SourceRow> worstFew(Situation situation, Predicate<Flow> test) {
    ColumnUnit unit = ColumnUnit.ofSources(situation);
    return TablePage.of(situation.flows(), test, Order.WORST.comparator, 0, FEW)
        .map(flow -> of(unit, flow, flow.rate()));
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
