package dev.weir.format.csv;

import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Column;
import dev.weir.format.units.Notation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Fences;
import dev.weir.model.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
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
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int ROWS_SEARCHED = 50;
  private static final int ROWS_SEARCHED_FOR_A_MESSAGE = 2000;

  /** The trimmed cells of a row, and the line on which it starts. */
  record Row(List<String> cells, int line) {
    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }
  }

  /** Where a header stands among the rows that are not empty. */
  private record Top(char delimiter, int index, Row header, boolean matrix) {}

  static CsvSheet parse(String text, Draft draft, CsvComments comments) {
    Top top = findTop(text, ROWS_SEARCHED, draft);
    if (top == null) {
      throw unknown(text, draft);
    }
    List<Row> found = rows(text, top.delimiter(), Integer.MAX_VALUE, draft);
    List<Row> all = beforeFence(found, top.index(), draft);
    CsvSheet whole =
        new CsvSheet(
            top.delimiter(), top.header(), all.subList(top.index() + 1, all.size()), top.matrix());
    CsvSheet sheet =
        new CsvSheet(
            top.delimiter(),
            top.header(),
            comments.withoutSure(whole.rows, whole::isMisshapen),
            top.matrix());
    Row last = all.get(all.size() - 1);
    sheet.checkWidths(
        all.size() < found.size()
            || text.endsWith("\n")
            || text.endsWith("\r")
            || CsvComments.isMarked(last.cell(0)),
        draft);
    return top.matrix() ? CsvMargins.ofMatrix(sheet, draft) : CsvMargins.ofTable(sheet, draft);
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

  static boolean hasHeader(String text, Draft draft) {
    return findTop(text, ROWS_SEARCHED, draft) != null;
  }

  /** The delimiter is the one under which a header appears. */
  private static @Nullable Top findTop(String text, int most, Draft draft) {
    Map<Character, List<Row>> tops = new HashMap<>();
    Top commented = null;
    for (boolean matrix : new boolean[] {false, true}) {
      if (commented != null) {
        return commented;
      }
      for (char delimiter : DELIMITERS) {
        List<Row> top = tops.computeIfAbsent(delimiter, each -> rows(text, each, most, draft));
        for (int i = 0; i < top.size(); i++) {
          Row row = top.get(i);
          if (matrix ? headsMatrix(row, top.subList(i + 1, top.size())) : headsTable(row, draft)) {
            return new Top(delimiter, i, row, matrix);
          } else if (!matrix
              && row.cell(0).startsWith("#")
              && headsTable(uncommented(row), draft)) {
            commented = new Top(delimiter, i, uncommented(row), false);
          }
        }
      }
    }
    return null;
  }

  /** NumPy and gnuplot write the header as a comment. */
  private static Row uncommented(Row row) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, Words.trim(row.cell(0).substring(1)));
    return new Row(cells, row.line());
  }

  private static InvalidInputException unknown(String text, Draft draft) {
    Top far = findTop(text, ROWS_SEARCHED_FOR_A_MESSAGE, draft);
    if (far != null) {
      return draft.refuse(
          far.header().line(),
          "the header has "
              + Text.count(far.index(), "row")
              + " above it, past the limit of "
              + (ROWS_SEARCHED - 1));
    }
    for (char delimiter : DELIMITERS) {
      InvalidInputException near = nearMiss(rows(text, delimiter, ROWS_SEARCHED, draft), draft);
      if (near != null) {
        return near;
      }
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
            + " rows, and a matrix needs node names above and to the left, or numbers only");
  }

  /** Returns what keeps the first row from heading a table or a matrix, if little does. */
  private static @Nullable InvalidInputException nearMiss(List<Row> rows, Draft draft) {
    if (rows.isEmpty()) {
      return null;
    }
    Row top = rows.get(0);
    Set<String> columns = columns(top);
    if (columns.size() > 1 && columns.contains("from") != columns.contains("to")) {
      String missing = columns.contains("from") ? "to" : "from";
      return draft.refuse(
          top.line(),
          "the header has no column " + Text.quote(missing) + ". " + CsvReader.NEEDS_HEADER);
    }
    if (rows.size() > 2
        && top.cell(0).isEmpty()
        && headsMatrix(top, rows.subList(2, rows.size()))) {
      return draft.refuse(
          rows.get(1).line(),
          "the matrix is not square: row " + Text.quote(rows.get(1).cell(0)) + " has no column");
    }
    return null;
  }

  private boolean isMisshapen(Row row) {
    return IntStream.range(1, row.cells().size()).anyMatch(i -> overflows(row, i))
        || (matrix && !header.cells().contains(row.cell(0)));
  }

  private static Set<String> columns(Row row) {
    Set<String> columns = new HashSet<>();
    for (String cell : row.cells()) {
      Column.Heading heading = Column.heading(cell);
      if (heading != null) {
        columns.add(heading.column().field());
      }
    }
    return columns;
  }

  private static boolean headsTable(Row row, Draft draft) {
    Set<String> columns = columns(row);
    return columns.containsAll(List.of("from", "to"))
        || columns.containsAll(List.of("id", "capacity"))
        || (!draft.needsRoutes
            && columns.contains("demand")
            && (columns.contains("id") || columns.contains("from")))
        || ((columns.contains("route") || columns.contains("routes")) && columns.size() > 1);
  }

  private static boolean headsMatrix(Row row, List<Row> below) {
    Row next =
        below.stream()
            .filter(
                each -> !CsvComments.isMarked(each.cell(0)) || row.cells().contains(each.cell(0)))
            .findFirst()
            .orElse(new Row(List.of(), 0));
    List<String> names =
        row.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).map(Words::folded).toList();
    String first = next.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    // A grid of bare numbers starts with the 0 of its diagonal, where a header has no number.
    return names.size() > 1
        && names.contains(Words.folded(first))
        && Double.isNaN(Notation.POINT.read(row.cell(0)))
        && !shareAWord(row, next);
  }

  /** Two rows of an unknown table may repeat a word in a column, but no demand is a node's name. */
  private static boolean shareAWord(Row row, Row next) {
    return IntStream.range(1, row.cells().size())
        .filter(i -> !row.cell(i).isEmpty() && row.cell(i).equals(next.cell(i)))
        .anyMatch(i -> Double.isNaN(Notation.POINT.read(row.cell(i))));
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

  /** A search of the first rows stops at a fault, as the delimiter may be the wrong one. */
  private static List<Row> rows(String text, char delimiter, int most, Draft draft) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(most != Integer.MAX_VALUE)
            .get();
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < most && records.hasNext(); ) {
        List<String> cells = records.next().stream().map(Words::trim).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(new Row(cells, line));
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      if (most == Integer.MAX_VALUE) {
        throw draft.refuse(
            line, "a quote is never closed, or text follows it; the file may be cut short");
      }
    }
    return rows;
  }
}
