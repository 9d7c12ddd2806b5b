package dev.weir.allocation.internal.interior;

import dev.weir.model.Source;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Which links a level's routes cross. A bundle is some sources with the same open routes, which are
 * summed before any link is touched. Its links fall into a few classes by the routes that cross
 * them, so the arithmetic is done for each class and only the adding for each link.
 */
public final class Bundles {
  /**
   * The low bits of an entry hold its class. There are no more classes than the level has links.
   */
  private static final int CLASS_BITS = 14;

  private static final int CLASS = (1 << CLASS_BITS) - 1;

  private final int linkCount;
  private int size;
  private int[] widths = new int[16];
  private int[] linkStarts = new int[17];
  private int[] classStarts = new int[17];

  /** For each bundle, its links in rising order, each with its class. */
  private int[] entries = new int[64];

  /** For each class, a bit for each route that crosses its links. */
  private int[] masks = new int[64];

  private double[] byClass = new double[64];
  private double[] classPairs = new double[64];
  private final double[] pulled = new double[2 * Source.MAX_ROUTES];

  public Bundles(int linkCount) {
    this.linkCount = linkCount;
  }

  int size() {
    return size;
  }

  int linkCount() {
    return linkCount;
  }

  int width(int bundle) {
    return widths[bundle];
  }

  /** Starts a bundle with so many routes. */
  void add(int width) {
    widths = IntArrays.grow(widths, size + 1);
    linkStarts = IntArrays.grow(linkStarts, size + 2);
    classStarts = IntArrays.grow(classStarts, size + 2);
    widths[size++] = width;
    linkStarts[size] = linkStarts[size - 1];
    classStarts[size] = classStarts[size - 1];
  }

  /** Gives the last bundle a link, with a bit for each of its routes that crosses the link. */
  public void cross(int link, int routes) {
    int first = classStarts[size - 1];
    int found = first;
    while (found < classStarts[size] && masks[found] != routes) {
      found++;
    }
    if (found == classStarts[size]) {
      masks = IntArrays.grow(masks, ++classStarts[size]);
      masks[found] = routes;
      byClass = DoubleArrays.grow(byClass, found - first + 1);
    }
    int entry = link << CLASS_BITS | (found - first);
    int at = linkStarts[size]++;
    entries = IntArrays.grow(entries, at + 1);
    for (; at > linkStarts[size - 1] && entries[at - 1] > entry; at--) {
      entries[at] = entries[at - 1];
    }
    entries[at] = entry;
  }

  /**
   * Sums a value over the links of each route, but for the links that all routes share. Returns the
   * sum over those, since adding it would cost the routes' differences their digits.
   */
  double gather(int bundle, double[] byLink, double[] byRoute) {
    int first = classStarts[bundle];
    int classes = classStarts[bundle + 1] - first;
    double[] sums = byClass;
    for (int c = 0; c < classes; c++) {
      sums[c] = 0;
    }
    for (int at = linkStarts[bundle], end = linkStarts[bundle + 1]; at < end; at++) {
      sums[entries[at] & CLASS] += byLink[entries[at] >>> CLASS_BITS];
    }
    int width = widths[bundle];
    for (int route = 0; route < width; route++) {
      byRoute[route] = 0;
    }
    double shared = 0;
    for (int c = 0; c < classes; c++) {
      int mask = masks[first + c];
      if (mask == (1 << width) - 1) {
        shared = sums[c];
        continue;
      }
      for (; mask != 0; mask &= mask - 1) {
        byRoute[Integer.numberOfTrailingZeros(mask)] += sums[c];
      }
    }
    return shared;
  }

  /** Adds each route's value to its links. */
  void spread(int bundle, double[] byRoute, double[] byLink) {
    int first = classStarts[bundle];
    double[] sums = byClass;
    for (int c = first; c < classStarts[bundle + 1]; c++) {
      sums[c - first] = sum(masks[c], byRoute, 0);
    }
    for (int at = linkStarts[bundle], end = linkStarts[bundle + 1]; at < end; at++) {
      byLink[entries[at] >>> CLASS_BITS] += sums[entries[at] & CLASS];
    }
  }

  /** Adds a value to each link of the bundle, once. */
  void addToAll(int bundle, double value, double[] byLink) {
    for (int at = linkStarts[bundle]; at < linkStarts[bundle + 1]; at++) {
      byLink[entries[at] >>> CLASS_BITS] += value;
    }
  }

  /** Lowers each link of the bundle to a value. */
  void lowerAll(int bundle, double value, double[] byLink) {
    for (int at = linkStarts[bundle]; at < linkStarts[bundle + 1]; at++) {
      int link = entries[at] >>> CLASS_BITS;
      byLink[link] = Math.min(byLink[link], value);
    }
  }

  /** Returns the least value among the links of one route. */
  double least(int bundle, int route, double[] byLink) {
    double least = Double.POSITIVE_INFINITY;
    for (int at = linkStarts[bundle]; at < linkStarts[bundle + 1]; at++) {
      if ((masks[classStarts[bundle] + (entries[at] & CLASS)] >> route & 1) != 0) {
        least = Math.min(least, byLink[entries[at] >>> CLASS_BITS]);
      }
    }
    return least;
  }

  /**
   * Adds how fast the bundle's load on each link falls with the price of each other.
   *
   * @param shift for each two routes, how fast flow moves between them with their price difference
   * @param shed for each two routes, how fast the flow on one falls with the price of the other
   *     because the rate does
   * @param main the route that gives way most easily. Its shifts dwarf the others, so sums are
   *     taken over the side that it is not on
   */
  void addPairs(int bundle, double[] shift, double[] shed, int main, double[] triangle) {
    int first = classStarts[bundle];
    int classes = classStarts[bundle + 1] - first;
    int width = widths[bundle];
    int all = (1 << width) - 1;
    classPairs = DoubleArrays.grow(classPairs, classes * classes, 0);
    double[] table = classPairs;
    for (int a = 0; a < classes; a++) {
      pull(masks[first + a], width, shift, shed);
      for (int b = 0; b <= a; b++) {
        int mask = masks[first + b];
        double moved =
            (mask >> main & 1) == 0 ? sum(mask, pulled, 0) : -sum(all & ~mask, pulled, 0);
        double entry = moved + sum(mask, pulled, width);
        table[a * classes + b] = entry;
        table[b * classes + a] = entry;
      }
    }
    scatter(linkStarts[bundle], linkStarts[bundle + 1], classes, triangle);
  }

  /** Finds what each route loses, by shifting and by shedding, to a price on a class of links. */
  private void pull(int mask, int width, double[] shift, double[] shed) {
    for (int route = 0; route < width; route++) {
      boolean priced = (mask >> route & 1) != 0;
      int others = priced ? ~mask & ((1 << width) - 1) : mask;
      double moved = sum(others, shift, route * width);
      pulled[route] = priced ? moved : -moved;
      pulled[width + route] = sum(mask, shed, route * width);
    }
  }

  private void scatter(int from, int to, int classes, double[] triangle) {
    double[] table = classPairs;
    for (int i = from; i < to; i++) {
      int link = entries[i] >>> CLASS_BITS;
      int row = link * (link + 1) / 2;
      int tableRow = (entries[i] & CLASS) * classes;
      for (int j = from; j <= i; j++) {
        triangle[row + (entries[j] >>> CLASS_BITS)] += table[tableRow + (entries[j] & CLASS)];
      }
    }
  }

  private static double sum(int mask, double[] values, int offset) {
    double sum = 0;
    for (int left = mask; left != 0; left &= left - 1) {
      sum += values[offset + Integer.numberOfTrailingZeros(left)];
    }
    return sum;
  }
}
