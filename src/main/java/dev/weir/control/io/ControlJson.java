package dev.weir.control.io;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.weir.control.io.ControlReport.Figure;
import dev.weir.model.Labels;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the result of {@code weir control} as JSON. */
public final class ControlJson {
  private ControlJson() {}

  public static void write(ControlReport report, Writer target) throws IOException {
    try (JsonGenerator out = Json.FACTORY.createGenerator(target)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER)));
      out.writeStartObject();
      out.writeStringField("status", Labels.of(report.status()));
      out.writeStringField("method", Labels.of(report.method()));
      field("P", report.cost(), out);
      field("K", report.gain(), out);
      field("violation", report.violation(), out);
      section("certificates", report.certificates(), out);
      if (!report.simulation().isEmpty()) {
        section("simulation", report.simulation(), out);
      }
      out.writeFieldName("notes");
      out.writeArray(report.notes().toArray(String[]::new), 0, report.notes().size());
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }

  private static void section(String name, List<Figure> figures, JsonGenerator out)
      throws IOException {
    out.writeObjectFieldStart(name);
    for (Figure figure : figures) {
      field(figure.name(), figure.value(), out);
    }
    out.writeEndObject();
  }

  private static void field(String name, @Nullable Object value, JsonGenerator out)
      throws IOException {
    out.writeFieldName(name);
    if (value instanceof double[][] rows) {
      out.writeStartArray();
      for (double[] row : rows) {
        out.writeArray(row, 0, row.length);
      }
      out.writeEndArray();
    } else if (value instanceof double[] vector) {
      out.writeArray(vector, 0, vector.length);
    } else {
      out.writeObject(value);
    }
  }
}
