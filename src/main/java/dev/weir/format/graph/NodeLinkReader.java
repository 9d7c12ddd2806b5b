package dev.weir.format.graph;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.json.JsonFile;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Reads NetworkX's node-link JSON, with TopoHub's demands under {@code graph}. */
public final class NodeLinkReader {
  private NodeLinkReader() {}

  public static void read(String text, Draft draft) throws IOException {
    Element root;
    try (JsonParser in = Json.FACTORY.createParser(text)) {
      root = JsonFile.read(in, draft, () -> element(in, ""));
    }
    String edges = root.child("edges") == null ? "links" : "edges";
    for (String name : List.of("nodes", edges)) {
      Element list = root.child(name);
      if (list == null || !list.text().isEmpty()) {
        throw draft.refuse(
            list == null ? 1 : list.line(), "node-link JSON needs a list of " + name);
      }
    }
    if (edges.equals("edges") && !root.items("links").isEmpty()) {
      throw draft.refuse(1, "node-link JSON has either links or edges, but this has both");
    }
    for (Element node : root.items("nodes")) {
      // Files made for D3 give no ids, and their edges count the nodes from 0.
      String key =
          Objects.requireNonNullElse(node.value("id"), Integer.toString(draft.sites.size()));
      GraphEntries.addNode(key, node, draft);
    }
    boolean directed = GraphEntries.isSet(root, "directed", false, draft);
    for (Element edge : root.items(edges)) {
      GraphEntries.addEdge(edge, directed, draft);
    }
    Element graph = root.child("graph");
    if (graph != null && graph.child("demands") != null) {
      draft.hasDemands = true;
      graph.items("demands").forEach(origin -> addDemands(origin, draft));
    }
  }

  private static void addDemands(Element origin, Draft draft) {
    if (origin.name().isEmpty() || !origin.text().isEmpty()) {
      throw draft.refuse(origin.line(), "demands must look like {\"from\": {\"to\": 5}}");
    }
    for (Element target : origin.children()) {
      Demand.Ends ends = new Demand.Ends(origin.name(), target.name());
      draft.demands.add(
          draft.at(
              target.line(),
              () ->
                  Demand.of(
                      null, ends, draft.rates.parse("demand", target.text()), target.line())));
    }
  }

  /** The parser bounds the depth. */
  private static Element element(JsonParser in, String name) throws IOException {
    int line = in.currentTokenLocation().getLineNr();
    if (in.currentToken().isScalarValue()) {
      return Element.leaf(
          name, in.currentToken() == JsonToken.VALUE_NULL ? "" : in.getText(), line);
    }
    List<Element> children = new ArrayList<>();
    Set<String> fields = new HashSet<>();
    while (!in.nextToken().isStructEnd()) {
      String field = "";
      if (in.currentToken() == JsonToken.FIELD_NAME) {
        field = in.currentName();
        if (!fields.add(field)) {
          throw new InvalidInputException(Text.quote(field) + " is given twice");
        }
        in.nextToken();
      }
      children.add(element(in, field));
    }
    return new Element(name, "", children, line);
  }
}
