package dev.weir.format.csv;

import static java.util.Objects.requireNonNull;

import dev.weir.format.ImportOptions;
import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a CSV file as a links table, a sources table or a traffic matrix, by its header. */
public final class CsvReader {
  private static final Set<Column> OF_LINKS =
      EnumSet.of(Column.ID, Column.FROM, Column.TO, Column.CAPACITY, Column.COST);
  private static final Set<Column> OF_SOURCES =
      EnumSet.complementOf(EnumSet.of(Column.CAPACITY, Column.COST));
  private static final Set<String> NO_CEILING =
      Set.of("", "-", "none", "inf", "infinity", "unlimited");

  private final Draft draft;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private final Map<Column, RateUnit> units = new EnumMap<>(Column.class);
  private Notation notation = Notation.POINT;

  private CsvReader(Draft draft) {
    this.draft = draft;
  }

  /** A table of only from and to could be either kind, so the caller says which it expects. */
  public static void read(String text, Draft draft, ImportOptions options, boolean asDemands) {
    CsvSheet sheet = CsvSheet.parse(text, draft);
    if (sheet.matrix()) {
      CsvMatrixReader.read(sheet, draft, options.notation());
      return;
    }
    CsvReader reader = new CsvReader(draft);
    try {
      reader.findColumns(sheet.header().cells(), asDemands);
    } catch (InvalidInputException e) {
      throw e.at(draft.place(sheet.header().line()));
    }
    if (sheet.rows().isEmpty() && !asDemands) {
      throw draft.refuse(sheet.header().line(), "the table has no rows below its header");
    }
    Notation given = options.notation();
    reader.notation = given == null ? reader.findNotation(sheet) : given;
    for (CsvSheet.Row row : sheet.rows()) {
      if (draft.hasLinks) {
        draft.edges.add(
            draft.at(
                row.line(), () -> reader.edge(row, options.has(ImportOptions.Rule.UNDIRECTED))));
      } else {
        draft.demands.add(draft.at(row.line(), () -> reader.demand(row)));
      }
    }
  }

  private void findColumns(List<String> header, boolean asDemands) {
    Map<Column, Column.Heading> found = new EnumMap<>(Column.class);
    for (boolean exact : new boolean[] {true, false}) {
      for (int i = 0; i < header.size(); i++) {
        Column.Heading heading = Column.heading(header.get(i));
        if (heading != null && heading.exact() == exact) {
          Column.Heading earlier = found.putIfAbsent(heading.column(), heading);
          if (earlier != null && earlier.exact() == exact) {
            throw new InvalidInputException("two columns give " + heading.column().field());
          }
          positions.putIfAbsent(heading.column(), i);
        }
      }
    }
    boolean capacity = found.containsKey(Column.CAPACITY);
    boolean demand = found.containsKey(Column.DEMAND) || found.containsKey(Column.ROUTE);
    draft.hasDemands = capacity == demand ? asDemands : demand;
    draft.hasLinks = !draft.hasDemands;
    positions.keySet().retainAll(draft.hasLinks ? OF_LINKS : OF_SOURCES);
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
    noteUnused(header);
  }

  private void noteUnused(List<String> header) {
    List<String> unused =
        IntStream.range(0, header.size())
            .filter(i -> !positions.containsValue(i) && !header.get(i).isEmpty())
            .mapToObj(i -> Text.quote(header.get(i)))
            .toList();
    String names = String.join(", ", unused.subList(0, Math.min(8, unused.size())));
    if (!unused.isEmpty() && draft.hasDemands && !positions.containsKey(Column.DEMAND)) {
      // A misspelt heading must not pass as "no demand".
      throw new InvalidInputException("no column is headed demand; rename or remove " + names);
    } else if (!unused.isEmpty()) {
      draft.note("ignored " + Text.count(unused.size(), "column") + ": " + names);
    }
  }

  private Notation findNotation(CsvSheet sheet) {
    DecimalMarks marks = new DecimalMarks();
    for (CsvSheet.Row row : sheet.rows()) {
      positions.keySet().stream()
          .filter(Column::isNumber)
          .forEach(column -> marks.see(cell(row, column), row.line()));
    }
    return marks.decide(sheet.delimiter(), draft);
  }

  private Draft.Edge edge(CsvSheet.Row row, boolean twoWay) {
    String id = id(row);
    Demand.Ends ends = ends(row, id == null || twoWay);
    double cost =
        positions.containsKey(Column.COST) ? notation.parse("cost", cell(row, Column.COST)) : 1;
    return new Draft.Edge(
        id,
        ends == null ? null : ends.from(),
        ends == null ? null : ends.to(),
        rate(row, Column.CAPACITY, Double.NaN),
        cost,
        twoWay,
        row.line());
  }

  private Demand demand(CsvSheet.Row row) {
    String id = id(row);
    String route = cell(row, Column.ROUTE);
    Demand.Ends ends = ends(row, route.isEmpty());
    double priority = number(row, Column.PRIORITY, 0);
    if (priority != (int) priority) {
      throw new InvalidInputException(
          "priority must be a small whole number, but is " + cell(row, Column.PRIORITY));
    }
    boolean unbounded = NO_CEILING.contains(cell(row, Column.MAX_RATE).toLowerCase(Locale.ROOT));
    Source source =
        new Source(
            Demand.blank(id).id(),
            Demand.UNROUTED,
            rate(row, Column.DEMAND, 0),
            number(row, Column.DEMAND_WEIGHT, 1),
            number(row, Column.WEIGHT, 1),
            rate(row, Column.OFFSET, 0),
            unbounded ? Source.NO_CEILING : rate(row, Column.MAX_RATE, Source.NO_CEILING),
            (int) priority);
    Demand.Way way = route.isEmpty() ? requireNonNull(ends) : new Demand.Written(route, ends);
    return new Demand(source, id != null, way, row.line());
  }

  private @Nullable String id(CsvSheet.Row row) {
    String id = cell(row, Column.ID);
    return id.isEmpty() ? null : id;
  }

  private Demand.@Nullable Ends ends(CsvSheet.Row row, boolean required) {
    String from = cell(row, Column.FROM);
    String to = cell(row, Column.TO);
    if (from.isEmpty() && to.isEmpty() && !required) {
      return null;
    }
    if (from.isEmpty() || to.isEmpty()) {
      throw new InvalidInputException((from.isEmpty() ? "from" : "to") + " is missing");
    }
    return new Demand.Ends(from, to);
  }

  private double rate(CsvSheet.Row row, Column column, double otherwise) {
    String text = cell(row, column);
    if (text.isEmpty()) {
      return otherwise;
    }
    Rate rate = Rate.parse(column.field(), text, notation);
    return draft.rates.of(rate.unit() == null ? new Rate(rate.value(), units.get(column)) : rate);
  }

  private double number(CsvSheet.Row row, Column column, double otherwise) {
    String text = cell(row, column);
    return text.isEmpty() ? otherwise : notation.parse(column.field(), text);
  }

  private String cell(CsvSheet.Row row, Column column) {
    Integer position = positions.get(column);
    return position == null ? "" : row.cell(position);
  }
}
