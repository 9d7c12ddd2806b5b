package dev.weir.format.csv;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Column;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the known columns of a table stand, and in which units. */
final class CsvColumns {
  private static final Set<Column> OF_LINKS =
      EnumSet.of(Column.ID, Column.FROM, Column.TO, Column.CAPACITY);
  private static final Set<Column> OF_SOURCES = EnumSet.complementOf(EnumSet.of(Column.CAPACITY));

  private final List<String> header;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private final Map<Column, RateUnit> units = new EnumMap<>(Column.class);

  /** Also tells the draft whether the table holds links or demands, and any unit of the whole. */
  CsvColumns(List<String> header, Draft draft, boolean asDemands) {
    this.header = header;
    Map<Column, Column.Heading> found = new EnumMap<>(Column.class);
    Set<Column> doubled = EnumSet.noneOf(Column.class);
    for (int i = 0; i < header.size(); i++) {
      Column.Heading heading = Column.heading(header.get(i));
      Column.Heading earlier = heading == null ? null : found.get(heading.column());
      if (heading != null && (earlier == null || heading.rank() < earlier.rank())) {
        found.put(heading.column(), heading);
        positions.put(heading.column(), i);
        doubled.remove(heading.column());
      } else if (heading != null && earlier != null && heading.rank() == earlier.rank()) {
        doubled.add(heading.column());
      }
    }
    boolean demand = has(Column.DEMAND) || has(Column.ROUTE) || has(Column.ROUTES);
    draft.hasDemands = has(Column.CAPACITY) == demand ? asDemands : demand;
    draft.hasLinks = !draft.hasDemands;
    positions.keySet().retainAll(draft.hasLinks ? OF_LINKS : OF_SOURCES);
    doubled.retainAll(positions.keySet());
    if (!doubled.isEmpty()) {
      throw new InvalidInputException("two columns give " + doubled.iterator().next().field());
    }
    List<Column> rates = positions.keySet().stream().filter(Column::isRate).toList();
    for (Column column : rates) {
      String unit = requireNonNull(found.get(column)).unit();
      if (!unit.isEmpty()) {
        units.put(column, RateUnit.parse(unit));
      }
    }
    // The unit of one column says nothing about the plain numbers of another.
    if (units.size() == rates.size()) {
      units.values().stream().findFirst().ifPresent(draft.rates::state);
    }
  }

  boolean has(Column column) {
    return positions.containsKey(column);
  }

  boolean reads(int position) {
    return positions.containsValue(position);
  }

  List<String> unread() {
    return IntStream.range(0, header.size())
        .filter(i -> !reads(i) && !header.get(i).isEmpty())
        .mapToObj(header::get)
        .toList();
  }

  /** Returns the positions of the columns that hold numbers. */
  IntStream numbers() {
    return positions.entrySet().stream()
        .filter(entry -> entry.getKey().isNumber())
        .mapToInt(Map.Entry::getValue);
  }

  @Nullable RateUnit unit(Column column) {
    return units.get(column);
  }

  String cell(CsvSheet.Row row, Column column) {
    Integer position = positions.get(column);
    return position == null ? "" : row.cell(position);
  }
}
