package dev.weir.limit.linux;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.model.InvalidInputException;
import dev.weir.model.json.Json;
import dev.weir.model.text.Fences;
import dev.weir.model.text.InputText;
import dev.weir.topics.codec.Key;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** An agent's file: a JSON list of rules. A refusal names the line, the rule and the cause. */
public final class RulesFile {
  private static final int MOST_RULES = 1000;

  /** Reads one rule, from its opening brace. */
  public interface RuleReader {
    void read(JsonParser in) throws IOException;
  }

  private RulesFile() {}

  public static void read(Path file, RuleReader rules) throws IOException {
    String name = InputText.nameOf(file);
    try (InputStream bytes = InputText.open(file);
        JsonParser in = Json.FACTORY.createParser(Fences.strip(new InputText(bytes, name).all()))) {
      try {
        readAll(in, rules);
      } catch (JsonProcessingException e) {
        throw Json.malformed(e).at(name + ":" + in.currentLocation().getLineNr());
      } catch (InvalidInputException e) {
        throw e.at(name + ":" + in.currentLocation().getLineNr());
      }
    }
  }

  private static void readAll(JsonParser in, RuleReader rules) throws IOException {
    if (in.nextToken() != JsonToken.START_ARRAY) {
      throw new InvalidInputException("a rules file must be a JSON list");
    }
    int count = 0;
    while (in.nextToken() != JsonToken.END_ARRAY) {
      if (++count > MOST_RULES) {
        throw new InvalidInputException("there are more than 1,000 rules");
      }
      try {
        rules.read(in);
      } catch (InvalidInputException e) {
        throw e.at("rule " + count);
      }
    }
    if (in.nextToken() != null) {
      throw new InvalidInputException("not valid JSON: more follows the list");
    }
    if (count == 0) {
      throw new InvalidInputException("there are no rules");
    }
  }

  /** Returns the value that the parser is on. */
  public static String text(JsonParser in, String field) throws IOException {
    if (in.currentToken() != JsonToken.VALUE_STRING && !in.currentToken().isNumeric()) {
      throw new InvalidInputException(field + " must be text or a number");
    }
    return in.getText();
  }

  /** Returns the id of a source that the parser is on. */
  public static String source(JsonParser in) throws IOException {
    return Key.parse("source/" + text(in, "source")).id();
  }
}
