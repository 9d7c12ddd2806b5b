package dev.weir.allocation.internal;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Link;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Status;
import java.util.List;
import java.util.stream.Stream;

/**
 * Solves one network again and again as its links change, on the calling thread. Packed sources,
 * found routes and prices carry over from solve to solve.
 */
public final class WarmSolver {
  private final ChangingSources sources = new ChangingSources();
  private final LinkTable links;
  private final Settings settings;
  private final SolverOptions options;
  private final double[] keptPrices;
  private final int[] keptLevels;

  /**
   * The outcome of one solve.
   *
   * @param rates by slot, in the order of the sources; they hold until the next solve
   */
  public record Solved(Status status, long rounds, Rates rates) {}

  public WarmSolver(
      Settings settings, List<Link> links, Stream<Source> sources, SolverOptions options) {
    this.settings = settings;
    this.options = options;
    this.links = new LinkTable(links);
    keptPrices = this.links.prices.clone();
    keptLevels = this.links.pricedAt.clone();
    sources.forEachOrdered(this.sources::add);
  }

  /** Replaces the link at this place. */
  public void setLink(int place, Link link) {
    links.set(place, link);
  }

  /** Makes every later solve start from the prices of the last one. */
  public void keepPrices() {
    System.arraycopy(links.prices, 0, keptPrices, 0, keptPrices.length);
    System.arraycopy(links.pricedAt, 0, keptLevels, 0, keptLevels.length);
  }

  /** Solves from the prices that were kept, or cold if none were. */
  public Solved solve() {
    System.arraycopy(keptPrices, 0, links.prices, 0, keptPrices.length);
    System.arraycopy(keptLevels, 0, links.pricedAt, 0, keptLevels.length);
    LinkSide side = Methods.linkSide(links, settings, options);
    Step step = side.begin();
    while (!(step instanceof Step.Finish finish)) {
      step = side.next(List.of(sources.gradient(step).project()));
    }
    return new Solved(side.status(), side.rounds(), sources.finish(finish));
  }
}
