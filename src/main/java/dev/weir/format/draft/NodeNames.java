package dev.weir.format.draft;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Node;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The unique name of each node: its label, with its key after it where labels repeat. */
public final class NodeNames {
  private static final Pattern WHOLE = Pattern.compile("(-?\\d++)\\.0++");

  private final Map<String, String> byKey = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Map<String, String> repeated = new HashMap<>();
  private final Map<String, List<String>> byFolded = new LinkedHashMap<>();
  private final List<Node> placed = new ArrayList<>();

  NodeNames(Draft draft) {
    UniqueIds ids = new UniqueIds();
    Set<String> shared = new HashSet<>();
    for (Draft.Site site : draft.sites) {
      if (!ids.claim(site.label())) {
        shared.add(site.label());
      }
    }
    for (Draft.Site site : draft.sites) {
      String name = site.label();
      if (shared.contains(name)) {
        name = ids.fresh(name + "#" + site.key());
        repeated.putIfAbsent(site.label(), name);
      }
      if (byKey.put(site.key(), name) != null) {
        throw draft.refuse(site.line(), "node " + Text.quote(site.key()) + ": id is repeated");
      }
      if (!Double.isNaN(site.x()) && !Double.isNaN(site.y())) {
        String id = name;
        placed.add(draft.at(site.line(), () -> new Node(id, site.x(), site.y())));
      }
    }
    for (Draft.Edge edge : draft.edges) {
      meet(edge.from(), edge, draft);
      meet(edge.to(), edge, draft);
    }
    names.addAll(byKey.values());
    if (draft.format.isTypedByHand() || draft.format == FileFormat.DOT) {
      noteLookAlikes(draft);
    }
  }

  /** These formats need no list of nodes, so a slip of the pen makes a new one. */
  private void noteLookAlikes(Draft draft) {
    for (List<String> alike : byFolded().values()) {
      if (alike.size() > 1) {
        draft.note(
            Text.quote(alike.get(0))
                + " and "
                + Text.quote(alike.get(1))
                + " are taken as different nodes");
        return;
      }
    }
  }

  /** Returns two names that differ only in case or spacing, one reached and one not; or none. */
  List<String> lookAlikes(Predicate<String> reached) {
    for (List<String> alike : byFolded().values()) {
      Map<Boolean, List<String>> sides = alike.stream().collect(Collectors.partitioningBy(reached));
      List<String> pair =
          Stream.of(true, false)
              .flatMap(side -> sides.getOrDefault(side, List.of()).stream().limit(1))
              .toList();
      if (pair.size() == 2) {
        return pair;
      }
    }
    return List.of();
  }

  /** Quotes a name that no node has, with any that differ from it only in case or spacing. */
  String unknown(String text) {
    List<String> alike =
        byKey.entrySet().stream()
            .flatMap(node -> Stream.of(node.getKey(), node.getValue()))
            .filter(name -> !name.equals(text) && Words.folded(name).equals(Words.folded(text)))
            .distinct()
            .toList();
    return Text.quote(text)
        + (alike.isEmpty() ? "" : " (but there is " + Draft.quoted(alike) + ")");
  }

  private Map<String, List<String>> byFolded() {
    if (byFolded.isEmpty()) {
      all()
          .forEach(
              name -> byFolded.computeIfAbsent(loosely(name), key -> new ArrayList<>()).add(name));
    }
    return byFolded;
  }

  private void meet(@Nullable String key, Draft.Edge edge, Draft draft) {
    if (key != null && byKey.putIfAbsent(key, key) == null && !draft.format.isTypedByHand()) {
      throw draft.refuse(edge.line(), "the edge names unknown node " + unknown(key));
    }
  }

  /** Returns all names, in the order of the file. */
  public Collection<String> all() {
    return byKey.values();
  }

  /** Returns the nodes that have coordinates. */
  public List<Node> placed() {
    return placed;
  }

  @Nullable String ofKey(@Nullable String key) {
    return byKey.get(key);
  }

  /** Returns a whole number without the ".0" that pandas gives it, and any other name as it is. */
  public static String withoutPointZero(String name) {
    Matcher number = WHOLE.matcher(name);
    return number.matches() ? number.group(1) : name;
  }

  /** Returns what is left of a name without all in which another file may differ. */
  public static String loosely(String name) {
    return Words.folded(withoutPointZero(name));
  }

  boolean hasKeyThatIsALabel() {
    return byKey.entrySet().stream()
        .anyMatch(node -> !node.getKey().equals(node.getValue()) && names.contains(node.getKey()));
  }

  /** Returns the node that another file means by a name, a key or a name in another case. */
  @Nullable String find(String text) {
    if (names.contains(text)) {
      return text;
    }
    String example = repeated.get(text);
    if (example != null && !byKey.containsKey(text)) {
      throw new InvalidInputException(
          "several nodes are labelled "
              + Text.quote(text)
              + "; name one, as in "
              + Text.quote(example));
    }
    String node = byKey.containsKey(text) ? byKey.get(text) : byLabel(text);
    return node == null ? byKey(text) : node;
  }

  @Nullable String byLabel(String text) {
    if (names.contains(text)) {
      return text;
    }
    List<String> alike = byFolded().getOrDefault(loosely(text), List.of());
    return alike.size() == 1 ? alike.get(0) : null;
  }

  @Nullable String byKey(String text) {
    return byKey.getOrDefault(text, byKey.get(withoutPointZero(text)));
  }
}
