package dev.weir.model.schema;

import static java.util.Objects.requireNonNull;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fields of one kind of entry, in the order of a file, and how they make the entry. */
public final class EntrySchema<T> {
  private final String kind;
  private final List<Field<T>> fields;
  private final List<String> names;
  private final Map<String, Integer> places = new HashMap<>();
  private final Function<EntrySchema<T>.Values, T> maker;

  EntrySchema(String kind, List<Field<T>> fields, Function<EntrySchema<T>.Values, T> maker) {
    this.kind = kind;
    this.fields = fields;
    this.names = fields.stream().map(Field::name).toList();
    this.maker = maker;
    names.forEach(name -> places.put(name, places.size()));
  }

  /** Returns what messages and keys call such an entry, as in {@code link}. */
  public String kind() {
    return kind;
  }

  public List<Field<T>> fields() {
    return fields;
  }

  public List<String> names() {
    return names;
  }

  public Field<T> field(String name) {
    return fields.get(place(name));
  }

  /** Returns where a field stands in the table, or -1. */
  public int place(String name) {
    return places.getOrDefault(name, -1);
  }

  /** Returns values of which none is given yet. */
  public Values blank() {
    return new Values();
  }

  public Values valuesOf(T entry) {
    Values values = new Values();
    Arrays.setAll(values.given, place -> fields.get(place).getter().apply(entry));
    return values;
  }

  /** Returns the entry with each of its rates in another unit. */
  public T convert(T entry, DoubleUnaryOperator conversion) {
    Values values = valuesOf(entry);
    for (int place = 0; place < fields.size(); place++) {
      if (fields.get(place).type() == Field.Type.RATE
          && values.given[place] instanceof Double rate) {
        values.given[place] = conversion.applyAsDouble(rate);
      }
    }
    return values.make();
  }

  /** The values of one entry, before they are checked. Null stands for a field's default. */
  public final class Values {
    private final @Nullable Object[] given = new Object[fields.size()];

    public Values set(int place, @Nullable Object value) {
      given[place] = value;
      return this;
    }

    public Values set(String name, @Nullable Object value) {
      return set(place(name), value);
    }

    public @Nullable Object get(int place) {
      return given[place] == null ? fields.get(place).fallback() : given[place];
    }

    /** Returns a value, which has the class that its field's type stands for. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <V> @Nullable V find(String name) {
      return (V) get(place(name));
    }

    /** Likewise, for a field that is required or has a default. */
    @SuppressWarnings("TypeParameterUnusedInFormals")
    public <V> V get(String name) {
      return requireNonNull(find(name), name);
    }

    <V> V get(String name, V otherwise) {
      return Objects.requireNonNullElse(find(name), otherwise);
    }

    /** Tells whether a field has a value of its own, even if that equals its default. */
    public boolean isGiven(String name) {
      return given[place(name)] != null;
    }

    public Values copy() {
      Values copy = new Values();
      System.arraycopy(given, 0, copy.given, 0, given.length);
      return copy;
    }

    /** Returns the entry, or refuses it. */
    public T make() {
      return maker.apply(this);
    }

    /** Returns the result of a step whose refusals do not name the entry. */
    public <V> V named(Supplier<V> step) {
      try {
        return step.get();
      } catch (InvalidInputException e) {
        throw place("id") >= 0 ? e.at(kind + " " + Text.quote(get("id"))) : e;
      }
    }

    <E extends Enum<E>> E choice(String name, Class<E> type) {
      return named(() -> Labels.parse(type, name, get(name)));
    }
  }
}
