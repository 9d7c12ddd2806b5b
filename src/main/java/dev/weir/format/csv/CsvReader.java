package dev.weir.format.csv;

import dev.weir.format.ImportOptions;
import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.fields.LinkFields;
import dev.weir.format.fields.LinkWords;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.schema.Field;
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

  /** The fields that name a source and its way, which only the topology can make sense of. */
  private static final Set<String> WAY = Set.of("id", "route", "routes", "from", "to", "paths");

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
        row -> fields.add(edge(row), row::cell, notation, () -> rate(row, "capacity")));
    fields.finish(columns::reads);
    return draft.ignored;
  }

  private List<String> readDemands() {
    List<String> unused = columns.unread();
    if (!unused.isEmpty() && !columns.has("demand")) {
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
    EntrySchema<Source>.Values values = Entries.SOURCE.valuesOf(Demand.blank(id));
    for (Field<Source> field : Entries.SOURCE.fields()) {
      if (!WAY.contains(field.name()) && !isLeftOut(row, field)) {
        values.set(field.name(), value(row, field));
      }
    }
    if ((values.find("maxStretch") != null || values.<Boolean>get("disjoint"))
        && (way instanceof Demand.Between || way instanceof Demand.Cheapest)) {
      // Only ends can hold these. The real ones are known once the names have found their nodes.
      values.set("route", null).set("from", "(from)").set("to", "(to)");
    }
    return new Demand(values.make(), id != null, way, row.line(), !cell(row, "demand").isEmpty());
  }

  private boolean isLeftOut(CsvSheet.Row row, Field<?> field) {
    String text = cell(row, field.name()).toLowerCase(Locale.ROOT);
    return text.isEmpty() || (field.isNullable() && NO_CEILING.contains(text));
  }

  private Object value(CsvSheet.Row row, Field<?> field) {
    String name = field.name();
    return switch (field.type()) {
      case RATE -> rate(row, name);
      case NUMBER -> notation.parse(name, cell(row, name));
      case WHOLE -> wholeNumber(row, name);
      case FLAG -> flag(row, name);
      case TEXT, NAMES, ROUTE, ROUTES -> cell(row, name);
    };
  }

  private Demand.Way way(CsvSheet.Row row) {
    String route = cell(row, "route");
    String routes = cell(row, "routes");
    boolean found = !cell(row, "paths").isEmpty();
    if ((route.isEmpty() ? 0 : 1) + (routes.isEmpty() ? 0 : 1) + (found ? 1 : 0) > 1) {
      throw new InvalidInputException("give only one of route, routes and paths");
    }
    boolean byIdAlone = !draft.needsRoutes && id(row) != null;
    Demand.Between ends = ends(row, route.isEmpty() && routes.isEmpty() && !byIdAlone);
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
    if (ends == null) {
      return Demand.ROUTED;
    }
    return found ? new Demand.Cheapest(ends, wholeNumber(row, "paths")) : ends;
  }

  private boolean flag(CsvSheet.Row row, String column) {
    Boolean value = LinkWords.flag(cell(row, column));
    if (value == null) {
      throw new InvalidInputException(
          column + " must be true or false, but is " + Text.quote(cell(row, column)));
    }
    return value;
  }

  private int wholeNumber(CsvSheet.Row row, String column) {
    double value = notation.parse(column, cell(row, column));
    if (value != (int) value) {
      throw new InvalidInputException(
          column + " must be a small whole number, but is " + cell(row, column));
    }
    return (int) value;
  }

  private @Nullable String id(CsvSheet.Row row) {
    String id = cell(row, "id");
    return id.isEmpty() ? null : id;
  }

  private Demand.@Nullable Between ends(CsvSheet.Row row, boolean required) {
    String from = cell(row, "from");
    String to = cell(row, "to");
    if (from.isEmpty() && to.isEmpty() && !required) {
      return null;
    }
    if (from.isEmpty() || to.isEmpty()) {
      throw new InvalidInputException((from.isEmpty() ? "from" : "to") + " is missing");
    }
    return new Demand.Between(from, to);
  }

  private double rate(CsvSheet.Row row, String column) {
    String text = cell(row, column);
    if (text.isEmpty()) {
      return Double.NaN;
    }
    Rate rate = Rate.parse(column, text, notation);
    return draft.rates.of(
        rate.unit() == null ? new Rate(rate.value(), columns.unit(column)) : rate);
  }

  private String cell(CsvSheet.Row row, String column) {
    return columns.cell(row, column);
  }
}
