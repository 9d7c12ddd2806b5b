package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.table.RouteSet;
import dev.weir.allocation.internal.table.SourceTable;

/**
 * A task's sources with the flows that the levels so far have given them, in the order of their
 * choices of routes. The flows are always within capacity.
 */
final class Flows {
  final SourceTable table;
  final RouteChoices choices;
  final int linkCount;
  final int size;
  final int[] slot;
  final int[] choice;

  /** Where each source's flows begin, and where the last one's end. */
  final int[] first;

  final double[] flow;
  final double[] rate;

  /** A bit for each route that some best answer of the levels so far uses. */
  final int[] open;

  /** Whether an open route crosses a full link, so that the rate can never grow. */
  final boolean[] blocked;

  Flows(SourceTable table, double[] bounds) {
    this.table = table;
    linkCount = bounds.length;
    choices = new RouteChoices(table.routes, bounds);
    int[] choiceOf = choose();
    int[] next = new int[choices.size + 1];
    for (int found : choiceOf) {
      next[found + 1] += found < 0 ? 0 : 1;
    }
    for (int at = 0; at < choices.size; at++) {
      next[at + 1] += next[at];
    }
    size = next[choices.size];
    slot = new int[size];
    choice = new int[size];
    for (int own = 0; own < choiceOf.length; own++) {
      if (choiceOf[own] >= 0) {
        choice[next[choiceOf[own]]] = choiceOf[own];
        slot[next[choiceOf[own]]++] = own;
      }
    }
    first = new int[size + 1];
    open = new int[size];
    for (int source = 0; source < size; source++) {
      first[source + 1] = first[source] + choices.width(choice[source]);
      open[source] = choices.usable[choice[source]];
    }
    flow = new double[first[size]];
    rate = new double[size];
    blocked = new boolean[size];
  }

  /** Returns each slot's choice, or -1 if it is vacant. */
  private int[] choose() {
    int[] ofRoute = new int[table.routes.size()];
    int[] ofSet = new int[table.size];
    int[] choiceOf = new int[table.size];
    for (int own = 0; own < table.size; own++) {
      RouteSet set = table.set(own);
      int[] known = set == null ? ofRoute : ofSet;
      int key = set == null ? table.route[own] : set.place;
      if (key != SourceTable.VACANT && known[key] == 0) {
        known[key] = 1 + choices.add(set == null ? new int[] {key} : set.numbers);
      }
      choiceOf[own] = key == SourceTable.VACANT ? -1 : known[key] - 1;
    }
    return choiceOf;
  }

  int firstLink(int source) {
    return choices.firstLink[choice[source]];
  }

  int endLink(int source) {
    return choices.firstLink[choice[source] + 1];
  }

  int width(int source) {
    return first[source + 1] - first[source];
  }

  /** Returns a loose bound on the flow of a route. */
  double bound(int source, int route) {
    return choices.bound[choices.firstRoute[choice[source]] + route];
  }

  /** Returns the sum of a source's values on the routes that have a bit. */
  double sum(int source, int routes, double[] values) {
    double sum = 0;
    for (int left = routes; left != 0; left &= left - 1) {
      sum += values[first[source] + Integer.numberOfTrailingZeros(left)];
    }
    return sum;
  }

  /** Returns a bit for each route of a source on which a value is above 0. */
  int carrying(int source, double[] values) {
    int routes = 0;
    for (int k = 0; k < width(source); k++) {
      routes |= values[first[source] + k] > 0 ? 1 << k : 0;
    }
    return routes;
  }

  /** Returns the load on each link, if the routes carry these values. */
  double[] loads(double[] values) {
    double[] loads = new double[linkCount];
    for (int source = 0; source < size; source++) {
      addLoad(source, values, loads);
    }
    return loads;
  }

  void addLoad(int source, double[] values, double[] loads) {
    int used = carrying(source, values);
    for (int at = firstLink(source), end = used == 0 ? 0 : endLink(source); at < end; at++) {
      loads[choices.links[at]] += sum(source, choices.masks[at] & used, values);
    }
  }

  /** Scales each of a source's values by the least scale on its route. Tells if any fell. */
  boolean scale(int source, double[] scales, double[] values) {
    boolean fell = false;
    for (int left = carrying(source, values); left != 0; left &= left - 1) {
      double least = 1;
      for (int at = firstLink(source); at < endLink(source); at++) {
        if (scales[choices.links[at]] < least && (choices.masks[at] & left & -left) != 0) {
          least = scales[choices.links[at]];
        }
      }
      values[first[source] + Integer.numberOfTrailingZeros(left)] *= least;
      fell |= least < 1;
    }
    return fell;
  }

  /** Gives a source a rate, in the proportions of its present flows. */
  void setRate(int source, double value) {
    double total = sum(source, open[source], flow);
    for (int at = first[source]; at < first[source + 1]; at++) {
      flow[at] = total > 0 ? flow[at] / total * value : 0;
    }
    rate[source] = total > 0 ? value : 0;
  }

  /** Tells whether a source has flow on one of the marked links. */
  boolean usesAny(int source, boolean[] links) {
    int used = carrying(source, flow);
    for (int at = firstLink(source); at < endLink(source); at++) {
      if (links[choices.links[at]] && (choices.masks[at] & used) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Closes the routes over full links that a source has no part in, and sees if it is blocked. */
  void meetFullLinks(int source, boolean[] full) {
    int used = carrying(source, flow);
    for (int at = firstLink(source); at < endLink(source); at++) {
      if (full[choices.links[at]]) {
        boolean uses = (choices.masks[at] & used) != 0;
        blocked[source] |= uses;
        open[source] &= uses ? ~0 : ~choices.masks[at];
      }
    }
  }
}
