package dev.weir.format.csv;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.NodeNames;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a traffic matrix: a row for each origin and a column for each target, or the reverse. */
final class CsvMatrixReader {
  private CsvMatrixReader() {}

  static void read(CsvSheet sheet, Draft draft, @Nullable Notation given) {
    draft.hasLinks = false;
    draft.hasDemands = true;
    Row header = sheet.header();
    List<Row> rows = sheet.rows();
    if (rows.isEmpty()) {
      return;
    }
    // The matrix need not start in the first column of its sheet.
    int corner = rows.get(0).start();
    String top = rows.get(0).cell(corner);
    String axis =
        MatrixHeader.namesAxis(rows.get(0)) && !draft.purpose.isNode().test(top) ? top : "";
    rows = rows.subList(axis.isEmpty() ? 0 : 1, rows.size());
    boolean isTransposed =
        draft.at(header.line(), () -> MatrixHeader.isTransposed(header.cell(corner), axis));
    if (isTransposed) {
      draft.note("the rows are taken as targets and the columns as origins, as the corner says");
    }
    RateUnit unit =
        RateUnit.named(header.cell(corner).replaceFirst("^[^(\\[]*+[(\\[](.*)[)\\]]$", "$1"));
    if (unit != null) {
      draft.rates.state(unit);
    }
    Map<String, String> rowNames = matchRows(header, rows, corner, draft);
    Notation notation = given == null ? findNotation(sheet, corner, draft) : given;
    for (Row row : rows) {
      for (int i = corner + 1; i < row.cells().size(); i++) {
        String left = row.cell(corner);
        String above = rowNames.getOrDefault(header.cell(i), header.cell(i));
        Demand.Between ends =
            isTransposed ? new Demand.Between(above, left) : new Demand.Between(left, above);
        add(ends, row.cell(i), notation, row.line(), draft);
      }
    }
  }

  /** Adds the demand in a cell, if it holds one. */
  static void add(Demand.Between ends, String cell, Notation notation, int line, Draft draft) {
    if (ends.from().equals(ends.to()) ? Words.isGap(cell) : draft.takesAsEmpty(cell)) {
      return;
    }
    if (ends.from().isEmpty() || ends.to().isEmpty()) {
      throw draft.refuse(line, Text.quote(cell) + " stands in a row or column that names no node");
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

  /** Returns the name of its row for each heading that has one. */
  private static Map<String, String> matchRows(
      Row header, List<Row> rows, int corner, Draft draft) {
    List<String> names =
        header.cells().stream().skip(corner + 1L).filter(name -> !name.isEmpty()).toList();
    List<String> labels = rows.stream().map(row -> row.cell(corner)).toList();
    // Headings may be in another case than the rows, unless only case tells two nodes apart.
    UnaryOperator<String> key =
        differLoosely(names) && differLoosely(labels) ? NodeNames::loosely : name -> name;
    Map<String, String> awaited = new LinkedHashMap<>();
    for (String name : names) {
      if (awaited.put(key.apply(name), name) != null) {
        throw draft.refuse(header.line(), "the matrix has two columns for " + Text.quote(name));
      }
    }
    // The first row of a table that has no header can look like the top of a matrix.
    String hint = header.cell(corner).isEmpty() ? "" : ". " + CsvReader.NEEDS_HEADER;
    Map<String, String> rowNames = new HashMap<>();
    Set<String> seen = new HashSet<>();
    for (Row row : rows) {
      String label = row.cell(corner);
      String heading = awaited.remove(key.apply(label));
      if (!seen.add(key.apply(label)) || (heading == null && !draft.purpose.isNode().test(label))) {
        throw draft.refuse(
            row.line(),
            "the matrix is not square: row "
                + Text.quote(label)
                + " is repeated, or is no node and has no column"
                + hint);
      }
      if (heading != null) {
        rowNames.put(heading, label);
      }
    }
    awaited
        .values()
        .removeIf(
            name ->
                !draft.purpose.isNode().test(name)
                    && isEmptyColumn(header.cells().lastIndexOf(name), rows));
    if (!awaited.isEmpty() && rowNames.size() == rows.size()) {
      checkLastRows(header, rows, corner, List.copyOf(awaited.values()), draft);
    }
    return rowNames;
  }

  private static boolean differLoosely(List<String> names) {
    return names.stream().map(NodeNames::loosely).distinct().count()
        == names.stream().distinct().count();
  }

  private static boolean isEmptyColumn(int column, List<Row> rows) {
    return rows.stream().allMatch(row -> row.cell(column).isEmpty());
  }

  /**
   * A pivot table has no row for a node that only receives, and a square matrix that is cut short
   * lacks its last rows. Only the former has a word in its corner.
   */
  private static void checkLastRows(
      Row header, List<Row> rows, int corner, List<String> rowless, Draft draft) {
    List<String> filled = header.filled();
    boolean areLast = filled.subList(filled.size() - rowless.size(), filled.size()).equals(rowless);
    String word = header.cell(corner);
    boolean isPivot =
        !word.replaceFirst("[(\\[].*", "").isBlank()
            && RateUnit.named(word) == null
            && !draft.purpose.isNode().test(word);
    if (!rowless.stream().allMatch(draft.purpose.isNode()) || (areLast && !isPivot)) {
      throw draft.refuse(
          rows.get(rows.size() - 1).line(),
          "the matrix is cut short or not square: column "
              + Text.quote(rowless.get(0))
              + " has no row"
              + (word.isEmpty()
                  ? "; if none is missing, write from\\to in the corner"
                  : ". " + CsvReader.NEEDS_HEADER));
    }
    draft.note("no row is headed " + Draft.quoted(rowless));
  }

  private static Notation findNotation(CsvSheet sheet, int corner, Draft draft) {
    DecimalMarks marks = new DecimalMarks();
    for (Row row : sheet.rows()) {
      row.cells().stream().skip(corner + 1L).forEach(cell -> marks.see(cell, row.line()));
    }
    return marks.decide(sheet.delimiter(), draft);
  }
}
