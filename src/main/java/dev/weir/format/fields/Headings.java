package dev.weir.format.fields;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.RateUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the headings of a table, or the attributes of a graph's edges, mean under {@code --column}.
 */
public final class Headings {
  private final List<String> names;
  private final @Nullable String[] chosen;
  private final Column.@Nullable Heading[] meanings;

  public Headings(List<String> names, Draft draft) {
    this.names = names;
    chosen = new String[names.size()];
    meanings = names.stream().map(Column::heading).toArray(Column.Heading[]::new);
    for (ColumnChoice choice : ColumnChoice.parseAll(draft.options.columns())) {
      for (int place : choice.places(names, draft.purpose.isDemands())) {
        chosen[place] = choice.field();
        meanings[place] = Column.chosen(choice.field(), names.get(place));
      }
    }
    // Beside a target and no other origin, source_id is a node and not the id of a source.
    if (fields().contains("to") && !fields().contains("from")) {
      IntStream.range(0, size())
          .filter(place -> chosen[place] == null && key(place).equals("sourceid"))
          .forEach(place -> meanings[place] = Column.heading("from"));
    }
  }

  public int size() {
    return names.size();
  }

  public List<String> names() {
    return names;
  }

  /** Returns a heading without its case, its spacing and its brackets. */
  public String key(int place) {
    return Column.key(names.get(place));
  }

  /**
   * Returns the column that a heading names. Cost, state, risk groups, unit and time are not such.
   */
  public Column.@Nullable Heading at(int place) {
    return meanings[place];
  }

  /** Returns the unit that a heading states, if Weir knows it. */
  @Nullable RateUnit unit(int place) {
    Column.Heading meaning = meanings[place];
    return meaning == null ? null : RateUnit.named(meaning.unit());
  }

  public Set<String> fields() {
    Set<String> fields = new HashSet<>();
    for (Column.Heading meaning : meanings) {
      if (meaning != null) {
        fields.add(meaning.column().field());
      }
    }
    return fields;
  }

  /** Returns the places that {@code --column} gives a field. */
  public int[] chosen(String field) {
    return IntStream.range(0, size()).filter(place -> field.equals(chosen[place])).toArray();
  }

  /** Tells whether {@code --column} leaves a heading to be known by its name. */
  public boolean isFree(int place) {
    return chosen[place] == null;
  }
}
