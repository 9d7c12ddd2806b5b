package dev.weir.allocation.internal.algebra;

import dev.weir.model.Route;
import java.util.Arrays;
import java.util.List;

/**
 * A coupling as the summed slope of each route, for when there are too many link pairs to list.
 *
 * @param starts where each route begins in the links, and where the last one ends
 */
public record RouteCoupling(int[] starts, int[] links, double[] slopes) implements Coupling {
  @Override
  public Coupling restrict(int[] places, int size) {
    int[] keptStarts = new int[starts.length];
    int[] keptLinks = new int[starts[slopes.length] + 1];
    double[] keptSlopes = new double[slopes.length];
    int routes = 0;
    for (int route = 0; route < slopes.length; route++) {
      int end = slopes[route] > 0 ? copy(route, places, keptLinks, keptStarts[routes]) : 0;
      if (end - keptStarts[routes] > 1) {
        keptSlopes[routes++] = slopes[route];
        keptStarts[routes] = end;
      }
    }
    return new RouteCoupling(keptStarts, keptLinks, Arrays.copyOf(keptSlopes, routes)).byLength();
  }

  private int copy(int route, int[] places, int[] target, int from) {
    int end = from;
    for (int k = starts[route]; k < starts[route + 1]; k++) {
      int place = places[links[k]];
      target[end] = place;
      end += ~place >>> 31;
    }
    return end;
  }

  /** With routes of one length side by side, the processor predicts where each loop ends. */
  private RouteCoupling byLength() {
    int[] nextRoute = new int[Route.MAX_LINKS + 2];
    int[] nextLink = new int[Route.MAX_LINKS + 2];
    for (int route = 0; route < slopes.length; route++) {
      nextRoute[starts[route + 1] - starts[route] + 1]++;
    }
    for (int length = 1; length < nextRoute.length; length++) {
      nextLink[length] = nextLink[length - 1] + nextRoute[length] * (length - 1);
      nextRoute[length] += nextRoute[length - 1];
    }
    RouteCoupling sorted =
        new RouteCoupling(
            new int[slopes.length + 1], new int[starts[slopes.length]], new double[slopes.length]);
    for (int route = 0; route < slopes.length; route++) {
      int length = starts[route + 1] - starts[route];
      System.arraycopy(links, starts[route], sorted.links, nextLink[length], length);
      nextLink[length] += length;
      sorted.slopes[nextRoute[length]++] = slopes[route];
      sorted.starts[nextRoute[length]] = nextLink[length];
    }
    return sorted;
  }

  @Override
  public void addProduct(double[] vector, double[] target) {
    for (int route = 0; route < slopes.length; route++) {
      int start = starts[route];
      int end = starts[route + 1];
      double slope = slopes[route];
      double sum = 0;
      for (int k = start; k < end; k++) {
        sum += vector[links[k]];
      }
      for (int k = start; k < end; k++) {
        int link = links[k];
        target[link] += slope * (sum - vector[link]);
      }
    }
  }

  @Override
  public void addTo(double[][] upper, int[] places) {
    for (int route = 0; route < slopes.length; route++) {
      for (int j = starts[route]; j < starts[route + 1]; j++) {
        for (int k = starts[route]; k < j; k++) {
          int one = places[links[j]];
          int other = places[links[k]];
          if (one >= 0 && other >= 0) {
            upper[Math.min(one, other)][Math.max(one, other)] += slopes[route];
          }
        }
      }
    }
  }

  @Override
  public long cost() {
    return 2L * (starts[slopes.length] - starts[0]);
  }

  @Override
  public List<Coupling> halves() {
    int half = 0;
    while (starts[half] < (starts[0] + starts[slopes.length]) >>> 1) {
      half++;
    }
    return List.of(part(0, half), part(half, slopes.length));
  }

  private Coupling part(int from, int to) {
    return new RouteCoupling(
        Arrays.copyOfRange(starts, from, to + 1), links, Arrays.copyOfRange(slopes, from, to));
  }
}
