package dev.weir.format.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.weir.format.bulk.Pipeline;
import dev.weir.format.json.EntryPerLine;
import dev.weir.model.Allocation;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.Result;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes a result as JSON, with one source or link on each line. */
public final class ResultJson {
  private static final int LINES = 2048;

  private ResultJson() {}

  /** Writes the result, and flushes. */
  public static void write(Result result, Writer target) throws IOException {
    try (JsonGenerator out = EntryPerLine.generator(target)) {
      out.writeStartObject();
      out.writeStringField("status", Labels.of(result.status()));
      out.writeStringField("method", Labels.of(result.method()));
      out.writeNumberField("rounds", result.rounds());
      out.writeNumberField("residual", result.residual());
      out.writeNumberField("solveMillis", result.solveMillis());
      out.writeArrayFieldStart("sources");
      out.flush();
      writeLines(result.sources(), target);
      out.writeEndArray();
      EntryPerLine.writeList(out, "links", result.links(), ResultJson::writeFields);
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  /** Printing a million doubles takes longer than finding them, so all cores do it. */
  private static void writeLines(List<Allocation> sources, Writer target) throws IOException {
    Pipeline.run(
        (sources.size() + LINES - 1) / LINES,
        piece -> {
          int end = Math.min(sources.size(), (piece + 1) * LINES);
          // Fetched in a loop of their own, the sources' cache misses overlap.
          List<Allocation> fetched = new ArrayList<>(sources.subList(piece * LINES, end));
          StringBuilder text = new StringBuilder(128 * fetched.size());
          for (Allocation source : fetched) {
            appendLine(source, text.append(",\n"));
          }
          return text.substring(piece == 0 ? 1 : 0);
        },
        text -> {
          target.write(text);
          return true;
        });
  }

  private static void appendLine(Allocation source, StringBuilder text) throws IOException {
    String bottleneck = source.bottleneck();
    if (source.routeRates() != null
        || !needsNoEscape(source.id())
        || (bottleneck != null && !needsNoEscape(bottleneck))) {
      StringWriter line = new StringWriter();
      try (JsonGenerator out = EntryPerLine.lineGenerator(line)) {
        out.writeStartObject();
        writeFields(source, out);
        out.writeEndObject();
      }
      text.append(line.getBuffer());
      return;
    }
    text.append("{\"id\":\"").append(source.id());
    text.append("\",\"rate\":").append(number(source.rate()));
    text.append(",\"shortfall\":").append(number(source.shortfall()));
    text.append(",\"state\":\"").append(source.state().name());
    if (bottleneck == null) {
      text.append("\",\"bottleneck\":null}");
    } else {
      text.append("\",\"bottleneck\":\"").append(bottleneck).append("\"}");
    }
  }

  private static String number(double value) {
    return value == 0 ? "0.0" : NumberOutput.toString(value, true);
  }

  private static boolean needsNoEscape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        return false;
      }
    }
    return true;
  }

  /** Writes the fields of an allocation into an open object. */
  public static void writeFields(Allocation source, JsonGenerator out) throws IOException {
    out.writeStringField("id", source.id());
    out.writeNumberField("rate", source.rate());
    out.writeNumberField("shortfall", source.shortfall());
    out.writeStringField("state", source.state().name());
    out.writeStringField("bottleneck", source.bottleneck());
    if (source.routeRates() != null) {
      Json.writeField(out, "routeRates", source.routeRates());
    }
    if (source.routes() != null) {
      Json.writeField(out, "routes", source.routes());
    }
  }

  /** Writes the fields of a link's status into an open object. */
  public static void writeFields(LinkStatus link, JsonGenerator out) throws IOException {
    out.writeStringField("id", link.id());
    out.writeNumberField("capacity", link.capacity());
    out.writeNumberField("load", link.load());
    out.writeNumberField("price", link.price());
    Integer level = link.level();
    if (level == null) {
      out.writeNullField("level");
    } else {
      out.writeNumberField("level", level);
    }
    if (link.waterLevel() != null) {
      Json.writeField(out, "waterLevel", link.waterLevel());
    }
  }
}
