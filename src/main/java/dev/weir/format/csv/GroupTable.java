package dev.weir.format.csv;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.FileRates;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Group;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Text;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.schema.Field;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a table of groups, whose header has the names of their fields. */
public final class GroupTable {
  private static final Pattern HEADING =
      Pattern.compile("(?s)(.*?)\\s*(?:[(\\[]([^(\\[]*)[)\\]])?");
  private static final Map<String, String> ALIASES =
      Map.of("group", "id", "tenant", "id", "name", "id", "ceiling", "maxrate");

  private final Draft draft;
  private final FileRates rates;
  private final Map<String, Heading> headings = new LinkedHashMap<>();

  private record Heading(Field<Group> field, int place, @Nullable RateUnit unit) {}

  private GroupTable(Draft draft, FileRates rates) {
    this.draft = draft;
    this.rates = rates;
  }

  public static void read(String text, Draft draft, FileRates rates) {
    read(new TextCells(text, draft), draft, rates);
  }

  /** Adds the groups to the table's draft. Their rates join those of the network's file. */
  public static void read(Cells cells, Draft draft, FileRates rates) {
    CsvComments comments = new CsvComments(draft);
    CsvSheet sheet = CsvSheet.below(top(cells, draft), cells, draft, comments);
    GroupTable table = new GroupTable(draft, rates);
    table.findColumns(sheet);
    List<Row> rows = table.withoutTotals(sheet.rows());
    Notation notation = table.notation(rows, sheet.delimiter());
    comments.readEach(rows, row -> draft.groups.add(table.group(row, notation)));
    if (draft.groups.isEmpty()) {
      throw draft.refuse(sheet.header().line(), "the table has no groups");
    }
    comments.addNotes();
    draft.noteGaps();
    try {
      new Network(Settings.DEFAULT, List.of(), List.of(), List.of(), draft.groups);
    } catch (InvalidInputException e) {
      throw e.at(draft.file);
    }
  }

  /** The header is the first of the rows that name the most fields. */
  private static CsvSheet.Top top(Cells cells, Draft draft) {
    return CsvSheet.candidates(cells)
        .filter(top -> fields(top.header()).contains("id"))
        .max(Comparator.comparingInt(top -> fields(top.header()).size()))
        .orElseThrow(
            () -> draft.refuse(1, "no header has the column id, as in id,parent,weight,guarantee"));
  }

  private static Set<String> fields(Row header) {
    return header.cells().stream()
        .flatMap(cell -> field(cell).stream())
        .map(Field::name)
        .collect(Collectors.toSet());
  }

  private static Optional<Field<Group>> field(String heading) {
    Matcher parts = HEADING.matcher(heading);
    String key =
        (parts.matches() ? parts.group(1) : heading)
            .replaceAll("[\\s_-]", "")
            .toLowerCase(Locale.ROOT);
    return Entries.GROUP.fields().stream()
        .filter(each -> each.name().equalsIgnoreCase(ALIASES.getOrDefault(key, key)))
        .findAny();
  }

  private void findColumns(CsvSheet sheet) {
    Row header = sheet.header();
    for (int place = 0; place < header.cells().size(); place++) {
      Field<Group> field = field(header.cell(place)).orElse(null);
      if (field == null) {
        continue;
      }
      Matcher parts = HEADING.matcher(header.cell(place));
      boolean hasUnit =
          field.type() == Field.Type.RATE && parts.matches() && parts.group(2) != null;
      RateUnit unit =
          hasUnit ? draft.at(header.line(), () -> RateUnit.parse(parts.group(2))) : null;
      if (headings.put(field.name(), new Heading(field, place, unit)) != null) {
        throw draft.refuse(header.line(), "two columns give " + field.name());
      }
    }
    for (int place = 0; place < header.cells().size(); place++) {
      if (!header.cell(place).isEmpty() && field(header.cell(place)).isEmpty()) {
        ignoreRemarks(sheet, place);
      }
    }
  }

  /** Numbers or ids under an unknown heading are refused, since it may be a misspelt field. */
  private void ignoreRemarks(CsvSheet sheet, int place) {
    String heading = Text.quote(sheet.header().cell(place));
    Set<String> ids = sheet.rows().stream().map(row -> cell(row, "id")).collect(Collectors.toSet());
    if (sheet.rows().stream()
        .map(row -> row.cell(place))
        .anyMatch(cell -> MatrixHeader.isRate(cell) || (!cell.isEmpty() && ids.contains(cell)))) {
      throw draft.refuse(
          sheet.header().line(),
          "unknown column "
              + heading
              + "; the columns are "
              + String.join(", ", Entries.GROUP.names()));
    }
    draft.note("ignored the column of remarks, " + heading);
  }

  /** A group may be called Total, and then has a parent or is one. */
  private List<Row> withoutTotals(List<Row> rows) {
    if (rows.size() < 2) {
      return rows;
    }
    Row last = rows.get(rows.size() - 1);
    if (!CsvMargins.isTotal(last)
        || !cell(last, "parent").isEmpty()
        || rows.stream().anyMatch(row -> cell(row, "parent").equals(last.cell(last.start())))) {
      return rows;
    }
    draft.note("ignored the row of totals");
    return rows.subList(0, rows.size() - 1);
  }

  private Notation notation(List<Row> rows, char delimiter) {
    return DecimalMarks.of(
        rows,
        headings.values().stream()
            .filter(heading -> heading.field().type() != Field.Type.TEXT)
            .mapToInt(Heading::place),
        delimiter,
        draft);
  }

  private Group group(Row row, Notation notation) {
    if (cell(row, "id").isEmpty()) {
      throw new InvalidInputException("id is missing");
    }
    EntrySchema<Group>.Values values = Entries.GROUP.blank();
    headings.forEach(
        (name, heading) -> values.set(name, value(heading, row.cell(heading.place()), notation)));
    return values.make();
  }

  private @Nullable Object value(Heading heading, String cell, Notation notation) {
    Field<Group> field = heading.field();
    if (field.type() == Field.Type.TEXT) {
      return field.isNullable() && (cell.isEmpty() || cell.equals("-")) ? null : cell;
    } else if (CsvReader.isLeftOut(cell, field, draft)) {
      return null;
    } else if (field.type() == Field.Type.NUMBER) {
      return notation.parse(field.name(), cell);
    }
    Rate rate = Rate.parse(field.name(), cell, notation);
    return rates.of(rate.unit() == null ? new Rate(rate.value(), heading.unit()) : rate);
  }

  private String cell(Row row, String field) {
    Heading heading = headings.get(field);
    return heading == null ? "" : row.cell(heading.place());
  }
}
