package dev.weir.allocation.internal;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.split.SplitLinks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Opens a solve, gives the tasks what they ask for, and then leads it by the method that their
 * sources need. Only the tasks know whether any source has ends or several routes.
 */
final class NegotiatedSolve implements LinkSide {
  private final LinkTable table;
  private final LinkSide oneRoute;
  private final LinkSide several;
  private LinkSide chosen;
  private Step.@Nullable Begin opening;
  private boolean settled;
  private boolean confined;

  NegotiatedSolve(LinkTable table, LinkSide oneRoute, LinkSide several) {
    this.table = table;
    this.oneRoute = oneRoute;
    this.several = several;
    chosen = oneRoute;
  }

  @Override
  public Step begin() {
    opening = (Step.Begin) oneRoute.begin();
    return opening;
  }

  @Override
  public Step next(List<StepReply> replies) {
    if (!settled) {
      settled = true;
      boolean graph = false;
      boolean splitting = false;
      for (StepReply reply : replies) {
        if (reply instanceof StepReply.Needs needs) {
          graph |= needs.graph();
          splitting |= needs.splitting();
        }
      }
      if (graph || splitting) {
        chosen = splitting ? several : oneRoute;
        return requireNonNull(opening)
            .again(
                graph ? table.graph() : null, splitting ? Step.Splitting.YES : Step.Splitting.NO);
      }
    }
    Step step = chosen.next(replies);
    return SplitLinks.isTooLarge(step) ? confine() : step;
  }

  /** Falls back on each source's first route that is up, which is safe though not optimal. */
  private Step confine() {
    confined = true;
    chosen = oneRoute;
    return ((Step.Begin) oneRoute.begin()).again(null, Step.Splitting.NO);
  }

  @Override
  public long rounds() {
    return chosen.rounds();
  }

  @Override
  public double residual() {
    return confined ? 1 : chosen.residual();
  }

  @Override
  public Status status() {
    return confined ? Status.ROUND_LIMIT : chosen.status();
  }
}
