package dev.weir.format.graph;

import dev.weir.format.draft.Draft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads GraphML, as the Topology Zoo, NetworkX and yEd write it. JGraphT's importer is not used,
 * because it cannot say on which line an edge stands.
 */
public final class GraphmlReader {
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, List<Element>> defaults = new HashMap<>();

  private GraphmlReader() {}

  public static void read(Element root, Draft draft) {
    GraphmlReader reader = new GraphmlReader();
    for (Element key : root.all("key")) {
      reader.declare(draft.at(key.line(), () -> key.required("id")), key);
    }
    Element graph = GraphEntries.onlyGraph(root, draft);
    boolean directed = GraphEntries.isSet(graph, "edgedefault", false, draft);
    GraphEdges edges = new GraphEdges(draft);
    for (Element entry : graph.children()) {
      if (entry.name().equals("hyperedge") || entry.child("graph") != null) {
        throw draft.refuse(entry.line(), "hyperedges and nested graphs are not read");
      } else if (entry.name().equals("node")) {
        String key = draft.at(entry.line(), () -> entry.required("id"));
        GraphEntries.addNode(key, reader.withData(entry), draft);
      } else if (entry.name().equals("edge")) {
        edges.add(reader.withData(entry), GraphEntries.isSet(entry, "directed", directed, draft));
      }
    }
    edges.finish();
  }

  private void declare(String id, Element key) {
    String name = Objects.requireNonNullElse(key.value("attr.name"), id);
    names.put(id, name);
    String value = key.value("default");
    String owner = Objects.requireNonNullElse(key.value("for"), "all");
    if (value != null) {
      for (String kind : owner.equals("all") ? List.of("node", "edge") : List.of(owner)) {
        defaults
            .computeIfAbsent(kind, k -> new ArrayList<>())
            .add(Element.leaf(name, value, key.line()));
      }
    }
  }

  /** Returns the entry with its data under their declared names, and the defaults after them. */
  private Element withData(Element entry) {
    List<Element> fields = new ArrayList<>();
    for (Element child : entry.children()) {
      String key = child.name().equals("data") ? child.value("key") : null;
      fields.add(
          key == null
              ? child
              : Element.leaf(names.getOrDefault(key, key), child.text(), child.line()));
    }
    entry.all("data").forEach(data -> addDrawing(data, fields));
    fields.addAll(defaults.getOrDefault(entry.name(), List.of()));
    fields.removeIf(field -> field.text().isEmpty() && field.children().isEmpty());
    return new Element(entry.name(), "", fields, entry.line());
  }

  /** yEd keeps labels and places inside the drawing of a node or edge, where y grows downwards. */
  private static void addDrawing(Element part, List<Element> fields) {
    switch (part.name()) {
      case "NodeLabel", "EdgeLabel", "Label" ->
          fields.add(
              Element.leaf(
                  "label",
                  Objects.requireNonNullElse(
                          part.name().equals("Label") ? part.value("Text", "Label.Text") : null,
                          part.text())
                      .replaceAll("\\s+", " "),
                  part.line()));
      case "Geometry" -> {
        String y = Objects.requireNonNullElse(part.value("y"), "");
        fields.add(Element.leaf("x", Objects.requireNonNullElse(part.value("x"), ""), part.line()));
        fields.add(Element.leaf("y", y.startsWith("-") ? y.substring(1) : "-" + y, part.line()));
      }
      default -> part.children().forEach(child -> addDrawing(child, fields));
    }
  }
}
