package dev.weir.format.graph;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.Notation;
import dev.weir.model.Text;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the nodes and switches of GraphML, GML, DOT and node-link files, which share attribute
 * names.
 */
final class GraphEntries {
  private GraphEntries() {}

  static Element onlyGraph(Element root, Draft draft) {
    List<Element> graphs = root.all("graph");
    if (graphs.size() != 1) {
      throw draft.refuse(
          graphs.isEmpty() ? root.line() : graphs.get(1).line(),
          "the file must hold one graph, but holds " + graphs.size());
    }
    return graphs.get(0);
  }

  /** Adds a node. Its place has no effect on rates, so an unreadable one is left out. */
  static void addNode(String key, Element node, Draft draft) {
    Element graphics = node.child("graphics");
    Element place =
        graphics == null || node.value("longitude", "lon", "x") != null ? node : graphics;
    String x = place.value("longitude", "lon", "lng", "x");
    String y = place.value("latitude", "lat", "y");
    // JSON has one list. NetworkX writes a list to GML by repeating the key.
    List<Element> pos = node.all("pos").size() > 1 ? node.all("pos") : node.items("pos");
    if (x == null && pos.size() >= 2) {
      x = pos.get(0).text();
      y = pos.get(1).text();
    }
    String label = Objects.requireNonNullElse(node.value("label", "name"), key);
    draft.sites.add(new Draft.Site(key, label, coordinate(x), coordinate(y), node.line()));
  }

  /** Reads a switch such as {@code directed}. */
  static boolean isSet(Element owner, String name, boolean otherwise, Draft draft) {
    String value = owner.value(name);
    return switch (value == null ? "" : value.toLowerCase(Locale.ROOT)) {
      case "" -> otherwise;
      case "1", "true", "directed" -> true;
      case "0", "false", "undirected" -> false;
      default ->
          throw draft.refuse(
              requireNonNull(owner.child(name)).line(),
              name + " cannot be " + Text.quote(String.valueOf(value)));
    };
  }

  private static double coordinate(@Nullable String text) {
    return text == null ? Double.NaN : Notation.PLAIN.read(text);
  }
}
