package dev.weir.format.csv;

import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Column;
import dev.weir.format.fields.Headings;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes off what people put around the data of a sheet: a row of units, totals and remarks. */
final class CsvMargins {
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");
  private static final Pattern MARGIN =
      Pattern.compile(
          "(?i)((grand|row|col|column)[ _.]?)?(totals?|sums?)([ _](in|out))?:?|\\(?all\\)?");
  private static final Pattern BRACKETS = Pattern.compile("[()\\[\\]]");

  private CsvMargins() {}

  static CsvSheet ofTable(CsvSheet sheet, Draft draft) {
    Row header = sheet.header();
    List<Row> rows = sheet.rows();
    Row withUnits = rows.isEmpty() ? null : withUnits(header, rows.get(0), draft);
    if (withUnits != null) {
      header = withUnits;
      rows = rows.subList(1, rows.size());
    }
    if (rows.size() > 1
        && isTotal(rows.get(rows.size() - 1))
        && leadsNowhere(new Headings(header.cells(), draft), rows.get(rows.size() - 1))) {
      draft.note("ignored the row of totals");
      rows = rows.subList(0, rows.size() - 1);
    }
    return new CsvSheet(sheet.delimiter(), header, rows, false);
  }

  /** A node may be called Total or All, and is then no margin. */
  static CsvSheet ofMatrix(CsvSheet sheet, Draft draft) {
    Predicate<String> isMargin =
        name -> MARGIN.matcher(name).matches() && !draft.purpose.isNode().test(name);
    List<Row> rows =
        sheet.rows().stream().filter(row -> !isMargin.test(row.cell(row.start()))).toList();
    if (rows.size() < sheet.rows().size()) {
      draft.note("ignored the row of totals");
    }
    Row header = sheet.header();
    Set<Integer> dropped = new HashSet<>();
    for (int column = rows.isEmpty() ? 1 : rows.get(0).start() + 1;
        column < header.cells().size();
        column++) {
      String name = header.cell(column);
      if (isMargin.test(name)) {
        draft.note("ignored the column of totals");
        dropped.add(column);
      } else if (!draft.purpose.isNode().test(name) && holdsRemarks(name, column, rows)) {
        draft.note(
            "ignored the column of remarks" + (name.isEmpty() ? "" : ", " + Text.quote(name)));
        dropped.add(column);
      }
    }
    return new CsvSheet(
        sheet.delimiter(),
        blanked(dropped, header),
        dropped.isEmpty() ? rows : rows.stream().map(row -> blanked(dropped, row)).toList(),
        true);
  }

  private static boolean holdsRemarks(String name, int column, List<Row> rows) {
    List<String> cells =
        rows.stream().map(row -> row.cell(column)).filter(cell -> !Words.isGap(cell)).toList();
    return rows.stream().noneMatch(row -> row.cell(row.start()).equals(name))
        && !cells.isEmpty()
        && 2 * cells.stream().filter(MatrixHeader::isRate).count() <= cells.size();
  }

  /** Returns the header with the units of the row below it; null if that row holds data. */
  private static @Nullable Row withUnits(Row header, Row below, Draft draft) {
    Headings headings = new Headings(header.cells(), draft);
    List<String> cells = new ArrayList<>(header.cells());
    for (int i = 0; i < cells.size(); i++) {
      String unit = BRACKETS.matcher(below.cell(i)).replaceAll("");
      Column.Heading heading = headings.at(i);
      if (heading != null && heading.column().isRate() && RateUnit.named(unit) != null) {
        cells.set(i, header.cell(i) + " (" + unit + ")");
      } else if (heading != null && !unit.isEmpty() && !unit.equals("-")) {
        return null;
      }
    }
    return cells.equals(header.cells()) ? null : new Row(cells, header.line());
  }

  static boolean isTotal(Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(TOTAL.asMatchPredicate());
  }

  /** A link or a node may be called Total, so the row must also lack a target and a route. */
  private static boolean leadsNowhere(Headings headings, Row row) {
    List<String> ways = new ArrayList<>();
    for (int i = 0; i < headings.size(); i++) {
      Column.Heading heading = headings.at(i);
      if (heading != null && (heading.column().is("to") || heading.column().isRoute())) {
        ways.add(row.cell(i));
      }
    }
    return !ways.isEmpty() && ways.stream().allMatch(String::isEmpty);
  }

  private static Row blanked(Set<Integer> columns, Row row) {
    return new Row(
        IntStream.range(0, row.cells().size())
            .mapToObj(i -> columns.contains(i) ? "" : row.cell(i))
            .toList(),
        row.line());
  }
}
