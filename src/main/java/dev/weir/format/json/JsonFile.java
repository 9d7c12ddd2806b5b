package dev.weir.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.weir.format.draft.Draft;
import dev.weir.model.InvalidInputException;
import dev.weir.model.json.Json;
import java.io.IOException;

/** Reads a file that is one JSON value. */
public final class JsonFile {
  private JsonFile() {}

  /** Reads the value that the parser is on. */
  public interface Value<T> {
    T read() throws IOException;
  }

  /** Reads the file's value, and gives any refusal its file and line. */
  public static <T> T read(JsonParser in, Draft draft, Value<T> value) throws IOException {
    try {
      if (in.nextToken() == null) {
        throw new InvalidInputException("the file is empty");
      }
      T result = value.read();
      if (in.nextToken() != null) {
        throw new InvalidInputException("more text follows the network");
      }
      return result;
    } catch (JsonProcessingException e) {
      throw Json.malformed(e).at(draft.place(in.currentLocation().getLineNr()));
    } catch (InvalidInputException e) {
      throw e.at(draft.place(in.currentLocation().getLineNr()));
    }
  }
}
