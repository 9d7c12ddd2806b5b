package dev.weir.model.schema;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One field of an entry, as files and topics have it.
 *
 * @param fallback its value where it is left out; null if it is then absent
 * @param getter its value in an entry; null if that has none
 * @param since the format version that added it; 1 if its kind of entry has always had it
 * @param laterValues the version that added each value that came after the field itself
 */
public record Field<T>(
    String name,
    Type type,
    Presence presence,
    @Nullable Object fallback,
    Function<T, @Nullable Object> getter,
    int since,
    Map<Object, Integer> laterValues,
    Headings headings) {
  /** What a field holds. A rate is a number in the network's unit. */
  public enum Type {
    TEXT,
    NUMBER,
    RATE,
    WHOLE,
    FLAG,
    NAMES,
    ROUTE,
    ROUTES
  }

  /** A required field must be given. A file that Weir writes has those, and the shown ones. */
  public enum Presence {
    REQUIRED,
    SHOWN,
    OPTIONAL
  }

  /** Patterns for what else a table may call the field, in lower case and without spaces. */
  public record Headings(String aliases, String phrases) {}

  static <T> Field<T> of(
      String name, Type type, @Nullable Object fallback, Function<T, @Nullable Object> getter) {
    return new Field<>(
        name, type, Presence.OPTIONAL, fallback, getter, 1, Map.of(), new Headings("", ""));
  }

  Field<T> is(Presence value) {
    return new Field<>(name, type, value, fallback, getter, since, laterValues, headings);
  }

  Field<T> since(int version) {
    return new Field<>(name, type, presence, fallback, getter, version, laterValues, headings);
  }

  Field<T> laterValues(Map<Object, Integer> versions) {
    return new Field<>(name, type, presence, fallback, getter, since, versions, headings);
  }

  Field<T> headed(Headings value) {
    return new Field<>(name, type, presence, fallback, getter, since, laterValues, value);
  }

  /** Tells whether null is one of its values. */
  public boolean isNullable() {
    return fallback == null && presence != Presence.REQUIRED;
  }

  /** Returns the oldest format version that holds this value. */
  public int versionOf(@Nullable Object value) {
    return value == null || value.equals(fallback) ? 1 : laterValues.getOrDefault(value, since);
  }
}
