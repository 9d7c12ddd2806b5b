package dev.weir.format.csv;

import dev.weir.format.fields.Column;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the top row of a traffic matrix from other rows, and which way round the matrix is. */
final class MatrixHeader {
  private static final Pattern PART = Pattern.compile("(\\p{L}[\\p{L} _]*+)([^\\p{L}]*+)");
  private static final String DOWN = "\u2193";

  /** Beside each node, a header may have so many other headings, for totals and remarks. */
  private static final int OTHERS_PER_NODE = 2;

  private static final int ROWS_TRIED = 4;

  private MatrixHeader() {}

  /** Tells whether a row has at least so many of the topology's nodes above numbers. */
  static boolean namesNodes(Row row, List<Row> below, int fewest, Predicate<String> isNode) {
    // The first rows may have a slip, or be the totals.
    return below.stream()
        .filter(each -> isNode.test(each.cell(each.start())) || !CsvComments.isMarked(each.cell(0)))
        .limit(ROWS_TRIED)
        .anyMatch(next -> namesNodes(row, next, fewest, isNode));
  }

  private static boolean namesNodes(Row row, Row next, int fewest, Predicate<String> isNode) {
    int corner = next.start();
    if (!isNode.test(next.cell(corner))
        || isNode.test(row.cell(corner))
        || isNumber(row.cell(corner))) {
      return false;
    }
    int[] nodes =
        IntStream.range(corner + 1, row.cells().size())
            .filter(i -> isNode.test(row.cell(i)))
            .toArray();
    return nodes.length >= fewest
        && row.filled().size() - 1 <= (1 + OTHERS_PER_NODE) * nodes.length
        && IntStream.of(nodes)
            .mapToObj(next::cell)
            .allMatch(cell -> Words.isGap(cell) || isRate(cell));
  }

  /** Tells whether a row has the name with which the next one starts, as in a square matrix. */
  static boolean namesNextRow(Row row, List<Row> below) {
    Row next =
        below.stream()
            .filter(
                each -> !CsvComments.isMarked(each.cell(0)) || row.cells().contains(each.cell(0)))
            .findFirst()
            .orElse(new Row(List.of(), 0));
    List<String> names =
        row.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).map(Words::folded).toList();
    // A grid of bare numbers starts with the 0 of its diagonal, where a header has no number.
    return names.size() > 1
        && names.contains(Words.folded(next.cell(next.start())))
        && !isNumber(row.cell(0))
        && !shareAWord(row, next);
  }

  /** Two rows of an unknown table may repeat a word in a column, but no demand is a node's name. */
  private static boolean shareAWord(Row row, Row next) {
    return IntStream.range(1, row.cells().size())
        .anyMatch(
            i ->
                !row.cell(i).isEmpty()
                    && row.cell(i).equals(next.cell(i))
                    && !isNumber(row.cell(i)));
  }

  private static boolean isNumber(String cell) {
    return !Double.isNaN(Notation.POINT.read(cell));
  }

  /** Tells whether a cell is a rate with either decimal mark. */
  static boolean isRate(String cell) {
    return Rate.isOne(cell, Notation.POINT) || Rate.isOne(cell, Notation.COMMA);
  }

  /** pandas gives the name of the rows a row of its own. */
  static boolean namesAxis(Row row) {
    return row.filled().size() == 1 && end(row.filled().get(0)) != null;
  }

  /**
   * Tells whether the rows are targets, as under {@code to\from}.
   *
   * @param axis the word in a row of its own that names the rows, or nothing
   */
  static boolean isTransposed(String corner, String axis) {
    List<MatchResult> ends =
        PART.matcher(axis + "/" + corner)
            .results()
            .filter(part -> end(part.group(1)) != null)
            .toList();
    if (ends.isEmpty()) {
      return false;
    }
    MatchResult rows =
        ends.stream().filter(part -> part.group(2).contains(DOWN)).findFirst().orElse(ends.get(0));
    boolean rowsAreTargets = "to".equals(end(rows.group(1)));
    if (rowsAreTargets && ends.size() == 1 && axis.isEmpty() && !rows.group(2).contains(DOWN)) {
      throw new InvalidInputException(
          "the corner %s may name the rows or the columns; write to\\from if the rows are the targets, and from\\to if they are the origins"
              .formatted(Text.quote(corner)));
    }
    return rowsAreTargets;
  }

  /** Returns "from" or "to" for a word that means one of them. */
  private static @Nullable String end(String words) {
    Column.Heading heading = Column.heading(words.strip().replaceFirst("(?i)s$", ""));
    return heading != null && (heading.column().is("from") || heading.column().is("to"))
        ? heading.column().field()
        : null;
  }
}
