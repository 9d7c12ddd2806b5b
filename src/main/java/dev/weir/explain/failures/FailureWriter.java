package dev.weir.explain.failures;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.explain.Situation;
import dev.weir.format.Moment;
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
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes the failures of a sweep, worst first. */
public final class FailureWriter {
  private static final int HOT_LINKS_SHOWN = 10;
  private static final int LOSERS_SHOWN = 3;

  private FailureWriter() {}

  /** Prints tables for people, and a summary. */
  public static void table(Failures failures, @Nullable String unit, PrintWriter out) {
    Service intact = failures.intact();
    List<Failures.Cut> cuts = failures.cuts();
    TextTable table =
        new TextTable(
            "lrrrrrl",
            failures.kind() == Failure.Kind.CABLES ? "cut" : failures.kind().noun(),
            "served",
            "change",
            "short",
            "starved",
            "peak",
            intact.when() == null ? "largest losers" : "worst matrix");
    addRow(
        table,
        new Failures.Cut(Failure.NONE.name(), List.of(), intact, failures.peak(), List.of(), null),
        intact);
    cuts.stream().limit(Failures.MOST_SHOWN).forEach(cut -> addRow(table, cut, intact));
    table.print(out);
    if (cuts.size() > Failures.MOST_SHOWN) {
      out.printf(
          Locale.ROOT,
          "(the worst %d of %,d; --format json has all)%n",
          Failures.MOST_SHOWN,
          cuts.size());
    }
    if (!failures.hottest().isEmpty()) {
      out.println();
      hotLinks(failures).print(out);
    }
    if (!cuts.isEmpty()) {
      String noun = failures.kind() == Failure.Kind.CABLES ? "cut" : "failure";
      out.printf(
          Locale.ROOT,
          "%nmean over %s: %s of the demand served, %,.1f sources starved%n",
          Text.count(cuts.size(), noun),
          percent(cuts.stream().mapToDouble(cut -> cut.service().served()).average().orElseThrow()),
          cuts.stream().mapToInt(cut -> cut.service().starved()).average().orElseThrow());
      out.println(
          "total shortfall: %s with no %s, %s after the worst"
              .formatted(
                  Situation.amount(intact.shortfall(), unit),
                  noun,
                  Situation.amount(cuts.get(0).service().shortfall(), unit)));
    }
  }

  private static void addRow(TextTable table, Failures.Cut cut, Service intact) {
    Service service = cut.service();
    Status status = status(service, cut.peak());
    table.add(
        cut.name(),
        percent(service.served()),
        change(service, intact),
        String.format(Locale.ROOT, "%,d", service.unmet()),
        String.format(Locale.ROOT, "%,d", service.starved()),
        utilisation(cut.peak().value()),
        (remark(cut) + (status == Status.OPTIMAL ? "" : " (" + Labels.of(status) + ")")).strip());
  }

  private static String remark(Failures.Cut cut) {
    Moment served = cut.service().when();
    Moment peak = cut.peak().when();
    if (served != null && peak != null) {
      return served.label() + (peak.equals(served) ? "" : ", and for the peak " + peak.label());
    }
    return cut.losers().stream()
        .limit(LOSERS_SHOWN)
        .map(Failures.Loser::id)
        .collect(Collectors.joining(", "));
  }

  private static TextTable hotLinks(Failures failures) {
    TextTable table = new TextTable("lrrl", "hottest link", "intact", "worst", "without");
    for (Failures.HotLink link : failures.hottest().stream().limit(HOT_LINKS_SHOWN).toList()) {
      table.add(
          link.id(),
          utilisation(link.intact()),
          utilisation(link.worst()),
          Objects.requireNonNullElse(link.failure(), "-"));
    }
    return table;
  }

  private static Status status(Service service, Peak peak) {
    return service.status() == Status.OPTIMAL ? peak.status() : service.status();
  }

  /** Returns a load over a capacity in tenths of a per cent. It may be over 100%. */
  public static String utilisation(double part) {
    return String.format(Locale.ROOT, "%,.1f%%", 100 * part);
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

  /** Writes JSON with a line for each failure and each link, and flushes. */
  public static void json(Failures failures, Writer target) throws IOException {
    try (JsonGenerator out = EntryPerLine.generator(target)) {
      out.writeStartObject();
      writeFields(failures.intact(), failures.peak(), out);
      EntryPerLine.writeList(
          out,
          "failures",
          failures.cuts(),
          (cut, entry) -> {
            Json.writeField(entry, "links", cut.links());
            writeFields(cut.service(), cut.peak(), entry);
            entry.writeStringField("name", cut.name());
            Json.writeField(
                entry, "losers", cut.losers().stream().map(Failures.Loser::id).toList());
          });
      EntryPerLine.writeList(
          out,
          "hottest",
          failures.hottest(),
          (link, entry) -> {
            entry.writeStringField("id", link.id());
            entry.writeNumberField("intact", link.intact());
            entry.writeNumberField("worst", link.worst());
            entry.writeStringField("failure", link.failure());
          });
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  private static void writeFields(Service service, Peak peak, JsonGenerator out)
      throws IOException {
    out.writeNumberField("served", service.served());
    out.writeNumberField("starved", service.starved());
    out.writeNumberField("short", service.unmet());
    out.writeNumberField("shortfall", service.shortfall());
    out.writeStringField("status", Labels.of(status(service, peak)));
    out.writeNumberField("peak", peak.value());
    writeMoment("matrix", "time", service.when(), out);
    writeMoment("peakMatrix", "peakTime", peak.when(), out);
  }

  /**
   * Writes which matrix of a series a figure is of, in two fields. With no series it writes
   * nothing.
   */
  public static void writeMoment(
      String matrix, String time, @Nullable Moment when, JsonGenerator out) throws IOException {
    if (when != null) {
      out.writeStringField(matrix, when.matrix());
      out.writeStringField(time, when.time());
    }
  }

  /** Writes CSV that is safe to open in a spreadsheet, and flushes. */
  public static void csv(Failures failures, Writer target) throws IOException {
    CSVPrinter out =
        new CSVPrinter(target, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    out.printRecord(
        "link",
        "reverse",
        "served",
        "starved",
        "short",
        "shortfall",
        "status",
        "name",
        "peak",
        "losers",
        "matrix");
    for (Failures.Cut cut : failures.cuts()) {
      List<String> links = failures.kind() == Failure.Kind.CABLES ? cut.links() : List.of("");
      Service service = cut.service();
      Moment when = service.when();
      out.printRecord(
          ResultCsv.asText(links.get(0)),
          links.size() > 1 ? ResultCsv.asText(links.get(1)) : "",
          service.served(),
          service.starved(),
          service.unmet(),
          service.shortfall(),
          Labels.of(status(service, cut.peak())),
          ResultCsv.asText(cut.name()),
          cut.peak().value(),
          ResultCsv.asText(
              cut.losers().stream().map(Failures.Loser::id).collect(Collectors.joining(";"))),
          when == null ? "" : ResultCsv.asText(when.label()));
    }
    out.flush();
  }
}
