package dev.weir.format.csv;

import dev.weir.format.ImportOptions;
import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.NodeNames;
import dev.weir.format.fields.Headings;
import dev.weir.format.fields.LinkFields;
import dev.weir.format.fields.LinkWords;
import dev.weir.format.fields.UnitColumn;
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
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private final Headings headings;
  private final CsvColumns columns;
  private final List<LinkFields.Values> rows;
  private final UnitColumn units;
  private Notation notation = Notation.POINT;

  private CsvReader(CsvSheet sheet, Draft draft, CsvComments comments) {
    this.sheet = sheet;
    this.draft = draft;
    this.comments = comments;
    headings = new Headings(sheet.header().cells(), draft);
    columns = draft.at(sheet.header().line(), () -> new CsvColumns(headings, draft));
    rows = sheet.rows().stream().<LinkFields.Values>map(row -> row::cell).toList();
    units = new UnitColumn(headings, draft.hasLinks ? List.of() : rows, draft);
  }

  public static void read(String text, Draft draft) {
    read(new TextCells(text, draft), draft);
  }

  /** A table of only from and to could be either kind, so the draft's purpose decides. */
  public static void read(Cells cells, Draft draft) {
    if (NamelessMatrices.read(cells, draft)) {
      return;
    }
    CsvComments comments = new CsvComments(draft);
    CsvSheet sheet = CsvSheet.parse(cells, draft, comments);
    if (sheet.matrix()) {
      CsvMatrixReader.read(sheet, draft, draft.options.notation());
    } else {
      new CsvReader(sheet, draft, comments).read();
    }
    comments.addNotes();
    draft.noteGaps();
  }

  /** Tells whether the cells have the header of a table that may hold links. */
  public static boolean headsLinks(Cells cells, Draft draft) {
    Row header = CsvSheet.tableHeader(cells, draft);
    Set<String> fields = header == null ? Set.of() : new Headings(header.cells(), draft).fields();
    return fields.contains("capacity")
        || (header != null && Collections.disjoint(fields, Set.of("demand", "route", "routes")));
  }

  private void read() {
    if (sheet.rows().isEmpty() && !draft.purpose.isDemands()) {
      throw draft.refuse(sheet.header().line(), "the table has no rows below its header");
    }
    List<String> ignored = draft.hasLinks ? readLinks() : readDemands();
    if (!ignored.isEmpty()) {
      draft.note("ignored " + Text.count(ignored.size(), "column") + ": " + Draft.quoted(ignored));
    }
  }

  private List<String> readLinks() {
    int[] capacity = IntStream.of(columns.place("capacity")).filter(place -> place >= 0).toArray();
    LinkFields fields = new LinkFields(draft, headings, capacity, rows);
    findNotation(fields.costPlace());
    comments.readEach(sheet.rows(), row -> fields.add(edge(row), row::cell, notation));
    fields.finish(columns::reads);
    unifyNumberedNodes();
    return draft.ignored;
  }

  /**
   * Where a column has a gap, pandas writes its whole numbers as 3.0, and those of the next as 3.
   */
  private void unifyNumberedNodes() {
    Set<String> names =
        draft.edges.stream()
            .flatMap(edge -> Stream.of(edge.from(), edge.to()))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Set<String> whole = names.stream().map(NodeNames::withoutPointZero).collect(Collectors.toSet());
    if (whole.size() < names.size() && whole.stream().allMatch(name -> name.matches("-?\\d+"))) {
      draft.edges.replaceAll(
          edge -> edge.with("from", plain(edge.from())).with("to", plain(edge.to())));
    }
  }

  private static @Nullable String plain(@Nullable String node) {
    return node == null ? null : NodeNames.withoutPointZero(node);
  }

  private List<String> readDemands() {
    TimeColumn times = new TimeColumn(headings);
    List<String> unknown = columns.unread(place -> place == units.place() || times.mayRead(place));
    if (!unknown.isEmpty() && !columns.has("demand")) {
      // A misspelt heading must not pass as "no demand".
      throw draft.refuse(
          sheet.header().line(),
          "no column is headed demand; rename or remove "
              + Draft.quoted(unknown)
              + Draft.columnHint(headings.names(), "demand"));
    }
    findNotation(-1);
    comments.readEach(
        sheet.rows(),
        row -> {
          Demand demand = demand(row);
          draft.demands.add(demand);
          times.add(row, demand);
        });
    boolean hasTimes = times.finish(draft);
    return columns.unread(place -> place == units.place() || (hasTimes && times.mayRead(place)));
  }

  private void findNotation(int costPlace) {
    IntStream numbers = IntStream.concat(columns.numbers(), IntStream.of(costPlace));
    notation = DecimalMarks.of(sheet.rows(), numbers, sheet.delimiter(), draft);
  }

  private Draft.Edge edge(Row row) {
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

  private Demand demand(Row row) {
    String id = id(row);
    Demand.Way way = way(row);
    EntrySchema<Source>.Values values = Entries.SOURCE.valuesOf(Demand.blank(id));
    for (Field<Source> field : Entries.SOURCE.fields()) {
      if (!WAY.contains(field.name()) && !isLeftOut(cell(row, field.name()), field, draft)) {
        values.set(field.name(), value(row, field));
      }
    }
    if ((values.find("maxStretch") != null || values.<Boolean>get("disjoint"))
        && (way instanceof Demand.Between || way instanceof Demand.Cheapest)) {
      // Only ends can hold these. The real ones are known once the names have found their nodes.
      values.set("route", null).set("from", "(from)").set("to", "(to)");
    }
    return new Demand(
        values.make(), id != null, way, row.line(), !Words.isGap(cell(row, "demand")));
  }

  static boolean isLeftOut(String text, Field<?> field, Draft draft) {
    return (field.isNullable() && NO_CEILING.contains(text.toLowerCase(Locale.ROOT)))
        || draft.takesAsEmpty(text);
  }

  private Object value(Row row, Field<?> field) {
    String name = field.name();
    return switch (field.type()) {
      case RATE -> rate(row, name);
      case NUMBER -> notation.parse(name, cell(row, name));
      case WHOLE -> wholeNumber(row, name);
      case FLAG -> flag(row, name);
      case TEXT, NAMES, ROUTE, ROUTES -> cell(row, name);
    };
  }

  private Demand.Way way(Row row) {
    String route = written(row, "route");
    String routes = written(row, "routes");
    boolean found = !Words.isGap(cell(row, "paths"));
    if ((route.isEmpty() ? 0 : 1) + (routes.isEmpty() ? 0 : 1) + (found ? 1 : 0) > 1) {
      throw new InvalidInputException("give only one of route, routes and paths");
    }
    boolean byIdAlone = !draft.purpose.needsRoutes() && id(row) != null;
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

  /** A link may be called NA, so that is a gap only in a row that has ends to go by. */
  private String written(Row row, String column) {
    String text = cell(row, column);
    return Words.isGap(text) && !cell(row, "from").isEmpty() ? "" : text;
  }

  private boolean flag(Row row, String column) {
    Boolean value = LinkWords.flag(cell(row, column));
    if (value == null) {
      throw new InvalidInputException(
          column + " must be true or false, but is " + Text.quote(cell(row, column)));
    }
    return value;
  }

  private int wholeNumber(Row row, String column) {
    double value = notation.parse(column, cell(row, column));
    if (value != (int) value) {
      throw new InvalidInputException(
          column + " must be a small whole number, but is " + cell(row, column));
    }
    return (int) value;
  }

  private @Nullable String id(Row row) {
    String id = cell(row, "id");
    return id.isEmpty() ? null : id;
  }

  private Demand.@Nullable Between ends(Row row, boolean required) {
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

  private double rate(Row row, String column) {
    return units.convert(
        Rate.parse(column, cell(row, column), notation), columns.unit(column), row::cell);
  }

  private String cell(Row row, String column) {
    return columns.cell(row, column);
  }
}
