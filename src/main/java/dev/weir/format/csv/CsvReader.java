package dev.weir.format.csv;

import static java.util.Objects.requireNonNull;

import dev.weir.format.ImportOptions;
import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Column;
import dev.weir.format.fields.LinkFields;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a CSV file as a links table, a sources table or a traffic matrix, by its header. */
public final class CsvReader {
  public static final String NEEDS_HEADER =
      "A table needs a header such as from,to,capacity or from,to,demand";

  private static final Set<String> NO_CEILING =
      Set.of("", "-", "none", "inf", "infinity", "unlimited");

  private final Draft draft;
  private final CsvSheet sheet;
  private final CsvComments comments;
  private final CsvColumns columns;
  private Notation notation = Notation.POINT;

  private CsvReader(CsvSheet sheet, Draft draft, CsvComments comments, boolean asDemands) {
    this.sheet = sheet;
    this.draft = draft;
    this.comments = comments;
    this.columns =
        draft.at(
            sheet.header().line(), () -> new CsvColumns(sheet.header().cells(), draft, asDemands));
  }

  /** A table of only from and to could be either kind, so the caller says which it expects. */
  public static void read(String text, Draft draft, boolean asDemands) {
    if (NamelessMatrices.read(text, draft)) {
      return;
    }
    CsvComments comments = new CsvComments(draft);
    CsvSheet sheet = CsvSheet.parse(text, draft, comments);
    if (sheet.matrix()) {
      CsvMatrixReader.read(sheet, draft, draft.options.notation());
    } else {
      new CsvReader(sheet, draft, comments, asDemands).read(asDemands);
    }
    comments.addNotes();
  }

  private void read(boolean asDemands) {
    if (sheet.rows().isEmpty() && !asDemands) {
      throw draft.refuse(sheet.header().line(), "the table has no rows below its header");
    }
    List<String> ignored = draft.hasLinks ? readLinks() : readDemands();
    if (!ignored.isEmpty()) {
      draft.note("ignored " + Text.count(ignored.size(), "column") + ": " + Draft.quoted(ignored));
    }
  }

  private List<String> readLinks() {
    LinkFields fields =
        new LinkFields(
            draft,
            sheet.header().cells(),
            sheet.rows().stream().<LinkFields.Values>map(row -> row::cell).toList());
    findNotation(fields.costPlace());
    comments.readEach(
        sheet.rows(),
        row ->
            fields.add(
                edge(row), row::cell, notation, () -> rate(row, Column.CAPACITY, Double.NaN)));
    fields.finish(columns::reads);
    return draft.ignored;
  }

  private List<String> readDemands() {
    List<String> unused = columns.unread();
    if (!unused.isEmpty() && !columns.has(Column.DEMAND)) {
      // A misspelt heading must not pass as "no demand".
      throw draft.refuse(
          sheet.header().line(),
          "no column is headed demand; rename or remove " + Draft.quoted(unused));
    }
    findNotation(-1);
    comments.readEach(sheet.rows(), row -> draft.demands.add(demand(row)));
    return unused;
  }

  private void findNotation(int costPlace) {
    Notation given = draft.options.notation();
    DecimalMarks marks = new DecimalMarks();
    int[] numbers =
        IntStream.concat(columns.numbers(), IntStream.of(costPlace))
            .filter(place -> place >= 0)
            .toArray();
    for (CsvSheet.Row row : given == null ? sheet.rows() : List.<CsvSheet.Row>of()) {
      Arrays.stream(numbers).forEach(place -> marks.see(row.cell(place), row.line()));
    }
    notation = given == null ? marks.decide(sheet.delimiter(), draft) : given;
  }

  private Draft.Edge edge(CsvSheet.Row row) {
    String id = id(row);
    Demand.Between ends = ends(row, id == null || draft.options.has(ImportOptions.Rule.UNDIRECTED));
    return new Draft.Edge(
        id,
        ends == null ? null : ends.from(),
        ends == null ? null : ends.to(),
        Double.NaN,
        1,
        false,
        row.line());
  }

  private Demand demand(CsvSheet.Row row) {
    String id = id(row);
    Demand.Way way = way(row);
    Source source =
        new Source(
            Demand.blank(id).id(),
            Demand.UNROUTED,
            rate(row, Column.DEMAND, 0),
            number(row, Column.DEMAND_WEIGHT, 1),
            number(row, Column.WEIGHT, 1),
            rate(row, Column.OFFSET, 0),
            isUnbounded(row, Column.MAX_RATE)
                ? Source.NO_CEILING
                : rate(row, Column.MAX_RATE, Source.NO_CEILING),
            wholeNumber(row, Column.PRIORITY),
            List.of(),
            null,
            isUnbounded(row, Column.TTL)
                ? Source.NO_LEASE
                : number(row, Column.TTL, Source.NO_LEASE));
    return new Demand(source, id != null, way, row.line());
  }

  private Demand.Way way(CsvSheet.Row row) {
    String route = cell(row, Column.ROUTE);
    String routes = cell(row, Column.ROUTES);
    boolean found = !cell(row, Column.PATHS).isEmpty();
    if ((route.isEmpty() ? 0 : 1) + (routes.isEmpty() ? 0 : 1) + (found ? 1 : 0) > 1) {
      throw new InvalidInputException("give only one of route, routes and paths");
    }
    Demand.Between ends = ends(row, route.isEmpty() && routes.isEmpty());
    if (!routes.isEmpty()) {
      // A semicolon may also part the links of one route, so it parts routes only on its own.
      String[] cells =
          routes.split(routes.contains("|") || routes.lines().count() > 1 ? "\\||\\R" : ";", -1);
      List<String> listed =
          Arrays.stream(cells).map(Words::trim).filter(cell -> !cell.isEmpty()).toList();
      if (listed.isEmpty()) {
        throw new InvalidInputException("routes is empty");
      }
      return new Demand.Listed(listed, ends);
    } else if (!route.isEmpty()) {
      return new Demand.Written(route, ends);
    }
    return found
        ? new Demand.Cheapest(requireNonNull(ends), wholeNumber(row, Column.PATHS))
        : requireNonNull(ends);
  }

  private boolean isUnbounded(CsvSheet.Row row, Column column) {
    return NO_CEILING.contains(cell(row, column).toLowerCase(Locale.ROOT));
  }

  private int wholeNumber(CsvSheet.Row row, Column column) {
    double value = number(row, column, 0);
    if (value != (int) value) {
      throw new InvalidInputException(
          column.field() + " must be a small whole number, but is " + cell(row, column));
    }
    return (int) value;
  }

  private @Nullable String id(CsvSheet.Row row) {
    String id = cell(row, Column.ID);
    return id.isEmpty() ? null : id;
  }

  private Demand.@Nullable Between ends(CsvSheet.Row row, boolean required) {
    String from = cell(row, Column.FROM);
    String to = cell(row, Column.TO);
    if (from.isEmpty() && to.isEmpty() && !required) {
      return null;
    }
    if (from.isEmpty() || to.isEmpty()) {
      throw new InvalidInputException((from.isEmpty() ? "from" : "to") + " is missing");
    }
    return new Demand.Between(from, to);
  }

  private double rate(CsvSheet.Row row, Column column, double otherwise) {
    String text = cell(row, column);
    if (text.isEmpty()) {
      return otherwise;
    }
    Rate rate = Rate.parse(column.field(), text, notation);
    return draft.rates.of(
        rate.unit() == null ? new Rate(rate.value(), columns.unit(column)) : rate);
  }

  private double number(CsvSheet.Row row, Column column, double otherwise) {
    String text = cell(row, column);
    return text.isEmpty() ? otherwise : notation.parse(column.field(), text);
  }

  private String cell(CsvSheet.Row row, Column column) {
    return columns.cell(row, column);
  }
}
