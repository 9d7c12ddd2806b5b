package dev.weir.format.csv;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.units.Notation;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The traffic matrices of a file that holds only numbers: a square one, or one on each line, row
 * after row. The topology tells which, and names the nodes. Each is parsed when it is asked for.
 */
public final class NamelessMatrices extends AbstractList<Draft> {
  private static final Pattern NUMBERS =
      Pattern.compile("[\\[\\h]*+[+-]?\\.?\\d[\\d\\h.,;eE+\\[\\]-]*+");
  private static final Pattern GAP = Pattern.compile("\\b(?:NA|(?i:nan))\\b");
  private static final Pattern BRACKETS = Pattern.compile("[\\[\\]]");
  private static final Pattern SPACED = Pattern.compile("[\\d.]\\h++[\\d.-]");

  private final Draft file;
  private final List<String> nodes;
  private final boolean byNumber;
  private final boolean square;

  /** Takes the nodes in the order of the topology. */
  public NamelessMatrices(Draft file, Collection<String> names) {
    this.file = file;
    byNumber = names.stream().allMatch(name -> name.matches("\\d{1,18}"));
    nodes =
        byNumber
            ? names.stream().sorted(Comparator.comparingLong(Long::parseLong)).toList()
            : List.copyOf(names);
    square = cells(file.grid.get(0)).size() == nodes.size();
    if (square && file.grid.size() != nodes.size()) {
      throw file.refuse(
          file.grid.get(file.grid.size() - 1).line(),
          "the matrix is cut short or not square: it has "
              + Text.count(file.grid.size(), "row")
              + " for "
              + Text.count(nodes.size(), "node"));
    }
  }

  /** Keeps the lines in the draft and returns true, if all but comments hold only numbers. */
  static boolean read(Cells cells, Draft draft) {
    String text = cells.text();
    List<Draft.Numbers> lines = new ArrayList<>();
    int number = 0;
    for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
      String line = Words.trim(all.next());
      String digits = GAP.matcher(line).replaceAll("0");
      number++;
      if (NUMBERS.matcher(digits).matches()) {
        lines.add(new Draft.Numbers(line, number));
      } else if (!line.isEmpty() && !CsvComments.isMarked(line) && !line.startsWith("%")) {
        return false;
      }
    }
    // A header may be a comment, above rows that name their nodes by number.
    if (lines.isEmpty() || CsvSheet.hasHeader(cells, draft)) {
      return false;
    }
    draft.grid.addAll(lines);
    draft.hasLinks = false;
    draft.hasDemands = true;
    return true;
  }

  private static char delimiter(String line) {
    return line.contains(";")
        ? ';'
        : SPACED.matcher(GAP.matcher(line).replaceAll("0")).find() ? '\t' : ',';
  }

  private static List<String> cells(Draft.Numbers numbers) {
    String line = Words.trim(BRACKETS.matcher(numbers.text()).replaceAll(""));
    char delimiter = delimiter(line.replaceFirst(";$", ""));
    return Arrays.stream(
            line.replaceFirst("[,;]$", "")
                .split(delimiter == '\t' ? "\\h++" : String.valueOf(delimiter), -1))
        .map(Words::trim)
        .toList();
  }

  @Override
  public int size() {
    return square ? 1 : file.grid.size();
  }

  @Override
  public Draft get(int index) {
    Draft draft = new Draft(file.file, file.format, file.options, file.purpose);
    draft.trustNodeNames();
    draft.hasDemands = true;
    draft.notes.addAll(file.notes);
    draft.note(
        "the matrix has no names, so its nodes go "
            + (byNumber ? "by number: " : "in the topology's order: ")
            + Draft.quoted(nodes)
            + (nodes.size() > 8 ? ", ..." : ""));
    List<Draft.Numbers> lines = square ? file.grid : List.of(file.grid.get(index));
    DecimalMarks marks = new DecimalMarks();
    Notation given = file.options.notation();
    lines.forEach(line -> cells(line).forEach(cell -> marks.see(cell, line.line())));
    Notation notation = given == null ? marks.decide(delimiter(lines.get(0).text()), draft) : given;
    int place = 0;
    for (Draft.Numbers line : lines) {
      for (String cell : checked(line)) {
        Demand.Between ends =
            new Demand.Between(nodes.get(place / nodes.size()), nodes.get(place % nodes.size()));
        CsvMatrixReader.add(ends, cell, notation, line.line(), draft);
        place++;
      }
    }
    draft.noteGaps();
    return draft;
  }

  private List<String> checked(Draft.Numbers line) {
    List<String> cells = cells(line);
    long flat = (long) nodes.size() * nodes.size();
    if (cells.size() != (square ? nodes.size() : flat)) {
      throw file.refuse(
          line.line(),
          "the line has "
              + Text.count(cells.size(), "number")
              + ", but the topology has "
              + Text.count(nodes.size(), "node")
              + ", so a row of a matrix needs "
              + nodes.size()
              + " and a whole matrix "
              + flat
              + ". "
              + CsvReader.NEEDS_HEADER);
    }
    return cells;
  }
}
