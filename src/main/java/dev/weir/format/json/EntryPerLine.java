package dev.weir.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.weir.model.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The layout of the JSON files that Weir writes: each entry of a top-level list has a line. */
public final class EntryPerLine extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1L;

  /** Writes the fields of an entry into an open object. */
  public interface Fields<T> {
    void write(T entry, JsonGenerator out) throws IOException;
  }

  public static JsonGenerator generator(Writer target) throws IOException {
    return lineGenerator(target).setPrettyPrinter(new EntryPerLine());
  }

  /** Returns a generator for a single entry. */
  public static JsonGenerator lineGenerator(Writer target) throws IOException {
    return Json.FACTORY.createGenerator(target).setCharacterEscapes(new TerminalEscapes());
  }

  public static <T> void writeList(
      JsonGenerator out, String name, List<T> entries, Fields<T> fields) throws IOException {
    out.writeArrayFieldStart(name);
    for (T entry : entries) {
      out.writeStartObject();
      fields.write(entry, out);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  @Override
  public void beforeArrayValues(JsonGenerator out) throws IOException {
    if (out.getOutputContext().getNestingDepth() == 2) {
      out.writeRaw('\n');
    }
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(',');
    beforeArrayValues(out);
  }

  /** JSON itself escapes only the first 32 of the characters that can act on a terminal. */
  private static final class TerminalEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes[0x7f] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Character.isISOControl(c) || Character.getType(c) == Character.FORMAT
          ? new SerializedString(String.format("\\u%04x", c))
          : null;
    }
  }
}
