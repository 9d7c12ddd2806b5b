package dev.weir.format.bulk;

import static dev.weir.format.bulk.SourceScanner.pastSpace;
import static java.util.Objects.requireNonNull;

import dev.weir.model.Route;
import dev.weir.model.internal.RouteIndex;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The distinct routes of a file. Each is known by its text, and so is parsed once. */
final class PackedRoutes {
  private @Nullable TextNumbers texts = new TextNumbers();
  private final TextNumbers names = new TextNumbers();
  private int size;
  private int[] starts = new int[1 << 10];
  private int[] hops = new int[1 << 12];

  /** For each link, the last route that crossed it, from 1. */
  private int[] lastRoutes = new int[1 << 10];

  private String[] linkIds = {};
  private @Nullable Route[] made = {};

  /** Returns the number of the route between these brackets. */
  int number(byte[] bytes, int opening, int closing, int hash) {
    int number = requireNonNull(texts).number(bytes, opening, closing, hash);
    if (number == size) {
      parse(bytes, opening, closing);
    }
    return number;
  }

  private void parse(byte[] bytes, int opening, int closing) {
    int end = starts[size++];
    hops = IntArrays.grow(hops, end + closing - opening);
    int at = opening;
    do {
      int quote = pastSpace(bytes, at + 1);
      at = SourceScanner.endOfId(bytes, quote);
      NotPlain.unless(at < closing);
      hops[end++] = link(bytes, quote + 1, at);
      at = pastSpace(bytes, at + 1);
    } while (bytes[at] == ',');
    NotPlain.unless(at == closing && end - starts[size - 1] <= Route.MAX_LINKS);
    starts = IntArrays.grow(starts, size + 1);
    starts[size] = end;
  }

  private int link(byte[] bytes, int from, int to) {
    int link = names.number(bytes, from, to, SourceScanner.hash(bytes, from, to));
    lastRoutes = IntArrays.grow(lastRoutes, link + 1);
    NotPlain.unless(lastRoutes[link] != size);
    lastRoutes[link] = size;
    return link;
  }

  /** Ends the reading. */
  void seal() {
    texts = null;
    made = new Route[size];
    linkIds = new String[names.size()];
    for (int link = 0; link < linkIds.length; link++) {
      linkIds[link] = names.text(link);
    }
  }

  /** Threads may race here, which at worst makes an equal route twice. */
  Route route(int number) {
    Route route = made[number];
    if (route == null) {
      String[] links = new String[starts[number + 1] - starts[number]];
      for (int hop = 0; hop < links.length; hop++) {
        links[hop] = linkIds[hops[starts[number] + hop]];
      }
      route = Route.of(Arrays.asList(links));
      made[number] = route;
    }
    return route;
  }

  @Nullable RouteIndex index(Map<String, Integer> linkNumbers, int[] routeOf, boolean plain) {
    int[] numbers = new int[linkIds.length];
    for (int link = 0; link < numbers.length; link++) {
      Integer number = linkNumbers.get(linkIds[link]);
      if (number == null) {
        return null;
      }
      numbers[link] = number;
    }
    int[] links = new int[starts[size]];
    for (int hop = 0; hop < links.length; hop++) {
      links[hop] = numbers[hops[hop]];
    }
    return new RouteIndex(routeOf, Arrays.copyOf(starts, size + 1), links, plain);
  }
}
