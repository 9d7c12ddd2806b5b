package dev.weir.format.result;

import dev.weir.model.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Columns of text, lined up for a terminal. */
public final class TextTable {
  private final List<String[]> rows = new ArrayList<>();
  private final String alignment;

  /** Takes an {@code l} or {@code r} for each column, and the headings. */
  public TextTable(String alignment, String... headings) {
    this.alignment = alignment;
    add(headings);
  }

  /** Adds a row. Its cells may hold users' text. */
  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Text::printable).toArray(String[]::new));
  }

  /** Prints all rows. */
  public void print(PrintWriter out) {
    int[] widths = new int[alignment.length()];
    for (String[] row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], width(row[i])));
    }
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - width(row[i]));
        line.append(alignment.charAt(i) == 'r' ? padding + row[i] : row[i] + padding).append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
