package dev.weir.explain.failures;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.explain.Situation;
import dev.weir.format.json.EntryPerLine;
import dev.weir.format.result.ResultCsv;
import dev.weir.format.result.TextTable;
import dev.weir.model.Labels;
import dev.weir.model.Status;
import dev.weir.model.Text;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes the cuts of a sweep, worst first. */
public final class FailureWriter {
  private static final int MOST_ROWS = 200;

  private FailureWriter() {}

  /** Prints a table for people, and a summary. */
  public static void table(Failures failures, @Nullable String unit, PrintWriter out) {
    Service intact = failures.intact();
    List<Failures.Cut> cuts = failures.cuts();
    TextTable table = new TextTable("lrrrrl", "cut", "served", "change", "short", "starved", "");
    addRow(table, "(none)", intact, intact);
    cuts.stream()
        .limit(MOST_ROWS)
        .forEach(cut -> addRow(table, String.join(", ", cut.links()), cut.service(), intact));
    table.print(out);
    if (cuts.size() > MOST_ROWS) {
      out.printf(
          Locale.ROOT, "(the worst %d of %,d; --format json has all)%n", MOST_ROWS, cuts.size());
    }
    if (!cuts.isEmpty()) {
      out.printf(
          Locale.ROOT,
          "%nmean over %s: %s of the demand served, %,.1f sources starved%n",
          Text.count(cuts.size(), "cut"),
          percent(cuts.stream().mapToDouble(cut -> cut.service().served()).average().orElseThrow()),
          cuts.stream().mapToInt(cut -> cut.service().starved()).average().orElseThrow());
      out.println(
          "total shortfall: %s with no cut, %s after the worst"
              .formatted(
                  Situation.amount(intact.shortfall(), unit),
                  Situation.amount(cuts.get(0).service().shortfall(), unit)));
    }
  }

  private static void addRow(TextTable table, String name, Service service, Service intact) {
    table.add(
        name,
        percent(service.served()),
        change(service, intact),
        String.format(Locale.ROOT, "%,d", service.unmet()),
        String.format(Locale.ROOT, "%,d", service.starved()),
        service.status() == Status.OPTIMAL ? "" : Labels.of(service.status()));
  }

  /** Returns a part in hundredths of a per cent, which is 100% only if it is that. */
  public static String percent(double part) {
    return String.format(Locale.ROOT, "%.2f%%", part < 1 ? Math.min(99.99, 100 * part) : 100);
  }

  /** Returns how much more of the demand is served than with no cut, in percentage points. */
  public static String change(Service service, Service intact) {
    double points = 100 * (service.served() - intact.served());
    return Math.abs(points) < 0.005 ? "-" : String.format(Locale.ROOT, "%+.2f", points);
  }

  /** Writes JSON with a line for each cut, and flushes. */
  public static void json(Failures failures, Writer target) throws IOException {
    try (JsonGenerator out = EntryPerLine.generator(target)) {
      out.writeStartObject();
      writeFields(failures.intact(), out);
      EntryPerLine.writeList(
          out,
          "failures",
          failures.cuts(),
          (cut, entry) -> {
            Json.writeField(entry, "links", cut.links());
            writeFields(cut.service(), entry);
          });
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  private static void writeFields(Service service, JsonGenerator out) throws IOException {
    out.writeNumberField("served", service.served());
    out.writeNumberField("starved", service.starved());
    out.writeNumberField("short", service.unmet());
    out.writeNumberField("shortfall", service.shortfall());
    out.writeStringField("status", Labels.of(service.status()));
  }

  /** Writes CSV that is safe to open in a spreadsheet, and flushes. */
  public static void csv(Failures failures, Writer target) throws IOException {
    CSVPrinter out =
        new CSVPrinter(target, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    out.printRecord("link", "reverse", "served", "starved", "short", "shortfall", "status");
    for (Failures.Cut cut : failures.cuts()) {
      List<String> links = cut.links().stream().map(ResultCsv::asText).toList();
      Service service = cut.service();
      out.printRecord(
          links.get(0),
          links.size() > 1 ? links.get(1) : "",
          service.served(),
          service.starved(),
          service.unmet(),
          service.shortfall(),
          Labels.of(service.status()));
    }
    out.flush();
  }
}
