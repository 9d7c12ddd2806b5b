package dev.weir.format.csv;

import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Headings;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Fences;
import dev.weir.model.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table as a spreadsheet saved it, without its title and empty rows.
 *
 * @param delimiter what parts the cells
 * @param header the row of headings
 * @param rows the rows below it
 * @param matrix whether the headings are nodes, and not the names of columns
 */
record CsvSheet(char delimiter, Row header, List<Row> rows, boolean matrix) {
  private static final int ROWS_SEARCHED = 50;
  private static final int ROWS_SEARCHED_FOR_A_MESSAGE = 2000;

  /** Where a header stands among the rows that are not empty. */
  record Top(char delimiter, int index, Row header, boolean matrix) {}

  static CsvSheet parse(Cells cells, Draft draft, CsvComments comments) {
    Top top = findTop(cells, ROWS_SEARCHED, draft);
    if (top == null) {
      throw unknown(cells, draft);
    }
    draft.headings.addAll(top.header().filled());
    CsvSheet sheet = below(top, cells, draft, comments);
    return top.matrix() ? CsvMargins.ofMatrix(sheet, draft) : CsvMargins.ofTable(sheet, draft);
  }

  /** Returns each row that could head a table, under each delimiter. */
  static Stream<Top> candidates(Cells cells) {
    return cells.delimiters().stream()
        .flatMap(
            delimiter -> {
              List<Row> rows = cells.rows(delimiter, ROWS_SEARCHED);
              return IntStream.range(0, rows.size())
                  .mapToObj(i -> new Top(delimiter, i, rows.get(i), false));
            });
  }

  /** Returns the rows below a header, with any margins. */
  static CsvSheet below(Top top, Cells cells, Draft draft, CsvComments comments) {
    List<Row> found = cells.rows(top.delimiter(), Integer.MAX_VALUE);
    List<Row> all = beforeFence(found, top.index(), draft);
    CsvSheet whole =
        new CsvSheet(
            top.delimiter(), top.header(), all.subList(top.index() + 1, all.size()), top.matrix());
    CsvSheet sheet =
        new CsvSheet(
            top.delimiter(),
            top.header(),
            comments.withoutSure(whole.rows, row -> whole.isMisshapen(row, draft)),
            top.matrix());
    Row last = all.get(all.size() - 1);
    sheet.checkWidths(
        all.size() < found.size() || !cells.endsAbruptly() || CsvComments.isMarked(last.cell(0)),
        draft);
    return sheet;
  }

  /** A Markdown fence below the header ends the table. */
  private static List<Row> beforeFence(List<Row> rows, int header, Draft draft) {
    for (int i = header + 1; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (row.cells().size() == 1 && Fences.closes(row.cell(0))) {
        draft.note("ignored what follows the Markdown fence on line " + row.line());
        return rows.subList(0, i);
      }
    }
    return rows;
  }

  /** Returns the header of a table, or else null. */
  static @Nullable Row tableHeader(Cells cells, Draft draft) {
    Top top = findTop(cells, ROWS_SEARCHED, draft);
    return top == null || top.matrix() ? null : top.header();
  }

  static boolean hasHeader(Cells cells, Draft draft) {
    return findTop(cells, ROWS_SEARCHED, draft) != null;
  }

  /**
   * The delimiter is the one under which a header appears. The topology's nodes are the surest
   * sign, then known headings, then those in a comment, and last the shape of a square matrix.
   */
  private static @Nullable Top findTop(Cells cells, int most, Draft draft) {
    Top commented = null;
    Top square = null;
    for (char delimiter : cells.delimiters()) {
      List<Row> top = cells.rows(delimiter, most);
      for (int i = 0; i < top.size(); i++) {
        Row row = top.get(i);
        List<Row> below = top.subList(i + 1, top.size());
        boolean isTable = headsTable(row, draft);
        boolean isMatrix =
            square == null
                && MatrixHeader.namesNodes(row, below, isTable ? 2 : 1, draft.purpose.isNode())
                && (below.isEmpty() || !headsTable(below.get(0), draft));
        if (isTable || isMatrix) {
          return new Top(delimiter, i, row, isMatrix);
        } else if (row.cell(0).startsWith("#") && headsTable(uncommented(row), draft)) {
          commented = new Top(delimiter, i, uncommented(row), false);
        } else if (square == null && MatrixHeader.namesNextRow(row, below)) {
          square = new Top(delimiter, i, row, true);
        }
      }
    }
    return commented == null ? square : commented;
  }

  /** NumPy and gnuplot write the header as a comment. */
  private static Row uncommented(Row row) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, Words.trim(row.cell(0).substring(1)));
    return new Row(cells, row.line());
  }

  private static InvalidInputException unknown(Cells cells, Draft draft) {
    Top far = findTop(cells, ROWS_SEARCHED_FOR_A_MESSAGE, draft);
    if (far != null) {
      return draft.refuse(
          far.header().line(),
          "the header has "
              + Text.count(far.index(), "row")
              + " above it, past the limit of "
              + (ROWS_SEARCHED - 1));
    }
    String text = cells.text();
    if (Words.trim(text).isEmpty()) {
      return draft.refuse(1, "the sheet is empty");
    }
    Row likely = likelyHeader(cells, draft);
    Set<String> fields = new Headings(likely.cells(), draft).fields();
    String missing = fields.contains("from") ? "to" : "from";
    String hint = likely.filled().size() > 1 ? Draft.columnHint(likely.cells(), missing) : "";
    if (fields.size() > 1) {
      return draft.refuse(likely.line(), "the header has no column " + Text.quote(missing) + hint);
    }
    String first = Words.trim(text).lines().findFirst().orElse("");
    return draft.refuse(
        Words.lineAt(text, text.indexOf(first)),
        "not a format that Weir reads; it starts with "
            + Text.quote(first)
            + ". "
            + CsvReader.NEEDS_HEADER
            + " in its first "
            + ROWS_SEARCHED
            + " rows, and a matrix needs node names above and to the left, or numbers only"
            + hint);
  }

  /** Returns the first of the rows with the most known headings, and then the most words. */
  private static Row likelyHeader(Cells cells, Draft draft) {
    return candidates(cells)
        .map(Top::header)
        .max(
            Comparator.comparingInt((Row row) -> new Headings(row.cells(), draft).fields().size())
                .thenComparingLong(
                    row ->
                        row.filled().stream()
                            .filter(cell -> Character.isLetter(cell.charAt(0)))
                            .count()))
        .orElse(new Row(List.of(), 1));
  }

  private boolean isMisshapen(Row row, Draft draft) {
    return IntStream.range(1, row.cells().size()).anyMatch(i -> overflows(row, i))
        || (matrix
            && !header.cells().contains(row.cell(0))
            && !draft.purpose.isNode().test(row.cell(0)));
  }

  private static boolean headsTable(Row row, Draft draft) {
    Set<String> columns = new Headings(row.cells(), draft).fields();
    return columns.containsAll(List.of("from", "to"))
        || columns.containsAll(List.of("id", "capacity"))
        || (!draft.purpose.needsRoutes()
            && columns.contains("demand")
            && (columns.contains("id") || columns.contains("from")))
        || ((columns.contains("route") || columns.contains("routes")) && columns.size() > 1);
  }

  private void checkWidths(boolean endsInNewline, Draft draft) {
    int width = header.cells().size();
    for (Row row : rows) {
      if (IntStream.range(1, row.cells().size()).anyMatch(i -> overflows(row, i))) {
        throw draft.refuse(
            row.line(),
            "the row has more cells than the header has names; put a cell that holds "
                + Text.quote(String.valueOf(delimiter))
                + " in quotes");
      }
    }
    Row last = rows.isEmpty() ? header : rows.get(rows.size() - 1);
    if (!endsInNewline && !header.cell(last.cells().size()).isEmpty()) {
      throw draft.refuse(
          last.line(),
          "the file is cut short: its last row has "
              + last.cells().size()
              + " of "
              + width
              + " cells");
    }
  }

  /** A remark may stand under an empty heading, but digits there are the rest of a split number. */
  private boolean overflows(Row row, int index) {
    String cell = row.cell(index);
    if (cell.isEmpty() || !header.cell(index).isEmpty()) {
      return false;
    }
    return index >= header.cells().size()
        || (delimiter == ','
            && Character.isDigit(cell.charAt(0))
            && row.cell(index - 1).matches("\\d+"));
  }
}
