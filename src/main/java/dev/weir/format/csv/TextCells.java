package dev.weir.format.csv;

import dev.weir.format.draft.Draft;
import dev.weir.model.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The cells of a CSV file. */
record TextCells(String text, Draft draft) implements Cells {
  @Override
  public List<Character> delimiters() {
    return List.of(',', ';', '\t', '|');
  }

  @Override
  public boolean endsAbruptly() {
    return !text.endsWith("\n") && !text.endsWith("\r");
  }

  /** A search of the first rows stops at a fault, as the delimiter may be the wrong one. */
  @Override
  public List<Row> rows(char delimiter, int most) {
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
