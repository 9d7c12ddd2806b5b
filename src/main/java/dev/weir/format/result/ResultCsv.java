package dev.weir.format.result;

import dev.weir.model.Allocation;
import dev.weir.model.Result;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes the allocations of a result as CSV that is safe to open in a spreadsheet. */
public final class ResultCsv {
  /** Where lists are parted by semicolons, a spreadsheet starts a new cell after each one. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|;)([\\h\"]*+[-=+@\\uff1d\\uff0b\\uff0d\\uff20])");

  private ResultCsv() {}

  /** Writes one row for each source, and flushes. */
  public static void write(Result result, Writer target) throws IOException {
    CSVPrinter out =
        new CSVPrinter(target, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    out.printRecord("id", "rate", "shortfall", "state", "bottleneck");
    for (Allocation source : result.sources()) {
      String bottleneck = source.bottleneck();
      out.printRecord(
          asText(source.id()),
          source.rate(),
          source.shortfall(),
          source.state(),
          bottleneck == null ? "" : asText(bottleneck));
    }
    out.flush();
  }

  /** A leading apostrophe keeps a spreadsheet from running the cell as a formula. */
  private static String asText(String cell) {
    return FORMULA.matcher(Text.printable(cell)).replaceAll("$1'$2");
  }
}
