package dev.weir.format.csv;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a square traffic matrix: a row for each origin and a column for each target. */
final class CsvMatrixReader {
  private CsvMatrixReader() {}

  static void read(CsvSheet sheet, Draft draft, @Nullable Notation given) {
    draft.hasLinks = false;
    draft.hasDemands = true;
    CsvSheet.Row header = sheet.header();
    if (sheet.rows().isEmpty()) {
      return;
    }
    // The matrix need not start in the first column of its sheet.
    int corner = 0;
    while (sheet.rows().get(0).cell(corner).isEmpty()) {
      corner++;
    }
    RateUnit unit =
        RateUnit.named(header.cell(corner).replaceFirst("^[^(\\[]*+[(\\[](.*)[)\\]]$", "$1"));
    if (unit != null) {
      draft.rates.state(unit);
    }
    Map<String, String> rowNames = matchRows(sheet, corner, draft);
    Notation notation = given == null ? findNotation(sheet, corner, draft) : given;
    for (CsvSheet.Row row : sheet.rows()) {
      for (int i = corner + 1; i < row.cells().size(); i++) {
        add(
            new Demand.Between(row.cell(corner), rowNames.getOrDefault(header.cell(i), "")),
            row.cell(i),
            notation,
            row.line(),
            draft);
      }
    }
  }

  /** Adds the demand in a cell, if it holds one. */
  static void add(Demand.Between ends, String cell, Notation notation, int line, Draft draft) {
    if (cell.isEmpty() || cell.equals("-")) {
      return;
    }
    if (ends.to().isEmpty()) {
      throw draft.refuse(line, Text.quote(cell) + " stands in a column that names no node");
    }
    String field = "the demand to " + Text.quote(ends.to());
    Demand demand =
        draft.at(
            line,
            () -> Demand.of(null, ends, draft.rates.of(Rate.parse(field, cell, notation)), line));
    // Zeros on the diagonal only fill the square, so they deserve no note.
    if (demand.source().demand() > 0 || !ends.from().equals(ends.to())) {
      draft.demands.add(demand);
    }
  }

  /** Returns, for each heading, the name of its row. */
  private static Map<String, String> matchRows(CsvSheet sheet, int corner, Draft draft) {
    List<String> names =
        sheet.header().cells().stream().skip(corner + 1L).filter(name -> !name.isEmpty()).toList();
    // Headings may be in another case than the rows, unless only case tells two nodes apart.
    boolean caseMatters = names.stream().map(Words::folded).distinct().count() < names.size();
    UnaryOperator<String> key = caseMatters ? name -> name : Words::folded;
    Map<String, String> awaited = new LinkedHashMap<>();
    for (String name : names) {
      if (awaited.put(key.apply(name), name) != null) {
        throw draft.refuse(
            sheet.header().line(), "the matrix has two columns for " + Text.quote(name));
      }
    }
    // The first row of a table that has no header can look like the top of a matrix.
    String hint = sheet.header().cell(corner).isEmpty() ? "" : ". " + CsvReader.NEEDS_HEADER;
    Map<String, String> rowNames = new HashMap<>();
    for (CsvSheet.Row row : sheet.rows()) {
      String heading = awaited.remove(key.apply(row.cell(corner)));
      if (heading == null) {
        throw draft.refuse(
            row.line(),
            "the matrix is not square: row "
                + Text.quote(row.cell(corner))
                + " is repeated or has no column"
                + hint);
      }
      rowNames.put(heading, row.cell(corner));
    }
    if (!awaited.isEmpty()) {
      throw draft.refuse(
          sheet.rows().get(sheet.rows().size() - 1).line(),
          "the matrix is cut short or not square: column "
              + Text.quote(awaited.values().iterator().next())
              + " has no row"
              + hint);
    }
    return rowNames;
  }

  private static Notation findNotation(CsvSheet sheet, int corner, Draft draft) {
    DecimalMarks marks = new DecimalMarks();
    for (CsvSheet.Row row : sheet.rows()) {
      row.cells().stream().skip(corner + 1L).forEach(cell -> marks.see(cell, row.line()));
    }
    return marks.decide(sheet.delimiter(), draft);
  }
}
