package dev.weir.explain.plan;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.explain.Situation;
import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.FailureWriter;
import dev.weir.explain.failures.Peak;
import dev.weir.format.Moment;
import dev.weir.format.json.EntryPerLine;
import dev.weir.format.result.ResultCsv;
import dev.weir.format.result.TextTable;
import dev.weir.format.units.Amounts;
import dev.weir.model.Labels;
import dev.weir.model.Status;
import dev.weir.model.Text;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes a plan. */
public final class PlanWriter {
  private static final int FAILURES_SHOWN = 20;
  private static final int SOURCES_SHOWN = 5;

  private PlanWriter() {}

  /** Prints the upgrades for people, between the state before them and the check. */
  public static void table(Plan plan, @Nullable String unit, PrintWriter out) {
    out.println(Text.printable(before(plan)));
    if (!plan.upgrades().isEmpty()) {
      out.println();
      TextTable table =
          new TextTable("lrrr", "cable", "capacity", "add", plan.step() > 0 ? "ports" : "");
      for (Plan.Upgrade upgrade : plan.upgrades()) {
        table.add(
            String.join(", ", upgrade.links()),
            Situation.amount(upgrade.capacity(), unit),
            Situation.amount(upgrade.add(), unit),
            plan.step() > 0 ? String.format(Locale.ROOT, "%,d", ports(plan, upgrade)) : "");
      }
      table.print(out);
      out.println();
    }
    after(plan, unit).forEach(line -> out.println(Text.printable(line)));
  }

  /**
   * Returns all that a plan says beside its upgrades, as sentences that hold users' ids as they
   * are.
   */
  public static List<String> summary(Plan plan, @Nullable String unit) {
    return Stream.concat(Stream.of(before(plan)), after(plan, unit).stream()).toList();
  }

  private static String before(Plan plan) {
    Peak peak = plan.peak();
    if (peak.value() == 0) {
      return "No source has both a demand and a route.";
    }
    Moment when = peak.when();
    return "The least peak is %s%s, so the links can carry %s times the demands%s."
        .formatted(
            FailureWriter.utilisation(peak.value()),
            when == null ? "" : " at worst, at " + when.label(),
            factor(plan.growth()),
            plan.target() == 1
                ? ""
                : ", or %s times under the target"
                    .formatted(factor(plan.target() * plan.growth())));
  }

  /** Rounds down, so that the factor which is printed does fit. */
  private static String factor(double value) {
    return Amounts.number(
        new BigDecimal(value, new MathContext(7))
            .round(new MathContext(3, RoundingMode.DOWN))
            .doubleValue());
  }

  private static List<String> after(Plan plan, @Nullable String unit) {
    Failure.Kind survives = plan.survives();
    String goal =
        "at or under "
            + Amounts.number(100 * plan.target())
            + "%"
            + (plan.peak().when() == null ? "" : " in every matrix")
            + (survives == null ? "" : ", also after a " + survives.noun() + " fails");
    List<String> lines = new ArrayList<>();
    lines.add(
        plan.upgrades().isEmpty()
            ? "Nothing needs to be added to stay " + goal + "."
            : "Add %s in all, on %s, to stay %s."
                .formatted(
                    Situation.amount(plan.added(), unit),
                    Text.count(plan.upgrades().size(), "cable"),
                    goal));
    if (plan.added() > plan.lowerBound() * 1.0001) {
      lines.add("No plan adds less than " + Situation.amount(plan.lowerBound(), unit) + ".");
    }
    if (!plan.upgrades().isEmpty() || survives != null) {
      lines.add(
          "Checked by solving again: the least peak is then "
              + FailureWriter.utilisation(plan.peakAfter())
              + (survives == null ? "." : " at worst."));
    }
    if (plan.status() != Status.OPTIMAL) {
      lines.add(
          "The plan is not proved, since a solve stopped early ("
              + Labels.of(plan.status())
              + ").");
    }
    plan.cutOff().stream().limit(FAILURES_SHOWN).map(PlanWriter::describe).forEach(lines::add);
    if (plan.cutOff().size() > FAILURES_SHOWN) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%,d more failures cut sources off; --format json has all.",
              plan.cutOff().size() - FAILURES_SHOWN));
    }
    return lines;
  }

  private static String describe(Plan.CutOff cutOff) {
    List<String> sources = cutOff.sources();
    return "No capacity helps %s that %s no route%s: %s%s."
        .formatted(
            Text.count(sources.size(), "source"),
            sources.size() == 1 ? "has" : "have",
            cutOff.links().isEmpty() ? "" : " without " + cutOff.name(),
            sources.stream().limit(SOURCES_SHOWN).collect(Collectors.joining(", ")),
            sources.size() > SOURCES_SHOWN ? " and others" : "");
  }

  private static long ports(Plan plan, Plan.Upgrade upgrade) {
    return Math.round(upgrade.add() / plan.step());
  }

  /** Writes JSON with a line for each upgrade, and flushes. */
  public static void json(Plan plan, @Nullable String unit, Writer target) throws IOException {
    try (JsonGenerator out = EntryPerLine.generator(target)) {
      out.writeStartObject();
      out.writeNumberField("peak", plan.peak().value());
      FailureWriter.writeMoment("matrix", "time", plan.peak().when(), out);
      Json.writeField(out, "growth", Double.isFinite(plan.growth()) ? plan.growth() : null);
      out.writeNumberField("added", plan.added());
      out.writeNumberField("lowerBound", plan.lowerBound());
      out.writeNumberField("targetLoad", plan.target());
      out.writeNumberField("peakAfter", plan.peakAfter());
      out.writeStringField("status", Labels.of(plan.status()));
      out.writeStringField("unit", unit);
      EntryPerLine.writeList(
          out,
          "upgrades",
          plan.upgrades(),
          (upgrade, entry) -> {
            Json.writeField(entry, "links", upgrade.links());
            entry.writeNumberField("add", upgrade.add());
            entry.writeNumberField("capacity", upgrade.capacity());
            if (plan.step() > 0) {
              entry.writeNumberField("ports", ports(plan, upgrade));
            }
          });
      EntryPerLine.writeList(
          out,
          "cutOff",
          plan.cutOff(),
          (cutOff, entry) -> {
            entry.writeStringField("name", cutOff.links().isEmpty() ? null : cutOff.name());
            Json.writeField(entry, "links", cutOff.links());
            Json.writeField(entry, "sources", cutOff.sources());
          });
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  /** Writes the upgrades as CSV that is safe to open in a spreadsheet, and flushes. */
  public static void csv(Plan plan, Writer target) throws IOException {
    CSVPrinter out =
        new CSVPrinter(target, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    out.printRecord("link", "reverse", "capacity", "add", "ports");
    for (Plan.Upgrade upgrade : plan.upgrades()) {
      List<String> links = upgrade.links().stream().map(ResultCsv::asText).toList();
      out.printRecord(
          links.get(0),
          links.size() > 1 ? links.get(1) : "",
          upgrade.capacity(),
          upgrade.add(),
          plan.step() > 0 ? String.valueOf(ports(plan, upgrade)) : "");
    }
    out.flush();
  }
}
