package dev.weir.format.draft;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether a file of demands names nodes by label or by key, where one node's key is
 * another's label. One file never goes partly by each.
 */
final class NodeLookup {
  private NodeLookup() {}

  /** Returns the function that gives the node of each name in the file, or null for none. */
  static Function<String, @Nullable String> of(Topology topology, Draft draft) {
    NodeNames nodes = topology.nodes();
    Set<String> named =
        nodes.hasKeyThatIsALabel() ? draft.nodesNamed(id -> topology.link(id) != null) : Set.of();
    String doubtful =
        first(
            named,
            text ->
                nodes.byLabel(text) != null
                    && nodes.byKey(text) != null
                    && !Objects.equals(nodes.byLabel(text), nodes.byKey(text)));
    if (doubtful == null) {
      return nodes::find;
    }
    String key = first(named, text -> nodes.byLabel(text) == null && nodes.byKey(text) != null);
    String label = first(named, text -> nodes.byLabel(text) != null && nodes.byKey(text) == null);
    String doubt = Text.quote(doubtful) + " is the label of one node and the key of another";
    if (key != null && label != null) {
      throw new InvalidInputException(
              "%s, and the file has both %s, which is only a label, and %s, which is only a key; name all nodes one way"
                  .formatted(doubt, Text.quote(label), Text.quote(key)))
          .at(draft.file);
    }
    if (key != null) {
      draft.note(doubt + "; the file goes by keys, since " + Text.quote(key) + " is no label");
      return nodes::byKey;
    }
    if (label == null) {
      draft.note(doubt + "; the file is read by labels");
    }
    return nodes::find;
  }

  private static @Nullable String first(Set<String> names, Predicate<String> test) {
    return names.stream().filter(test).findFirst().orElse(null);
  }
}
