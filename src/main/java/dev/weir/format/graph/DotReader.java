package dev.weir.format.graph;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Draft;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Limits;
import dev.weir.model.text.Words;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jspecify.annotations.Nullable;

/** Reads Graphviz DOT, with JGraphT's parser. */
public final class DotReader {
  private static final Pattern LINE = Pattern.compile("line (\\d+):");
  private static final Pattern BREAK = Pattern.compile("\\\\[nlr]|\\R");

  /** A node, or an edge if it has a target, with its attributes. */
  private record Entry(String name, String target, int line, Map<String, String> fields) {
    Element element() {
      return new Element(
          "",
          "",
          fields.entrySet().stream()
              .map(field -> Element.leaf(field.getKey(), field.getValue(), line))
              .toList(),
          line);
    }
  }

  private final DotWords words;
  private final Draft draft;
  private final Map<String, Entry> nodes = new LinkedHashMap<>();
  private final Map<String, Integer> firstMentions = new HashMap<>();
  private final List<Entry> edges = new ArrayList<>();
  private final Map<List<String>, Entry> strictEdges = new HashMap<>();
  private @Nullable Entry lastEdge;
  private int lastLine = 1;

  private DotReader(String text, Draft draft) {
    this.words = new DotWords(text, draft);
    this.draft = draft;
  }

  public static void read(String text, Draft draft) {
    DotReader reader = new DotReader(text, draft);
    reader.parse();
    reader.nodes.values().forEach(reader::addNode);
    GraphEdges all = new GraphEdges(draft);
    reader.edges.forEach(
        edge -> all.add(edge.element(), edge.name(), edge.target(), reader.words.has("digraph")));
    all.finish();
  }

  private void parse() {
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter();
    importer.addVertexConsumer(this::meetNode);
    importer.addVertexAttributeConsumer(this::setOnNode);
    importer.addEdgeConsumer(this::meetEdge);
    importer.addEdgeAttributeConsumer(this::setOnEdge);
    try {
      importer.importInput(new StringReader(words.text()));
    } catch (ImportException e) {
      if (e.getCause() instanceof InvalidInputException refusal) {
        throw refusal;
      }
      Matcher line = LINE.matcher(String.valueOf(e.getMessage()));
      throw invalid(line.find() ? Integer.parseInt(line.group(1)) : lastLine);
    } catch (IndexOutOfBoundsException e) {
      // On its way out of a syntax error, the parser handles half a statement and may fail on it.
      throw invalid(lastLine);
    }
  }

  private InvalidInputException invalid(int line) {
    return draft.refuse(
        line, "not valid DOT; a name or value with spaces or signs in it needs quotes");
  }

  private void meetNode(String standIn) {
    DotWords.Word name = words.word(standIn);
    lastLine = name.line();
    nodes.putIfAbsent(name.text(), new Entry(name.text(), "", name.line(), new LinkedHashMap<>()));
    firstMentions.putIfAbsent(name.text(), name.number());
  }

  /** A default stands before the node's name, and applies only where the node first appears. */
  private void setOnNode(Pair<String, String> key, @Nullable Attribute attribute) {
    if (attribute == null) {
      return;
    }
    DotWords.Word name = words.word(key.getFirst());
    DotWords.Word value = words.word(attribute.getValue());
    if (value.number() > name.number()
        || requireNonNull(firstMentions.get(name.text())) == name.number()) {
      requireNonNull(nodes.get(name.text()))
          .fields()
          .put(words.word(key.getSecond()).text(), value.text());
    }
  }

  /** The parser reports a name with no value just before it throws its syntax error. */
  private void setOnEdge(Pair<Pair<String, String>, String> key, @Nullable Attribute attribute) {
    if (attribute != null) {
      requireNonNull(lastEdge)
          .fields()
          .put(words.word(key.getSecond()).text(), words.word(attribute.getValue()).text());
    }
  }

  private void meetEdge(Pair<String, String> ends) {
    String from = words.word(ends.getFirst()).text();
    DotWords.Word to = words.word(ends.getSecond());
    lastLine = to.line();
    if (edges.size() == Limits.DOT_EDGES) {
      throw draft.refuse(
          to.line(), "more than the limit of " + Text.count(Limits.DOT_EDGES, "edge"));
    }
    Entry edge = new Entry(from, to.text(), to.line(), new LinkedHashMap<>());
    boolean swapped = !words.has("digraph") && from.compareTo(to.text()) > 0;
    // A strict graph has one edge between two nodes, however often it is written.
    Entry earlier =
        words.has("strict")
            ? strictEdges.putIfAbsent(
                swapped ? List.of(to.text(), from) : List.of(from, to.text()), edge)
            : null;
    lastEdge = earlier == null ? edge : earlier;
    if (earlier == null) {
      edges.add(edge);
    }
  }

  /**
   * A label's first line names the node, unless it is a record, HTML or a pattern. Then its name or
   * key does.
   */
  private void addNode(Entry node) {
    String label = Words.trim(BREAK.split(node.fields().getOrDefault("label", ""), -1)[0]);
    node.fields().put("label", label.matches(".*[<>{}|\\\\].*") ? "" : label);
    String[] place = node.fields().getOrDefault("pos", "").replace("!", "").split(",", -1);
    if (place.length > 1) {
      node.fields().putAll(Map.of("x", place[0].strip(), "y", place[1].strip()));
    }
    GraphEntries.addNode(node.name(), node.element(), draft);
  }
}
