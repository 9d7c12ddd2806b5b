package dev.weir.topics.current;

import dev.weir.model.schema.Field;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one key differs between two topologies.
 *
 * @param fields the fields whose values differ; for an added or removed entry, those that it gives
 */
public record EntryChange(Key key, Kind kind, List<FieldChange> fields) {
  /** What happens to the entry as a whole. */
  public enum Kind {
    REMOVED,
    CHANGED,
    ADDED
  }

  /** A field's two values, of which null is an absent one. */
  public record FieldChange(Field<?> field, @Nullable Object was, @Nullable Object now) {}

  /** Returns the changes from one topology to another: by kind, and then in the order of keys. */
  public static List<EntryChange> between(LiveTopology before, LiveTopology after) {
    return Stream.concat(before.entries().keySet().stream(), after.entries().keySet().stream())
        .filter(key -> !Objects.equals(before.entries().get(key), after.entries().get(key)))
        .distinct()
        .map(key -> of(key, key.type(), before, after))
        .sorted(
            Comparator.comparing(EntryChange::kind).thenComparing(change -> change.key().text()))
        .toList();
  }

  private static <T> EntryChange of(
      Key key, EntryType<T> type, LiveTopology before, LiveTopology after) {
    T was = before.find(type, key.id());
    T now = after.find(type, key.id());
    List<FieldChange> fields = new ArrayList<>();
    for (Field<T> field : type.fields()) {
      Object old = valueOf(field, was);
      Object value = valueOf(field, now);
      if (!field.name().equals("id") && !Objects.equals(old, value)) {
        fields.add(new FieldChange(field, old, value));
      }
    }
    return new EntryChange(
        key, was == null ? Kind.ADDED : now == null ? Kind.REMOVED : Kind.CHANGED, fields);
  }

  private static <T> @Nullable Object valueOf(Field<T> field, @Nullable T entry) {
    Object value = entry == null ? null : field.getter().apply(entry);
    return value == null ? field.fallback() : value;
  }
}
