package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Coupling;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.allocation.internal.table.LevelRoutes;
import dev.weir.allocation.internal.table.Workspace;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A level's sources, packed by route for its rounds. This is the kernel of a solve. */
public final class PackedLevel {
  private final Level level;
  private final LevelRoutes groups;
  private final GroupPairs pairs;
  private final int[] links;

  /** How many members each route has, and how many of its group's come before them. */
  private final int[] counts;

  private final int[] offsets;

  /** Gain, base and headroom of each source, from {@code 3 * starts[group]} on. */
  private final double[] terms;

  /** The slot of each source, from {@code starts[group]} on. */
  private final int[] members;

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

  private final double[] loads;
  private final double[] slopes;
  private final double[] spreadSlopes;
  private final double[] reaches;

  /** Under max-min, the link that limits each group. */
  private final int[] limiters;

  PackedLevel(Level level, int[] links, Workspace workspace) {
    this.level = level;
    this.links = links;
    groups = new LevelRoutes(level.routes(), route -> level.membersOn(route) > 0, links, workspace);
    pairs = new GroupPairs(groups, links.length, workspace);
    int size = groups.size();
    starts = new int[size + 1];
    counts = new int[level.routes().table().size()];
    offsets = new int[counts.length];
    for (int route = 0; route < counts.length; route++) {
      int group = groups.groupOf(route);
      counts[route] = level.membersOn(route);
      if (group >= 0) {
        offsets[route] = starts[group + 1];
        starts[group + 1] += counts[route];
      }
    }
    for (int group = 0; group < size; group++) {
      starts[group + 1] += starts[group];
    }
    terms = workspace.terms(3 * starts[size]);
    members = workspace.members(starts[size]);
    leastReach = new double[size];
    mostReach = new double[size];
    held = new double[size];
    anchors = new double[size];
    prices = new double[size];
    coarse = new double[size];
    fine = new double[size];
    loads = new double[size];
    slopes = new double[level.isWater() ? 0 : size];
    spreadSlopes = new double[slopes.length];
    reaches = new double[slopes.length];
    limiters = new int[level.isWater() ? size : 0];
    BitSet all = level.takeGathered();
    all.set(0, counts.length);
    pack(all);
  }

  /** Readies this for a new search. That fails if the links differ, or a route's count does. */
  boolean patch(int[] newLinks) {
    BitSet gathered = level.takeGathered();
    if (!Arrays.equals(links, newLinks)
        || gathered.stream().anyMatch(route -> counts[route] != level.membersOn(route))) {
      return false;
    }
    pack(gathered);
    Arrays.fill(anchors, 0);
    return true;
  }

  private void pack(BitSet routes) {
    boolean[] packed = new boolean[groups.size()];
    for (int route = routes.nextSetBit(0); route >= 0; route = routes.nextSetBit(route + 1)) {
      int group = groups.groupOf(route);
      if (group >= 0 && counts[route] > 0) {
        level.writeMembers(route, members, terms, starts[group] + offsets[route]);
        packed[group] = true;
      }
    }
    for (int group = 0; group < packed.length && !level.isWater(); group++) {
      if (packed[group]) {
        measure(group);
      }
    }
  }

  /** Finds a group's slope with all its sources at their floors, and at their ceilings. */
  private void measure(int group) {
    double alpha = level.alpha();
    held[group] = 0;
    leastReach[group] = 0;
    mostReach[group] = 0;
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
  public OneRouteReply.Answer answer(boolean coupled) {
    for (int group = 0; group < slopes.length; group++) {
      answer(group, coupled);
    }
    if (!coupled) {
      double[] none = {};
      return new OneRouteReply.Answer(groups.spread(loads), none, none, new Coupling[0]);
    }
    System.arraycopy(slopes, 0, spreadSlopes, 0, slopes.length);
    double[] slope = groups.spread(spreadSlopes);
    Coupling[] couplings = {pairs.couple(slopes, spreadSlopes)};
    return new OneRouteReply.Answer(groups.spread(loads), slope, groups.spread(reaches), couplings);
  }

  /** Finds a group's load, and if asked its slope and reach. */
  private void answer(int group, boolean coupled) {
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
    loads[group] = load;
    if (!coupled) {
      return;
    }
    double reach = mostReach[group];
    if (level.isSharing() && prices[group] > 0) {
      double perPrice = 1 / (level.alpha() * prices[group]);
      slope = slope > 0 ? slope * (coarsePart + finePart) * perPrice : 0;
      reach = Math.min(reach, Math.max((load + held[group]) * perPrice, leastReach[group]));
    }
    reaches[group] = reach;
    slopes[group] = slope;
  }

  /**
   * The projection stage under max-min: clamps each wish, and sums by link and by limiting link.
   */
  public OneRouteReply.WaterAnswer answerWater() {
    double[] weights = new double[limiters.length];
    double[] nextRise = Vectors.filled(links.length, Double.POSITIVE_INFINITY);
    for (int group = 0; group < loads.length; group++) {
      answerWater(group, weights, nextRise);
    }
    return new OneRouteReply.WaterAnswer(
        groups.spread(loads), nextRise, groups.byLimiter(limiters, weights));
  }

  private void answerWater(int group, double[] weights, double[] nextRise) {
    double height = fine[group];
    double load = 0;
    double weight = 0;
    boolean onFloor = false;
    for (int at = 3 * starts[group], end = 3 * starts[group + 1]; at < end; at += 3) {
      double wish = terms[at + 1] + terms[at] * height;
      if (wish > terms[at + 2]) {
        load += terms[at + 2];
      } else if (wish > 0) {
        load += wish;
        weight += terms[at];
      } else {
        onFloor = true;
      }
    }
    loads[group] = load;
    weights[group] = weight;
    for (int at = 3 * starts[group];
        onFloor && weight == 0 && at < 3 * starts[group + 1];
        at += 3) {
      if (terms[at + 1] + terms[at] * height <= 0) {
        nextRise[limiters[group]] = Math.min(nextRise[limiters[group]], -terms[at + 1] / terms[at]);
      }
    }
  }

  /** Gives each source its wish at the last prices, scaled to fit. */
  public void settle(double[] linkScales) {
    double[] byLink = Vectors.filled(level.routes().table().linkCount(), 1);
    for (int i = 0; i < links.length; i++) {
      byLink[links[i]] = linkScales[i];
    }
    double[] scales = Vectors.filled(counts.length, 1);
    level.routes().lower(scales, byLink);
    for (int route = 0; route < counts.length; route++) {
      int group = groups.groupOf(route);
      if (counts[route] > 0 && group >= 0) {
        grant(route, group, scales[route]);
      } else if (counts[route] > 0) {
        level.grantAll(route);
      }
    }
  }

  private void grant(int route, int group, double scale) {
    double coarsePart = coarse[group];
    double finePart = fine[group];
    double load = 0;
    boolean trimmed = false;
    for (int at = starts[group] + offsets[route], end = at + counts[route]; at < end; at++) {
      double gain = terms[3 * at];
      double headroom = terms[3 * at + 2];
      double wish = (gain * coarsePart + terms[3 * at + 1]) + gain * finePart;
      double amount = wish > 0 ? Math.min(wish, headroom) * scale : 0;
      level.raise(members[at], amount);
      load += amount;
      trimmed |= amount < headroom;
    }
    level.granted(route, load, trimmed);
  }
}
