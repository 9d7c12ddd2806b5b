package dev.weir.format.result;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.format.bulk.Pipeline;
import dev.weir.format.json.EntryPerLine;
import dev.weir.model.Allocation;
import dev.weir.model.GroupStatus;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.Result;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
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
      out.writeNumberField("peak", LinkStatus.peak(result.links()));
      out.writeArrayFieldStart("sources");
      out.flush();
      writeLines(result.sources(), target);
      out.writeEndArray();
      EntryPerLine.writeList(out, "links", result.links(), ResultJson::writeFields);
      if (!result.groups().isEmpty()) {
        EntryPerLine.writeList(out, "groups", result.groups(), ResultJson::writeFields);
      }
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
          SourceLines lines = new SourceLines(fetched.size());
          for (Allocation source : fetched) {
            lines.add(source);
          }
          return lines.toBytes(piece == 0);
        },
        text -> {
          if (target instanceof Utf8Output direct) {
            direct.writeUtf8(text);
          } else {
            target.write(new String(text, StandardCharsets.UTF_8));
          }
          return true;
        });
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

  private static void writeFields(GroupStatus group, JsonGenerator out) throws IOException {
    out.writeStringField("id", group.id());
    out.writeNumberField("rate", group.rate());
    out.writeNumberField("demand", group.demand());
  }
}
