package dev.weir.format.graph;

import static java.util.Objects.requireNonNull;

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
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads NetworkX's node-link JSON, with TopoHub's demands under {@code graph}. */
public final class NodeLinkReader {
  /** NetworkX wrote its graph as a list in the versions whose links give the positions of nodes. */
  private static final Pattern LISTED_GRAPH = Pattern.compile("\"graph\"\\s*+:\\s*+\\[");

  private static final Pattern WHOLE = Pattern.compile("^(\\d++)\\.0++$");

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
    addEdges(root.items(edges), directed, LISTED_GRAPH.matcher(text).find(), draft);
    Element graph = root.child("graph");
    if (graph != null && graph.child("demands") != null) {
      draft.hasDemands = true;
      graph.items("demands").forEach(origin -> addDemands(origin, draft));
    }
  }

  private static void addEdges(
      List<Element> links, boolean directed, boolean positional, Draft draft) {
    List<String> ends =
        links.stream()
            .flatMap(
                link ->
                    Stream.of("source", "target")
                        .map(end -> draft.at(link.line(), () -> end(link, end))))
            .toList();
    List<String> keys = keys(withoutPoints(ends, draft), positional, draft);
    GraphEdges edges = new GraphEdges(draft);
    for (int i = 0; i < links.size(); i++) {
      edges.add(links.get(i), keys.get(2 * i), keys.get(2 * i + 1), directed);
    }
    edges.finish();
  }

  /** A table of numbers, as in pandas, writes node 3 as 3.0. */
  private static List<String> withoutPoints(List<String> ends, Draft draft) {
    Set<String> known = new HashSet<>();
    draft.sites.forEach(site -> Collections.addAll(known, site.key(), site.label()));
    return ends.stream()
        .map(end -> known.contains(end) ? end : WHOLE.matcher(end).replaceFirst("$1"))
        .toList();
  }

  /** D3 replaces an end by the whole node. */
  private static String end(Element link, String name) {
    Element node = link.child(name);
    String id = node == null ? null : node.value("id", "name");
    return id == null ? link.required(name) : id;
  }

  /**
   * Returns the key of the node that each end means: by its id, or else all by position or name.
   */
  private static List<String> keys(List<String> ends, boolean positional, Draft draft) {
    List<Draft.Site> nodes = draft.sites;
    boolean byId =
        nodes.stream().map(Draft.Site::key).collect(Collectors.toSet()).containsAll(ends);
    if ((positional || !byId)
        && ends.stream()
            .allMatch(end -> end.matches("\\d{1,9}") && Integer.parseInt(end) < nodes.size())) {
      List<String> keys = ends.stream().map(end -> nodes.get(Integer.parseInt(end)).key()).toList();
      if (!keys.equals(ends)) {
        draft.note("the links name their nodes by position, from 0");
      }
      return keys;
    }
    Map<String, String> byName =
        nodes.stream()
            .collect(
                Collectors.toMap(Draft.Site::label, Draft.Site::key, (first, second) -> first));
    return !byId && byName.size() == nodes.size() && byName.keySet().containsAll(ends)
        ? ends.stream().map(end -> requireNonNull(byName.get(end))).toList()
        : ends;
  }

  private static void addDemands(Element origin, Draft draft) {
    if (origin.name().isEmpty() || !origin.text().isEmpty()) {
      throw draft.refuse(origin.line(), "demands must look like {\"from\": {\"to\": 5}}");
    }
    for (Element target : origin.children()) {
      Demand.Between ends = new Demand.Between(origin.name(), target.name());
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
