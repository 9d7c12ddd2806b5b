package dev.weir.explain.failures;

import dev.weir.model.Link;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A link and its reverse, or a link that has none.
 *
 * @param places their places among the network's links
 */
public record Cable(List<Integer> places) {
  /** Returns the id of a link's reverse, if it has one. */
  public static Optional<String> reverseOf(String id, List<Link> links) {
    return allOf(links).stream()
        .map(cable -> cable.places.stream().map(place -> links.get(place).id()).toList())
        .filter(ids -> ids.contains(id))
        .flatMap(List::stream)
        .filter(other -> !other.equals(id))
        .findAny();
  }

  /** Pairs the links. Parallel ones pair off in their order, those of equal capacity first. */
  static List<Cable> allOf(List<Link> links) {
    int[] partners = new int[links.size()];
    Arrays.fill(partners, -1);
    pair(links, partners, Link::capacity);
    pair(links, partners, link -> 0);
    List<Cable> cables = new ArrayList<>();
    for (int place = 0; place < partners.length; place++) {
      if (partners[place] < 0) {
        cables.add(new Cable(List.of(place)));
      } else if (partners[place] > place) {
        cables.add(new Cable(List.of(place, partners[place])));
      }
    }
    return cables;
  }

  private static void pair(List<Link> links, int[] partners, ToDoubleFunction<Link> kind) {
    record Way(String from, String to, double kind) {}
    Map<Way, Deque<Integer>> waiting = new HashMap<>();
    for (int place = 0; place < partners.length; place++) {
      Link link = links.get(place);
      String from = link.from();
      String to = link.to();
      if (partners[place] >= 0 || from == null || to == null || from.equals(to)) {
        continue;
      }
      Deque<Integer> reverse = waiting.get(new Way(to, from, kind.applyAsDouble(link)));
      if (reverse == null || reverse.isEmpty()) {
        waiting
            .computeIfAbsent(new Way(from, to, kind.applyAsDouble(link)), way -> new ArrayDeque<>())
            .add(place);
      } else {
        partners[place] = reverse.remove();
        partners[partners[place]] = place;
      }
    }
  }
}
