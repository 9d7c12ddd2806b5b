package dev.weir.model.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one configuration of JSON parsers and generators. */
public final class Json {
  /** The deepest nesting that is read. */
  public static final int MAX_DEPTH = 64;

  /** Strict about repeated fields only where the readers check; bounded in depth and size. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          // Read, so that the entry and field can be named when they are refused.
          .enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(1 << 20)
                  .build())
          .build();

  private static final Pattern NUMBER =
      Pattern.compile(" *+[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)? *+");

  private Json() {}

  /** Whether the parser is on text such as "40". */
  public static boolean isQuotedNumber(JsonParser in) throws IOException {
    return in.currentToken() == JsonToken.VALUE_STRING && NUMBER.matcher(in.getText()).matches();
  }

  /** Returns the number that the parser is on, in quotes or not. */
  public static double number(JsonParser in) throws IOException {
    return in.currentToken().isNumeric() ? in.getDoubleValue() : Double.parseDouble(in.getText());
  }

  /** Writes a field whose value is a number, text, an enum constant, null, or lists of these. */
  public static void writeField(JsonGenerator out, String field, @Nullable Object value)
      throws IOException {
    out.writeFieldName(field);
    write(out, value);
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value instanceof Enum<?> constant ? constant.name() : value);
    }
  }

  /** Says what is wrong with malformed JSON, without the parser's notes for programmers. */
  public static InvalidInputException malformed(JsonProcessingException e) {
    String cause =
        e.getOriginalMessage()
            .replaceAll("(?s) \\((start marker at|for \\w+ starting at|consider enabling) .*", "")
            .replaceAll(", from `[^`]*`", "")
            .replaceAll("(?s).*maybe a \\(non-standard\\) comment.*", "it may have no comments")
            .replaceAll("(?s): enable `.*", "");
    return new InvalidInputException("not valid JSON: " + Text.brief(cause));
  }
}
