package dev.weir.format.csv;

import java.util.List;

/** The rows of a text, whose delimiter is not yet known, or of a workbook's sheet. */
public interface Cells {
  /** Returns the delimiters to try. */
  List<Character> delimiters();

  /** Returns the first rows that are not empty. */
  List<Row> rows(char delimiter, int most);

  /** Returns the lines, for a file that has no header. */
  String text();

  /** Tells whether the last row may have been cut short. */
  boolean endsAbruptly();

  /** Takes the rows of a sheet. Like tabs, its cells say nothing about the decimal mark. */
  static Cells of(List<Row> rows) {
    return new Cells() {
      @Override
      public List<Character> delimiters() {
        return List.of('\t');
      }

      @Override
      public List<Row> rows(char delimiter, int most) {
        return rows.subList(0, Math.min(most, rows.size()));
      }

      @Override
      public String text() {
        StringBuilder text = new StringBuilder();
        int line = 1;
        for (Row row : rows) {
          text.append("\n".repeat(Math.max(0, row.line() - line)));
          text.append(String.join(";", row.cells()).replace('\n', ' ')).append('\n');
          line = row.line() + 1;
        }
        return text.toString();
      }

      @Override
      public boolean endsAbruptly() {
        return false;
      }
    };
  }
}
