package dev.weir.model.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringWriter;

/** Sets a part of a document aside, to be read later. */
public final class JsonText {
  private JsonText() {}

  /** Returns the value that starts at the parser's token, and moves to its last token. */
  public static String of(JsonParser in) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = Json.FACTORY.createGenerator(text)) {
      out.copyCurrentStructure(in);
    }
    return text.toString();
  }
}
