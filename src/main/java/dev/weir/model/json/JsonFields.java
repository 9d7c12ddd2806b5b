package dev.weir.model.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks the fields of one JSON object. It keeps the first fault until the object ends, so that the
 * message can name the entry even when the id comes last.
 */
public final class JsonFields {
  private final JsonParser in;
  private final List<String> known;
  private final boolean quoted;
  private int seen;
  private String field = "";
  private @Nullable String fault;

  /** Starts on the object's opening brace. */
  public JsonFields(JsonParser in, String kind, List<String> known) {
    this(in, kind, known, false);
  }

  /**
   * With {@code quoted}, numbers may stand in quotes, as a file converted from a table has them.
   */
  public JsonFields(JsonParser in, String kind, List<String> known, boolean quoted) {
    if (in.currentToken() != JsonToken.START_OBJECT) {
      throw new InvalidInputException(kind + " must be a JSON object");
    }
    this.in = in;
    this.known = known;
    this.quoted = quoted;
  }

  /** Moves to the value of the next known field and returns its name, or null at the end. */
  public @Nullable String next() throws IOException {
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      in.nextToken();
      int index = known.indexOf(name);
      if (index < 0) {
        skip("unknown field " + Text.quote(name) + "; the fields are " + String.join(", ", known));
      } else if ((seen & 1 << index) != 0) {
        skip(name + " is given twice");
      } else {
        seen |= 1 << index;
        field = name;
        return name;
      }
    }
    return null;
  }

  double number() throws IOException {
    if (!in.currentToken().isNumeric() && !(quoted && Json.isQuotedNumber(in))) {
      skip(field + " must be a number");
      return 1;
    }
    double value = Json.number(in);
    if (!Double.isFinite(value)) {
      skip(field + " must be finite, but is " + in.getText());
    }
    return value;
  }

  /** Reads a number or, in a file, text with a unit such as "10G". */
  double rate(@Nullable RateSyntax rates) throws IOException {
    if (rates == null) {
      return number();
    }
    try {
      if (in.currentToken() != JsonToken.VALUE_STRING) {
        double value = number();
        return fault == null ? rates.plain(value) : value;
      }
      return rates.ofText(field, in.getText());
    } catch (InvalidInputException e) {
      note(String.valueOf(e.getMessage()));
      return 1;
    }
  }

  int wholeNumber() throws IOException {
    double value = number();
    if (value != (int) value) {
      skip(field + " must be a small whole number, but is " + in.getText());
    }
    return (int) value;
  }

  boolean flag() throws IOException {
    String word =
        in.currentToken().isBoolean() || (quoted && in.currentToken() == JsonToken.VALUE_STRING)
            ? in.getText()
            : "";
    if (!word.equals("true") && !word.equals("false")) {
      skip(field + " must be true or false");
    }
    return word.equals("true");
  }

  /** Reads a list of names. Whole numbers count as names, since routers number risk groups. */
  List<String> names() throws IOException {
    List<String> names = new ArrayList<>();
    if (in.currentToken() != JsonToken.START_ARRAY) {
      skip(field + " must be a list of names");
      return names;
    }
    while (in.nextToken() != JsonToken.END_ARRAY) {
      if (in.currentToken() != JsonToken.VALUE_STRING
          && in.currentToken() != JsonToken.VALUE_NUMBER_INT) {
        skip(field + " must hold names in quotes");
      } else if (names.size() <= Link.MAX_RISK_GROUPS) {
        names.add(in.getText());
      }
    }
    return names;
  }

  boolean isNull() {
    return in.currentToken() == JsonToken.VALUE_NULL;
  }

  @Nullable String text() throws IOException {
    if (in.currentToken() == JsonToken.VALUE_STRING) {
      return in.getText();
    }
    if (!isNull()) {
      skip(field + " must be text in quotes");
    }
    return null;
  }

  /** Notes a fault and passes over the current value. */
  void skip(String problem) throws IOException {
    in.skipChildren();
    note(problem);
  }

  public boolean has(String name) {
    return (seen & 1 << known.indexOf(name)) != 0;
  }

  void note(String problem) {
    if (fault == null) {
      fault = problem;
    }
  }

  /** Ends an entry and returns its id: the one it gives, or else the one from its key. */
  String end(String kind, @Nullable String id, @Nullable String keyId) {
    String name = keyId == null ? id : keyId;
    if (name == null) {
      throw new InvalidInputException(kind + ": " + (fault == null ? "id is missing" : fault));
    }
    if (id != null && !id.equals(name)) {
      note("id " + Text.quote(id) + " disagrees with the key");
    }
    if (fault != null) {
      throw new InvalidInputException(kind + " " + Text.quote(name) + ": " + fault);
    }
    return name;
  }

  /** Ends an object that has no id. */
  public void end() {
    if (fault != null) {
      throw new InvalidInputException(fault);
    }
  }
}
