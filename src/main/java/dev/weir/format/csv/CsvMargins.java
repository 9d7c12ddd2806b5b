package dev.weir.format.csv;

import dev.weir.format.csv.CsvSheet.Row;
import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Column;
import dev.weir.format.units.RateUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes off what people put around the data of a sheet: a row of units, and totals. */
final class CsvMargins {
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");
  private static final Pattern BRACKETS = Pattern.compile("[()\\[\\]]");

  private CsvMargins() {}

  static CsvSheet ofTable(CsvSheet sheet, Draft draft) {
    Row header = sheet.header();
    List<Row> rows = sheet.rows();
    Row withUnits = rows.isEmpty() ? null : withUnits(header, rows.get(0));
    if (withUnits != null) {
      header = withUnits;
      rows = rows.subList(1, rows.size());
    }
    if (rows.size() > 1
        && isTotal(rows.get(rows.size() - 1))
        && leadsNowhere(header, rows.get(rows.size() - 1))) {
      draft.note("ignored the row of totals");
      rows = rows.subList(0, rows.size() - 1);
    }
    return new CsvSheet(sheet.delimiter(), header, rows, false);
  }

  static CsvSheet ofMatrix(CsvSheet sheet, Draft draft) {
    Row header = sheet.header();
    List<Row> rows = sheet.rows();
    if (rows.size() > 1 && isTotal(rows.get(rows.size() - 1))) {
      draft.note("ignored the row of totals");
      rows = rows.subList(0, rows.size() - 1);
    }
    int last = header.cells().size() - 1;
    if (TOTAL.matcher(header.cell(last)).matches()) {
      draft.note("ignored the column of totals");
      header = before(last, header);
      rows = rows.stream().map(row -> before(last, row)).toList();
    }
    return new CsvSheet(sheet.delimiter(), header, rows, true);
  }

  /** Returns the header with the units of the row below it; null if that row holds data. */
  private static @Nullable Row withUnits(Row header, Row below) {
    List<String> cells = new ArrayList<>(header.cells());
    for (int i = 0; i < cells.size(); i++) {
      String unit = BRACKETS.matcher(below.cell(i)).replaceAll("");
      Column.Heading heading = Column.heading(header.cell(i));
      if (heading != null && heading.column().isRate() && RateUnit.named(unit) != null) {
        cells.set(i, header.cell(i) + " (" + unit + ")");
      } else if (heading != null && !unit.isEmpty() && !unit.equals("-")) {
        return null;
      }
    }
    return cells.equals(header.cells()) ? null : new Row(cells, header.line());
  }

  private static boolean isTotal(Row row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(TOTAL.asMatchPredicate());
  }

  /** A link or a node may be called Total, so the row must also lack a target and a route. */
  private static boolean leadsNowhere(Row header, Row row) {
    List<String> ways = new ArrayList<>();
    for (int i = 0; i < header.cells().size(); i++) {
      Column.Heading heading = Column.heading(header.cell(i));
      if (heading != null && (heading.column().is("to") || heading.column().isRoute())) {
        ways.add(row.cell(i));
      }
    }
    return !ways.isEmpty() && ways.stream().allMatch(String::isEmpty);
  }

  private static Row before(int column, Row row) {
    return new Row(row.cells().subList(0, Math.min(column, row.cells().size())), row.line());
  }
}
