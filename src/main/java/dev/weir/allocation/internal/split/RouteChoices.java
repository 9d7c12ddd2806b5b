package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.table.RouteTable;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The distinct choices of routes among a task's sources, for one solve. Each lists every link that
 * one of its usable routes crosses, once, with a bit for each such route.
 */
final class RouteChoices {
  private final RouteTable routes;
  private final double[] bounds;
  private final int[] places;

  int size;

  /** For each choice, a bit for each route whose links are all up. */
  int[] usable = new int[16];

  int[] firstRoute = new int[17];
  int[] firstLink = new int[17];

  /** For each route of each choice, a loose bound on its flow. */
  double[] bound = new double[16];

  int[] links = new int[64];
  int[] masks = new int[64];

  RouteChoices(RouteTable routes, double[] bounds) {
    this.routes = routes;
    this.bounds = bounds;
    places = new int[bounds.length];
    Arrays.fill(places, -1);
  }

  /** Adds a choice among the routes with these numbers, and returns its own. */
  int add(int[] numbers) {
    usable = IntArrays.grow(usable, size + 1);
    firstRoute = IntArrays.grow(firstRoute, size + 2);
    firstLink = IntArrays.grow(firstLink, size + 2);
    firstRoute[size + 1] = firstRoute[size] + numbers.length;
    firstLink[size + 1] = firstLink[size];
    bound = DoubleArrays.grow(bound, firstRoute[size + 1]);
    for (int k = 0; k < numbers.length; k++) {
      bound[firstRoute[size] + k] = routes.least(numbers[k], bounds);
      if (bound[firstRoute[size] + k] > 0) {
        usable[size] |= 1 << k;
        addLinks(numbers[k], 1 << k);
      }
    }
    return size++;
  }

  private void addLinks(int route, int bit) {
    int end = firstLink[size + 1];
    links = IntArrays.grow(links, end + routes.starts()[route + 1] - routes.starts()[route]);
    masks = IntArrays.grow(masks, links.length);
    for (int at = routes.starts()[route]; at < routes.starts()[route + 1]; at++) {
      int link = routes.links()[at];
      if (places[link] < firstLink[size]) {
        places[link] = end;
        links[end++] = link;
      }
      masks[places[link]] |= bit;
    }
    firstLink[size + 1] = end;
  }

  int width(int choice) {
    return firstRoute[choice + 1] - firstRoute[choice];
  }
}
