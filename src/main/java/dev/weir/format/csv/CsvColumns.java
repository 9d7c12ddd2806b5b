package dev.weir.format.csv;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Column;
import dev.weir.format.fields.Headings;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.schema.Entries;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the known columns of a table stand, and in which units. */
final class CsvColumns {
  private final List<String> header;
  private final Map<String, Column.Heading> found = new HashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, RateUnit> units = new LinkedHashMap<>();

  /** Also tells the draft whether the table holds links or demands, and any unit of the whole. */
  CsvColumns(Headings headings, Draft draft) {
    header = headings.names();
    Set<String> doubled = new HashSet<>();
    for (int i = 0; i < header.size(); i++) {
      Column.Heading heading = headings.at(i);
      String field = heading == null ? "" : heading.column().field();
      Column.Heading earlier = found.get(field);
      if (heading != null && (earlier == null || heading.rank() < earlier.rank())) {
        found.put(field, heading);
        positions.put(field, i);
        doubled.remove(field);
      } else if (heading != null
          && earlier != null
          && heading.rank() == earlier.rank()
          && !areSnmpSpeeds(headings.key(i), headings.key(place(field)))) {
        doubled.add(field);
      }
    }
    if (!draft.purpose.needsRoutes() && has("from") && !has("to") && !has("id")) {
      // With no other end beside it, a column such as "source" names the source.
      positions.put("id", requireNonNull(positions.remove("from")));
      found.put("id", requireNonNull(found.remove("from")));
    }
    boolean demand = has("demand") || has("route") || has("routes");
    draft.hasDemands = has("capacity") == demand ? draft.purpose.isDemands() : demand;
    draft.hasLinks = !draft.hasDemands;
    List<String> fields = (draft.hasLinks ? Entries.LINK : Entries.SOURCE).names();
    positions.keySet().retainAll(fields);
    found.keySet().retainAll(fields);
    for (String field : fields) {
      Column.Heading heading = found.get(field);
      if (doubled.contains(field)) {
        throw new InvalidInputException(
            "two columns give " + field + Draft.columnHint(header, field));
      } else if (heading != null && heading.column().isRate() && !heading.unit().isEmpty()) {
        units.put(field, RateUnit.parse(heading.unit()));
      }
    }
    // The unit of one column says nothing about the plain numbers of another.
    if (units.size() == found.values().stream().filter(one -> one.column().isRate()).count()) {
      units.values().stream().findFirst().ifPresent(draft.rates::state);
    }
  }

  private static boolean areSnmpSpeeds(String one, String other) {
    return Column.isSnmpSpeed(one) && Column.isSnmpSpeed(other) && !one.equals(other);
  }

  /** Returns the position of a column, or -1. */
  int place(String column) {
    return positions.getOrDefault(column, -1);
  }

  boolean has(String column) {
    return positions.containsKey(column);
  }

  boolean reads(int position) {
    return positions.containsValue(position);
  }

  /** Returns the headings that neither it nor the caller has read. */
  List<String> unread(IntPredicate readElsewhere) {
    return IntStream.range(0, header.size())
        .filter(i -> !reads(i) && !readElsewhere.test(i) && !header.get(i).isEmpty())
        .mapToObj(header::get)
        .toList();
  }

  /** Returns the positions of the columns that hold numbers. */
  IntStream numbers() {
    return positions.entrySet().stream()
        .filter(entry -> requireNonNull(found.get(entry.getKey())).column().isNumber())
        .mapToInt(Map.Entry::getValue);
  }

  @Nullable RateUnit unit(String column) {
    return units.get(column);
  }

  String cell(Row row, String column) {
    Integer position = positions.get(column);
    return position == null ? "" : row.cell(position);
  }
}
