package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.table.RouteSet;
import dev.weir.allocation.internal.table.Split;
import java.util.Arrays;
import java.util.List;

/**
 * Puts sources back on their splits of the last solve, since moving traffic reorders packets. A
 * source may go back if its rate is the same and the routes that it used are still among the best.
 * The links then refuse what would overload them or leave a full one with room.
 */
final class CalmSplits {
  private final Flows flows;
  private final double noise;
  private final double[] solved;
  private final double[] solvedRates;
  private final boolean[] kept;

  CalmSplits(Flows flows, double noise) {
    this.flows = flows;
    this.noise = noise;
    solved = flows.flow.clone();
    solvedRates = flows.rate.clone();
    kept = new boolean[flows.size];
    for (int source = 0; source < flows.size; source++) {
      Split last = flows.table.split(flows.slot[source]);
      if (last != null && hasSameRate(source, last.rate)) {
        kept[source] = restore(source, last);
        if (!kept[source]) {
          undo(source);
        }
      }
    }
  }

  private boolean hasSameRate(int source, double last) {
    int slot = flows.slot[source];
    double rate = flows.rate[source];
    double ceiling = flows.table.ceiling.at(slot);
    double owed = Math.min(rate, Math.min(flows.table.demand.at(slot), ceiling));
    boolean met = owed == flows.table.demand.at(slot) || owed == ceiling;
    return Math.abs(last - rate) <= noise * rate
        && last <= ceiling
        && !(met && last < owed * (1 - 1e-9));
  }

  private boolean restore(int source, Split last) {
    RouteSet set = flows.table.set(flows.slot[source]);
    List<List<String>> routes = set == null ? List.of() : set.routes;
    boolean same = routes.equals(last.routes);
    Arrays.fill(flows.flow, flows.first[source], flows.first[source + 1], 0);
    for (int old = 0; old < last.flows.length; old++) {
      if (last.flows[old] > 0) {
        int route = same ? old : last.routes.isEmpty() ? -1 : routes.indexOf(last.routes.get(old));
        if (route < 0 || (flows.open[source] >> route & 1) == 0) {
          return false;
        }
        flows.flow[flows.first[source] + route] += last.flows[old];
      }
    }
    flows.rate[source] = last.rate;
    return true;
  }

  private void undo(int source) {
    kept[source] = false;
    System.arraycopy(
        solved, flows.first[source], flows.flow, flows.first[source], flows.width(source));
    flows.rate[source] = solvedRates[source];
  }

  /** Gives the new split to each source whose old one puts another load on one of these links. */
  void refuse(boolean[] links, boolean firm) {
    for (int source = 0; source < flows.size; source++) {
      double allowed = firm ? 0 : noise * flows.rate[source];
      for (int at = flows.firstLink(source); kept[source] && at < flows.endLink(source); at++) {
        int routes = flows.choices.masks[at];
        if (links[flows.choices.links[at]]
            && Math.abs(flows.sum(source, routes, flows.flow) - flows.sum(source, routes, solved))
                > allowed) {
          undo(source);
        }
      }
    }
  }

  boolean isKept(int source) {
    return kept[source];
  }
}
