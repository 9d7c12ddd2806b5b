package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.table.RouteSet;
import dev.weir.allocation.internal.table.Split;
import java.util.Arrays;
import java.util.List;

/**
 * The flows of the last solve, on the routes that the sources have now. A solve starts from them,
 * and keeps to them where it can, since moving traffic reorders packets.
 */
final class PublishedSplits {
  private final Flows flows;
  private final double[] flow;

  PublishedSplits(Flows flows) {
    this.flows = flows;
    flow = new double[flows.table.splits.length > 0 ? flows.flow.length : 0];
    for (int slot = 0; slot < Math.min(flows.size, flows.table.splits.length); slot++) {
      Split last = flows.table.splits[slot];
      List<List<String>> routes = routesOf(slot);
      boolean same = last != null && routes.equals(last.routes);
      for (int old = 0; last != null && old < last.flows.length; old++) {
        int now = same ? old : last.routes.isEmpty() ? -1 : routes.indexOf(last.routes.get(old));
        if (now >= 0) {
          flow[flows.first[slot] + now] += last.flows[old];
        }
      }
    }
  }

  private List<List<String>> routesOf(int slot) {
    RouteSet set = flows.table.set(slot);
    return set == null ? List.of() : set.routes;
  }

  /** Returns a source's last rate, or NaN if it has had none. */
  double rate(int slot) {
    Split last = flows.table.split(slot);
    return last == null ? Double.NaN : last.rate;
  }

  /**
   * Copies a source's last flows on its open routes to consecutive places, and returns the part of
   * its last rate that they lack.
   */
  double copyOpen(int slot, double[] target, int from) {
    double lost = rate(slot);
    int at = from;
    for (int left = flows.open[slot]; left != 0; left &= left - 1) {
      target[at] = flow[flows.first[slot] + Integer.numberOfTrailingZeros(left)];
      lost -= target[at++];
    }
    return lost > 1e-12 * rate(slot) ? lost : 0;
  }

  /** Leaves the present flows in the table, with these rates. */
  void replace(double[] rates) {
    Split[] splits = new Split[flows.size];
    for (int slot = 0; slot < flows.size; slot++) {
      if (flows.first[slot + 1] > flows.first[slot]) {
        double[] own = Arrays.copyOfRange(flows.flow, flows.first[slot], flows.first[slot + 1]);
        splits[slot] = new Split(routesOf(slot), rates[slot], own);
        Split last = flows.table.split(slot);
        if (last != null && Math.abs(last.rate - rates[slot]) <= 1e-8 * last.rate) {
          splits[slot].bottleneck = last.bottleneck;
        }
      }
    }
    flows.table.splits = splits;
  }
}
