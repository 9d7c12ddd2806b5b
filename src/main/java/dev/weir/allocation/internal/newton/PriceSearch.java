package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.oneroute.LevelLinks;
import dev.weir.allocation.internal.oneroute.LevelSearch;
import dev.weir.allocation.internal.oneroute.StallDetector;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the prices of one level by damped, projected Newton steps on its dual.
 *
 * <p>With x(q) what a source sends when its route costs q, and R the matrix of links by sources,
 *
 * <pre>
 *   slack(p) = room - R x(R'p)            the gradient of the dual
 *   H(p)     = R diag(-dx/dq) R'          its Hessian
 *   step     = argmin  slack'd + d'(H + damping)d / 2   over  p + d &ge; 0
 * </pre>
 *
 * <p>The prices are optimal when no slack is negative and every priced link has none. The dual is
 * that of F. Kelly, A. Maulloo and D. Tan, "Rate control for communication networks" (1998); the
 * step is a projected Newton step with Levenberg-Marquardt damping.
 *
 * <p>A round is {@link #quote}, and then {@link #hear} with the loads at the quoted prices.
 */
public final class PriceSearch implements LevelSearch {
  /** From so many links on, their pairs are most of a round's work. */
  private static final int FEWEST_SPARED = 100;

  private final LevelLinks links;
  private final double tolerance;
  private final StartingPrices start;
  private final Anchor anchor;
  private final Damping damping;
  private final StallDetector stall = new StallDetector();

  private PricePoint accepted;
  private double[] trial;
  private @Nullable LineSearch line;
  private int rounds;

  /**
   * The slopes behind a step that should end the search. The round that tries it then asks only for
   * loads, and if one more step is needed, these slopes serve again.
   */
  private @Nullable Response spare;

  /** Starts from the warm prices, where a link that has none holds NaN. */
  public PriceSearch(LevelLinks links, double[] warmPrices, double tolerance) {
    this.links = links;
    this.tolerance = tolerance;
    start = new StartingPrices(links, warmPrices);
    anchor = new Anchor(links.size);
    damping = new Damping(links.size);
    accepted = PricePoint.of(links, anchor, new double[links.size], links.wanted, tolerance);
    trial = start.first();
  }

  @Override
  public Step.Quote quote(int level, int @Nullable [] named) {
    boolean coupled = !start.isRescaling() && spare == null;
    return new Step.Quote(level, named, anchor.takeIfNew(), trial, coupled);
  }

  @Override
  public @Nullable Status hear(List<StepReply> replies) {
    Response response = Response.of(replies);
    rounds++;
    PricePoint tried = PricePoint.of(links, anchor, trial, response.load(), tolerance);
    if (tried.residual() <= tolerance) {
      accepted = tried;
      return Status.OPTIMAL;
    }
    if (backtracks(tried)) {
      return null;
    }
    accepted = tried;
    if (isStillStarting()) {
      return null;
    }
    return stall.isStuck(accepted.residual()) ? Status.STALLED : step(response);
  }

  /** Tells whether the line search refuses a point. It then has another to try. */
  private boolean backtracks(PricePoint tried) {
    LineSearch search = line;
    if (search == null) {
      return false;
    }
    if (!search.accepts(tried.slack())) {
      trial = search.trial();
      return true;
    }
    damping.adapt(search, accepted.slack(), accepted.residual(), links.capacity);
    line = null;
    return false;
  }

  /** Tells whether the start has chosen the next prices, in place of a Newton step. */
  private boolean isStillStarting() {
    if (start.hasFailed(accepted, rounds) && !anchor.hasMoved()) {
      trial = start.cold();
      spare = null;
      damping.reset(1);
      stall.reset();
      return true;
    }
    if (start.isWarm() && rounds == 1) {
      damping.reset(Math.min(accepted.residual(), 1) * 1e-2);
    }
    if (start.isRescaling()) {
      trial = start.rescale(accepted);
      return true;
    }
    return false;
  }

  private @Nullable Status step(Response latest) {
    double[] offset = accepted.offset();
    double[] slack = accepted.slack();
    double residual = accepted.residual();
    Response response = spare == null ? latest : spare;
    boolean last = residual * residual <= 10 * tolerance;
    spare = last && spare == null && links.size >= FEWEST_SPARED ? latest : null;
    QuadraticModel model = new QuadraticModel(response, anchor.plus(offset), slack, links.capacity);
    if (anchor.canMove() && model.noise(offset) > Math.max(residual, tolerance) / 100) {
      return reanchor();
    }
    double accuracy = Math.max(residual * Math.min(residual, 0.03), tolerance / 10);
    do {
      double[] step = model.minimize(damping.values(), accuracy);
      LineSearch search = new LineSearch(anchor.values(), offset, step, slack, model.predict(step));
      if (search.descends()) {
        line = search;
        trial = search.trial();
        return null;
      }
      accuracy /= 10;
    } while (damping.raise());
    return anchor.canMove() ? reanchor() : Status.STALLED;
  }

  private @Nullable Status reanchor() {
    anchor.moveBy(accepted.offset());
    accepted = accepted.atAnchor();
    trial = accepted.offset();
    damping.reset(1e-3);
    return null;
  }

  @Override
  public double price(int link) {
    return anchor.values()[link] + accepted.offset()[link];
  }

  @Override
  public double residual() {
    return accepted.residual();
  }

  @Override
  public boolean fills(int link) {
    return accepted.slack()[link] <= tolerance * links.capacity[link];
  }

  @Override
  public Step.Settlement settlement(int level, int @Nullable [] unnamed) {
    return new Step.Settlement(level, unnamed, accepted.offset(), links.scales(accepted.load()));
  }
}
