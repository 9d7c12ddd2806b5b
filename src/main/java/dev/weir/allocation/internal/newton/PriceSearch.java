package dev.weir.allocation.internal.newton;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.oneroute.LevelLinks;
import dev.weir.allocation.internal.oneroute.LevelSearch;
import dev.weir.allocation.internal.oneroute.StallDetector;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.OneRouteQuery;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.model.Status;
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
 */
public final class PriceSearch implements LevelSearch {
  private final Tasks tasks;
  private final Budget budget;

  private final LevelLinks links;
  private final double tolerance;
  private final StartingPrices start;
  private final Anchor anchor;
  private final Damping damping;
  private final StallDetector stall = new StallDetector();

  private PricePoint accepted;
  private OneRouteReply.@Nullable Answer answer;
  private int rounds;

  /** Starts from the warm prices, where a link that has none holds NaN. */
  public PriceSearch(
      Tasks tasks, Budget budget, LevelLinks links, double[] warmPrices, double tolerance) {
    this.tasks = tasks;
    this.budget = budget;
    this.links = links;
    this.tolerance = tolerance;
    start = new StartingPrices(links, warmPrices);
    anchor = new Anchor(links.size);
    damping = new Damping(links.size);
    accepted = PricePoint.of(links, anchor, new double[links.size], links.wanted, tolerance);
  }

  @Override
  public Status run() {
    accepted = quote(start.first());
    if (start.isWarm()) {
      damping.reset(Math.min(accepted.residual(), 1) * 1e-2);
    }
    while (!(accepted.residual() <= tolerance)) {
      if (budget.isSpent()) {
        return Status.ROUND_LIMIT;
      } else if (start.hasFailed(accepted, rounds) && !anchor.hasMoved()) {
        damping.reset(1);
        stall.reset();
        accepted = quote(start.cold());
      } else if (start.isRescaling()) {
        accepted = quote(start.rescale(accepted));
      } else if (stall.isStuck(accepted.residual()) || !(step() || reanchor())) {
        return Status.STALLED;
      }
    }
    return Status.OPTIMAL;
  }

  /** One round: asks the sources what they send at these prices. */
  private PricePoint quote(double[] prices) {
    answer =
        tasks.ask(
            new OneRouteQuery.Quote(
                links.level,
                links.takeUnnamed(),
                anchor.takeIfNew(),
                prices,
                !start.isRescaling()));
    PricePoint point = PricePoint.of(links, anchor, prices, answer.load(), tolerance);
    rounds++;
    budget.count(point.residual());
    return point;
  }

  /** Takes a Newton step. Returns false if the prices have too few digits left for one. */
  private boolean step() {
    double[] offset = accepted.offset();
    double[] slack = accepted.slack();
    double residual = accepted.residual();
    QuadraticModel model =
        new QuadraticModel(requireNonNull(answer), anchor.plus(offset), slack, links.capacity);
    if (anchor.canMove() && model.noise(offset) > Math.max(residual, tolerance) / 100) {
      return false;
    }
    double accuracy = Math.max(residual * Math.min(residual, 0.03), tolerance / 10);
    do {
      double[] step = model.minimize(damping.values(), accuracy);
      LineSearch line = new LineSearch(anchor.values(), offset, step, slack, model.predict(step));
      if (line.descends()) {
        follow(line);
        return true;
      }
      accuracy /= 10;
    } while (damping.raise());
    return false;
  }

  /** Moves along a step as far as it pays, unless the budget ends first. */
  private void follow(LineSearch line) {
    PricePoint tried = quote(line.trial());
    while (!(tried.residual() <= tolerance)) {
      if (line.accepts(tried.slack())) {
        damping.adapt(line, accepted.slack(), accepted.residual(), links.capacity);
        break;
      }
      if (budget.isSpent()) {
        return;
      }
      tried = quote(line.trial());
    }
    accepted = tried;
  }

  /** Goes on in differences from the present prices, if the anchor may still move. */
  private boolean reanchor() {
    if (!anchor.canMove()) {
      return false;
    }
    anchor.moveBy(accepted.offset());
    damping.reset(1e-3);
    accepted = quote(new double[links.size]);
    return true;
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
  public OneRouteQuery.Settlement settlement() {
    return links.settlement(accepted.offset(), accepted.load());
  }
}
