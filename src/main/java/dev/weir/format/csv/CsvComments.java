package dev.weir.format.csv;

import dev.weir.format.ImportOptions;
import dev.weir.format.draft.Draft;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Tells comments from data. An id may start with {@code #}, so without {@code --skip-comments} such
 * a row is a comment only if it is not a valid row.
 */
final class CsvComments {
  private static final Pattern RULE = Pattern.compile(":?-++:?");

  private final Draft draft;
  private final NavigableSet<Integer> skipped = new TreeSet<>();
  private final NavigableSet<Integer> kept = new TreeSet<>();

  CsvComments(Draft draft) {
    this.draft = draft;
  }

  static boolean isMarked(String start) {
    return start.startsWith("#") || start.startsWith("//");
  }

  /** Returns the rows without the sure comments, and without the rule of a Markdown table. */
  List<Row> withoutSure(List<Row> rows, Predicate<Row> misshapen) {
    List<Row> data = new ArrayList<>();
    for (Row row : rows) {
      boolean marked = isMarked(row.cell(0));
      if (marked
          && (draft.options.has(ImportOptions.Rule.SKIP_COMMENTS)
              || row.cells().stream().skip(1).allMatch(String::isEmpty)
              || misshapen.test(row))) {
        skipped.add(row.line());
      } else if (!data.isEmpty()
          || !row.cells().stream()
              .allMatch(cell -> cell.isEmpty() || RULE.matcher(cell).matches())) {
        data.add(row);
        if (marked) {
          kept.add(row.line());
        }
      }
    }
    return data;
  }

  /**
   * Hands over each row, and gives a refusal its place, unless it shows the row to be a comment.
   */
  void readEach(List<Row> rows, Consumer<Row> reader) {
    for (Row row : rows) {
      try {
        reader.accept(row);
      } catch (InvalidInputException e) {
        if (!kept.remove(row.line())) {
          throw e.at(draft.place(row.line()));
        }
        skipped.add(row.line());
      }
    }
  }

  void addNotes() {
    if (!skipped.isEmpty()) {
      draft.note(
          "skipped "
              + Text.count(skipped.size(), "comment")
              + ", the first on line "
              + skipped.first());
    }
    if (!kept.isEmpty()) {
      draft.note(
          "read "
              + Text.count(kept.size(), "row")
              + " with a comment mark as data, the first on line "
              + kept.first()
              + "; --skip-comments passes over such rows");
    }
  }
}
