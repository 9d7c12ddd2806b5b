package dev.weir.control.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.control.ControlProblem;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.json.Json;
import dev.weir.model.text.Fences;
import dev.weir.model.text.InputText;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a control problem as a stream, so that one past the size limit is refused at once. */
public final class ControlFile {
  private static final List<String> MATRICES = List.of("A", "B", "C", "D", "Q", "R", "N");
  private static final List<String> REQUIRED = List.of("A", "B", "Q", "R");

  /** Only these are ignored, so that a mistyped {@code c} cannot pass as "no noise". */
  private static final Set<String> DESCRIPTIVE =
      Set.of("name", "about", "source", "expected", "tolerance", "convention", "confirmedBy");

  private final JsonParser in;
  private final Map<String, double[][]> matrices = new HashMap<>();
  private @Nullable Double margin;

  private ControlFile(JsonParser in) {
    this.in = in;
  }

  public static ControlProblem read(Path file) throws IOException {
    String name = InputText.nameOf(file);
    try (InputStream bytes = InputText.open(file);
        JsonParser in = Json.FACTORY.createParser(unfenced(new InputText(bytes, name)))) {
      return new ControlFile(in).parse(name);
    }
  }

  private static Reader unfenced(InputText text) throws IOException {
    return Fences.strip(text.head()).equals(text.head())
        ? text.stream()
        : new StringReader(Fences.strip(text.all()));
  }

  private ControlProblem parse(String name) throws IOException {
    try {
      readFields();
    } catch (JsonProcessingException e) {
      throw Json.malformed(e).at(name + ":" + in.currentLocation().getLineNr());
    } catch (InvalidInputException e) {
      throw e.at(name + ":" + in.currentLocation().getLineNr());
    }
    try {
      return problem();
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(name + ": " + e.getMessage());
    }
  }

  private void readFields() throws IOException {
    if (in.nextToken() != JsonToken.START_OBJECT) {
      throw new InvalidInputException(
          "a control problem must be a JSON object with " + String.join(", ", REQUIRED));
    }
    Set<String> seen = new HashSet<>();
    for (String field = in.nextFieldName(); field != null; field = in.nextFieldName()) {
      if (!MATRICES.contains(field) && !field.equals("margin") && !DESCRIPTIVE.contains(field)) {
        throw new InvalidInputException(
            "unknown field "
                + Text.quote(field)
                + "; the fields are A, B, C, D, Q, R, N, margin, and name or about for notes");
      }
      if (!seen.add(field)) {
        throw new InvalidInputException(field + " is given twice");
      }
      if (in.nextToken() == JsonToken.VALUE_NULL || DESCRIPTIVE.contains(field)) {
        in.skipChildren();
      } else if (MATRICES.contains(field)) {
        matrices.put(field, matrix(field));
      } else {
        margin = number(field);
      }
    }
    if (in.nextToken() != null) {
      throw new InvalidInputException("more text follows the problem");
    }
  }

  private double[][] matrix(String name) throws IOException {
    if (in.currentToken().isNumeric() || Json.isQuotedNumber(in)) {
      return new double[][] {{number(name)}};
    }
    requireList(name);
    List<double[]> rows = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      requireList(name);
      requireRoom(name, rows.size(), "rows");
      DoubleList row = new DoubleArrayList();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        requireRoom(name, row.size(), "columns");
        row.add(number(name + ": row " + (rows.size() + 1) + ", column " + (row.size() + 1)));
      }
      rows.add(row.toDoubleArray());
    }
    return rows.toArray(double[][]::new);
  }

  private double number(String place) throws IOException {
    if (!in.currentToken().isNumeric() && !Json.isQuotedNumber(in)) {
      throw new InvalidInputException(place + " must be a number");
    }
    return Json.number(in);
  }

  private void requireList(String name) {
    if (in.currentToken() != JsonToken.START_ARRAY) {
      throw new InvalidInputException(
          name
              + " must be a number or a list of rows, as in [[0, 1]] for a row or [[0], [1]] for a column");
    }
  }

  private static void requireRoom(String name, int used, String things) {
    if (used == ControlProblem.MAX_SIZE) {
      throw new InvalidInputException(
          name
              + " has too many "
              + things
              + "; the limit is "
              + used
              + " states and "
              + used
              + " inputs");
    }
  }

  private ControlProblem problem() {
    ControlProblem problem =
        ControlProblem.of(required("A"), required("B"), required("Q"), required("R"));
    if (matrices.containsKey("C")) {
      problem = problem.withStateNoise(required("C"));
    }
    if (matrices.containsKey("D")) {
      problem = problem.withInputNoise(required("D"));
    }
    if (matrices.containsKey("N")) {
      problem = problem.withCrossWeight(required("N"));
    }
    return margin == null ? problem : problem.withMargin(margin);
  }

  private double[][] required(String name) {
    double[][] matrix = matrices.get(name);
    if (matrix == null) {
      throw new InvalidInputException(name + " is missing");
    }
    return matrix;
  }
}
