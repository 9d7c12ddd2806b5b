package dev.weir.format.result;

import dev.weir.model.Allocation;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes the allocations of a result as CSV that is safe to open in a spreadsheet. */
public final class ResultCsv {
  /** Where lists are parted by semicolons, a spreadsheet starts a new cell after each one. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|;)([\\h\"]*+[-=+@\\uff1d\\uff0b\\uff0d\\uff20])");

  private ResultCsv() {}

  /**
   * Writes one row for each source, and flushes. Columns that no source needs are left out.
   *
   * @param sources give the demands; that of any other source is left empty
   */
  public static void write(Result result, List<Source> sources, Writer target) throws IOException {
    Map<String, Double> demands = new HashMap<>();
    sources.forEach(source -> demands.put(source.id(), source.demand()));
    CSVPrinter out =
        new CSVPrinter(target, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    boolean split = result.sources().stream().anyMatch(source -> source.routeRates() != null);
    boolean found = result.sources().stream().anyMatch(source -> source.routes() != null);
    Map<String, Double> levels = new HashMap<>();
    result.links().stream()
        .filter(link -> link.waterLevel() != null)
        .forEach(link -> levels.put(link.id(), link.waterLevel()));
    boolean[] shown = {true, true, true, true, true, split, found, !levels.isEmpty(), true};
    print(
        out,
        shown,
        "id",
        "rate",
        "shortfall",
        "state",
        "bottleneck",
        "routeRates",
        "routes",
        "waterLevel",
        "demand");
    for (Allocation source : result.sources()) {
      String bottleneck = Objects.requireNonNullElse(source.bottleneck(), "");
      Double level = levels.get(bottleneck);
      print(
          out,
          shown,
          asText(source.id()),
          source.rate(),
          source.shortfall(),
          source.state(),
          asText(bottleneck),
          joined(source.routeRates(), String::valueOf),
          asText(joined(source.routes(), route -> String.join(" ", route))),
          level == null ? "" : level,
          Objects.toString(demands.get(source.id()), ""));
    }
    out.flush();
  }

  private static void print(CSVPrinter out, boolean[] shown, Object... cells) throws IOException {
    for (int i = 0; i < cells.length; i++) {
      if (shown[i]) {
        out.print(cells[i]);
      }
    }
    out.println();
  }

  private static <T> String joined(@Nullable List<T> items, Function<T, String> text) {
    return items == null ? "" : items.stream().map(text).collect(Collectors.joining("|"));
  }

  /** A leading apostrophe keeps a spreadsheet from running the cell as a formula. */
  public static String asText(String cell) {
    return cell.isEmpty() ? cell : FORMULA.matcher(Text.printable(cell)).replaceAll("$1'$2");
  }
}
