package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.table.RouteTree;
import dev.weir.allocation.internal.table.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A level's sources, packed by route for its rounds. This is the kernel of a solve. */
public final class PackedLevel {
  private final Level level;
  private final LevelRoutes groups;
  private final Workspace workspace;
  private final int linkCount;

  /** Gain, base and headroom of each source, from {@code 3 * starts[group]} on. */
  private final double[] terms;

  private final int[] starts;
  private final double[] leastReach;
  private final double[] mostReach;
  private final double[] held;
  private final double[] anchors;
  private final double[] prices;

  /**
   * A group's t is {@code coarse + fine}. Once prices are anchored, the coarse part and its
   * rounding stay the same in every round, so the fine part can place a rate far below its demand.
   */
  private final double[] coarse;

  private final double[] fine;

  /** Under max-min, the link that limits each group. */
  private final int[] limiters;

  public PackedLevel(Level level, RouteTree routes, int[] links, Workspace workspace) {
    this.level = level;
    this.workspace = workspace;
    linkCount = links.length;
    groups = new LevelRoutes(level, routes, links, workspace);
    int size = groups.size();
    starts = new int[size + 1];
    for (int route = 0; route < routes.table().size(); route++) {
      int group = groups.groupOf(route);
      if (group >= 0) {
        starts[group + 1] += level.membersOn(route);
      }
    }
    for (int group = 0; group < size; group++) {
      starts[group + 1] += starts[group];
    }
    terms = workspace.terms(3 * starts[size]);
    leastReach = new double[size];
    mostReach = new double[size];
    held = new double[size];
    anchors = new double[size];
    prices = new double[size];
    coarse = new double[size];
    fine = new double[size];
    int[] next = starts.clone();
    for (int member = 0; member < level.size(); member++) {
      pack(level.slot(member), next);
    }
    limiters = new int[level.isWater() ? size : 0];
    for (int group = 0; group < size && !level.isWater(); group++) {
      measure(group);
    }
  }

  private void pack(int slot, int[] next) {
    int group = groups.groupOf(level.route(slot));
    if (group >= 0) {
      int at = 3 * next[group]++;
      terms[at] = level.gain(slot);
      terms[at + 1] = level.base(slot);
      terms[at + 2] = level.headroom(slot);
    }
  }

  /** Finds a group's slope with all its sources at their floors, and at their ceilings. */
  private void measure(int group) {
    double alpha = level.alpha();
    for (int at = 3 * starts[group]; at < 3 * starts[group + 1]; at += 3) {
      if (level.isSharing()) {
        double low = -terms[at + 1];
        double high = low + terms[at + 2];
        held[group] += low;
        leastReach[group] += low * Vectors.power(low / terms[at], alpha) / alpha;
        mostReach[group] += high * Vectors.power(high / terms[at], alpha) / alpha;
      } else {
        mostReach[group] += terms[at];
      }
    }
  }

  /** The gradient stage: turns the prices of links into what each route wishes. */
  public void price(double @Nullable [] anchor, double[] linkPrices) {
    if (level.isWater()) {
      groups.lowest(linkPrices, limiters);
      Arrays.setAll(fine, group -> linkPrices[limiters[group]]);
      return;
    }
    if (anchor != null) {
      groups.sum(anchor, anchors);
    }
    groups.sum(linkPrices, prices);
    for (int group = 0; group < prices.length; group++) {
      price(group, anchors[group], prices[group]);
    }
  }

  private void price(int group, double anchor, double difference) {
    double price = Math.max(anchor + difference, 0);
    prices[group] = price;
    if (!level.isSharing()) {
      coarse[group] = -anchor;
      fine[group] = -difference;
    } else if (Math.abs(difference) < anchor / 2) {
      coarse[group] = Vectors.power(1 / anchor, 1 / level.alpha());
      fine[group] = coarse[group] * Math.expm1(-Math.log1p(difference / anchor) / level.alpha());
    } else {
      coarse[group] = 0;
      fine[group] = Vectors.power(1 / price, 1 / level.alpha());
    }
  }

  /** The projection stage: clamps each wish, and sums by link. */
  public StepReply.Answer answer(boolean coupled) {
    double[] sums = new double[3 * groups.size()];
    double[] slopes = new double[groups.size()];
    for (int group = 0; group < slopes.length; group++) {
      if (starts[group] < starts[group + 1]) {
        slopes[group] = answer(group, sums);
      }
    }
    double[] byLink = groups.spreadThree(sums);
    double[] load = new double[linkCount];
    double[] slope = new double[linkCount];
    double[] reach = new double[linkCount];
    for (int link = 0; link < linkCount; link++) {
      load[link] = byLink[3 * link];
      slope[link] = byLink[3 * link + 1];
      reach[link] = byLink[3 * link + 2];
    }
    return new StepReply.Answer(
        load, slope, reach, coupled ? groups.couple(slopes, workspace) : null);
  }

  /** Puts a group's load, slope and reach side by side in the sums, and returns its slope. */
  private double answer(int group, double[] sums) {
    double coarsePart = coarse[group];
    double finePart = fine[group];
    double load = 0;
    double slope = 0;
    for (int at = 3 * starts[group], end = 3 * starts[group + 1]; at < end; at += 3) {
      double gain = terms[at];
      double wish = (gain * coarsePart + terms[at + 1]) + gain * finePart;
      if (wish > terms[at + 2]) {
        load += terms[at + 2];
      } else if (wish > 0) {
        load += wish;
        slope += gain;
      }
    }
    double reach = mostReach[group];
    if (level.isSharing() && prices[group] > 0) {
      double perPrice = 1 / (level.alpha() * prices[group]);
      slope = slope > 0 ? slope * (coarsePart + finePart) * perPrice : 0;
      reach = Math.min(reach, Math.max((load + held[group]) * perPrice, leastReach[group]));
    }
    sums[3 * group] = load;
    sums[3 * group + 1] = slope;
    sums[3 * group + 2] = reach;
    return slope;
  }

  public boolean isWater() {
    return level.isWater();
  }

  /**
   * The projection stage under max-min: clamps each wish, and sums by link and by limiting link.
   */
  public StepReply.Flooded flood() {
    double[] loads = new double[limiters.length];
    double[] weights = new double[limiters.length];
    double[] wakes = Vectors.filled(linkCount, Double.POSITIVE_INFINITY);
    for (int group = 0; group < loads.length; group++) {
      flood(group, loads, weights, wakes);
    }
    return groups.byLimiter(limiters, loads, weights, wakes);
  }

  private void flood(int group, double[] loads, double[] weights, double[] wakes) {
    double height = fine[group];
    double load = 0;
    double weight = 0;
    boolean sleeps = false;
    for (int at = 3 * starts[group], end = 3 * starts[group + 1]; at < end; at += 3) {
      double wish = terms[at + 1] + terms[at] * height;
      if (wish > terms[at + 2]) {
        load += terms[at + 2];
      } else if (wish > 0) {
        load += wish;
        weight += terms[at];
      } else {
        sleeps = true;
      }
    }
    loads[group] = load;
    weights[group] = weight;
    for (int at = 3 * starts[group]; sleeps && weight == 0 && at < 3 * starts[group + 1]; at += 3) {
      if (terms[at + 1] + terms[at] * height <= 0) {
        wakes[limiters[group]] = Math.min(wakes[limiters[group]], -terms[at + 1] / terms[at]);
      }
    }
  }

  /** Gives each source its wish at the last prices, scaled to fit, and adds that to its route. */
  public void settle(double[] linkScales, double[] routeLoads) {
    double[] scales = groups.least(linkScales);
    for (int member = 0; member < level.size(); member++) {
      settle(level.slot(member), scales, routeLoads);
    }
  }

  private void settle(int slot, double[] scales, double[] routeLoads) {
    int route = level.route(slot);
    int group = groups.groupOf(route);
    double amount = level.headroom(slot);
    if (group >= 0) {
      double gain = level.gain(slot);
      double wish = (gain * coarse[group] + level.base(slot)) + gain * fine[group];
      amount = wish > 0 ? Math.min(wish, amount) * scales[group] : 0;
    }
    level.raise(slot, amount);
    routeLoads[route] += amount;
  }
}
