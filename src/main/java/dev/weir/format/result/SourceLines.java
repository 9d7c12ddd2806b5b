package dev.weir.format.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.weir.format.json.EntryPerLine;
import dev.weir.model.Allocation;
import dev.weir.model.SourceState;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;

/** Some sources of a result as lines of JSON. The usual ones are put together as bytes. */
final class SourceLines {
  private static final byte[] NEXT = bytes(",\n");
  private static final byte[] ID = bytes("{\"id\":\"");
  private static final byte[] RATE = bytes("\",\"rate\":");
  private static final byte[] SHORTFALL = bytes(",\"shortfall\":");
  private static final byte[] STATE = bytes(",\"state\":\"");
  private static final byte[] BOTTLENECK = bytes("\",\"bottleneck\":\"");
  private static final byte[] MET = bytes(",\"shortfall\":0.0,\"state\":\"MET");
  private static final byte[] END = bytes("\"}");
  private static final byte[] UNLIMITED = bytes("\",\"bottleneck\":null}");

  private byte[] text;
  private int size;

  SourceLines(int lines) {
    text = new byte[128 * lines];
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  /** Adds a comma, a line break and a source. */
  void add(Allocation source) throws IOException {
    add(NEXT);
    int start = size;
    if (source.routeRates() != null || !addPlain(source)) {
      size = start;
      StringWriter line = new StringWriter();
      try (JsonGenerator out = EntryPerLine.lineGenerator(line)) {
        out.writeStartObject();
        ResultJson.writeFields(source, out);
        out.writeEndObject();
      }
      add(bytes(line.toString()));
    }
  }

  /** Returns false if a text needs escaping. */
  private boolean addPlain(Allocation source) {
    add(ID);
    boolean plain = addAscii(source.id());
    add(RATE);
    add(bytes(NumberOutput.toString(source.rate(), true)));
    if (source.state() == SourceState.MET && source.shortfall() == 0) {
      add(MET);
    } else {
      add(SHORTFALL);
      add(bytes(NumberOutput.toString(source.shortfall(), true)));
      add(STATE);
      add(bytes(source.state().name()));
    }
    String bottleneck = source.bottleneck();
    if (bottleneck == null) {
      add(UNLIMITED);
      return plain;
    }
    add(BOTTLENECK);
    plain &= addAscii(bottleneck);
    add(END);
    return plain;
  }

  private boolean addAscii(String value) {
    text = ByteArrays.grow(text, size + value.length());
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        return false;
      }
      text[size++] = (byte) c;
    }
    return true;
  }

  private void add(byte[] more) {
    if (size + more.length > text.length) {
      text = ByteArrays.grow(text, size + more.length);
    }
    System.arraycopy(more, 0, text, size, more.length);
    size += more.length;
  }

  /** Returns the lines, without the first comma if they open their list. */
  byte[] toBytes(boolean first) {
    return Arrays.copyOfRange(text, first ? 1 : 0, size);
  }
}
