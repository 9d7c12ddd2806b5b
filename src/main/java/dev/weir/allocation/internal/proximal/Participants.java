package dev.weir.allocation.internal.proximal;

import dev.weir.allocation.internal.table.RouteTree;

/**
 * The sources of one task that take part in a search, with their open routes, as packed arrays. One
 * whose lowest and highest rates are equal only chooses among its routes.
 */
public final class Participants {
  public final int size;

  /** Where each participant's routes begin, and where the last one's end. */
  public final int[] first;

  public final double[] lowest;
  public final double[] highest;

  /** For a participant to which more rate is worth nothing, a typical rate; otherwise 0. */
  public final double[] spare;

  /** The rates at the centre. */
  public final double[] rate;

  /** The number of each route in the task's table. */
  public final int[] route;

  /** About the capacity of each route's narrowest link. */
  public final double[] width;

  /** What a route costs beside the prices of its links. */
  public final double[] cost;

  /** The flows at the centre. */
  public final double[] flow;

  public Participants(int size, int routes) {
    this.size = size;
    first = new int[size + 1];
    lowest = new double[size];
    highest = new double[size];
    spare = new double[size];
    rate = new double[size];
    route = new int[routes];
    width = new double[routes];
    cost = new double[routes];
    flow = new double[routes];
  }

  public boolean isFixed(int participant) {
    return lowest[participant] == highest[participant];
  }

  /** Tells whether a {@link Valuation} decides the rate of a participant. */
  public boolean isValued(int participant) {
    return !isFixed(participant) && spare[participant] == 0;
  }

  /** Returns about the most that a participant's routes could carry. */
  public double reach(int participant) {
    double sum = 0;
    for (int at = first[participant]; at < first[participant + 1]; at++) {
      sum += width[at];
    }
    return sum;
  }

  /** Gives a participant a rate, split as its flows are, or else on its first route. */
  public void setRate(int participant, double value) {
    double total = 0;
    for (int at = first[participant]; at < first[participant + 1]; at++) {
      total += flow[at];
    }
    boolean same = Math.abs(total - value) <= 1e-14 * value;
    for (int at = first[participant]; !same && at < first[participant + 1]; at++) {
      flow[at] = total > 0 ? flow[at] / total * value : at == first[participant] ? value : 0;
    }
    rate[participant] = value;
  }

  /**
   * Moves the flows that are only errors, at most this part of the rate and the route, to the rest.
   */
  public void gather(int participant, double error) {
    for (int at = first[participant]; at < first[participant + 1]; at++) {
      flow[at] = flow[at] > error * Math.min(rate[participant], width[at]) ? flow[at] : 0;
    }
    setRate(participant, rate[participant]);
  }

  /** Divides an amount among a participant's routes as its rate is divided. */
  public void divide(int participant, double amount, double[] parts) {
    parts[first[participant]] = amount;
    for (int at = first[participant]; rate[participant] > 0 && at < first[participant + 1]; at++) {
      parts[at] = flow[at] / rate[participant] * amount;
    }
  }

  /** Returns the load on each link if the routes carry these values, or 0 for those below 0. */
  public double[] loads(RouteTree tree, double[] values) {
    double[] byRoute = tree.zeros();
    for (int at = 0; at < values.length; at++) {
      byRoute[route[at]] += values[at] > 0 ? values[at] : 0;
    }
    return tree.spread(byRoute);
  }
}
