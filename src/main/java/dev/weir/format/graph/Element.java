package dev.weir.format.graph;

import dev.weir.model.InvalidInputException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A node in the tree of an XML, GML or JSON file. Attributes and fields are children too.
 *
 * @param name the tag or key; empty for an item of a JSON list
 * @param text its own text or value
 * @param children what it holds, in order
 * @param line where it starts
 */
public record Element(String name, String text, List<Element> children, int line) {
  static Element leaf(String name, String text, int line) {
    return new Element(name, text, List.of(), line);
  }

  List<Element> all(String wanted) {
    return children.stream().filter(child -> child.name.equals(wanted)).toList();
  }

  /** Returns the children of the first child with this name: the items of a list. */
  List<Element> items(String wanted) {
    Element list = child(wanted);
    return list == null ? List.of() : list.children;
  }

  /** Returns the first child with this name in any case, as attributes are named freely. */
  @Nullable Element child(String wanted) {
    for (Element child : children) {
      if (child.name.equalsIgnoreCase(wanted)) {
        return child;
      }
    }
    return null;
  }

  /** Returns the value of the first of these children that has one. */
  @Nullable String value(String... wanted) {
    for (String each : wanted) {
      Element child = child(each);
      String value = child == null ? "" : child.flat();
      if (!value.isEmpty()) {
        return value;
      }
    }
    return null;
  }

  String required(String wanted) {
    String value = value(wanted);
    if (value == null) {
      throw new InvalidInputException((name.isEmpty() ? "an entry" : name) + " has no " + wanted);
    }
    return value;
  }

  /** A list counts as a value, because NetworkX names the nodes of a grid by tuples. */
  private String flat() {
    return children.isEmpty() || !text.isEmpty()
        ? text
        : children.stream().map(Element::flat).collect(Collectors.joining(", ", "(", ")"));
  }
}
