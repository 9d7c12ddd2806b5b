package dev.weir.format.graph;

import dev.weir.format.draft.Draft;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Limits;
import dev.weir.model.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Reads GML. JGraphT's importer is not used, because it ignores {@code directed} and drops an edge
 * with a bad end in silence.
 */
public final class GmlReader {
  private GmlReader() {}

  public static void read(String text, Draft draft) {
    Tokens in = new Tokens(text, "[]");
    List<Element> top = new ArrayList<>();
    try {
      while (in.hasNext()) {
        top.add(pair(in, 1));
      }
    } catch (InvalidInputException e) {
      throw e.at(draft.place(in.line()));
    }
    Element graph = GraphEntries.onlyGraph(new Element("", "", top, 1), draft);
    boolean directed = GraphEntries.isSet(graph, "directed", false, draft);
    for (Element node : graph.all("node")) {
      GraphEntries.addNode(
          draft.at(node.line(), () -> node.required("id")), withLabel(node), draft);
    }
    GraphEdges edges = new GraphEdges(draft);
    graph.all("edge").forEach(edge -> edges.add(withLabel(edge), directed));
    edges.finish();
  }

  /** yEd may keep the text only with the label's looks. */
  private static Element withLabel(Element entry) {
    Element looks = entry.child("LabelGraphics");
    String text = looks == null || entry.value("label") != null ? null : looks.value("text");
    return text == null
        ? entry
        : new Element(
            entry.name(),
            "",
            Stream.concat(
                    Stream.of(Element.leaf("label", text, entry.line())), entry.children().stream())
                .toList(),
            entry.line());
  }

  private static Element pair(Tokens in, int depth) {
    String key = in.word("a key or \"]\"");
    int line = in.line();
    if (!Character.isLetter(key.charAt(0)) && key.charAt(0) != '_') {
      throw Tokens.unexpected("a key", key);
    }
    if (!in.accept('[')) {
      return Element.leaf(key, unquote(in.word("the value of " + Text.quote(key))), line);
    }
    if (depth > Limits.DEPTH) {
      throw Limits.tooDeep();
    }
    List<Element> children = new ArrayList<>();
    while (!in.accept(']')) {
      children.add(pair(in, depth + 1));
    }
    return new Element(key, "", children, line);
  }

  /** GML spells quotes and letters outside ASCII as HTML entities. */
  private static String unquote(String value) {
    if (value.charAt(0) != '"') {
      return value;
    }
    String text = Words.trim(value.substring(1, value.length() - 1));
    try {
      return text.indexOf('&') < 0 ? text : StringEscapeUtils.unescapeHtml4(text);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(Text.quote(text) + " has an entity that is no character");
    }
  }
}
