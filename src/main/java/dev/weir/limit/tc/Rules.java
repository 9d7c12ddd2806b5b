package dev.weir.limit.tc;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.limit.core.Enrolment;
import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.json.Json;
import dev.weir.model.json.JsonEntries;
import dev.weir.model.json.JsonFields;
import dev.weir.model.json.JsonText;
import dev.weir.model.json.RateSyntax;
import dev.weir.model.text.Fences;
import dev.weir.model.text.InputText;
import dev.weir.topics.codec.Key;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** A rules file: which packets belong to which source. The first rule that fits a packet counts. */
public final class Rules {
  /** A u32 table keeps 2,048 filters in order, and a rule may need two. */
  private static final int MOST_RULES = 1000;

  private static final List<String> RULE = List.of("source", "match", "fallback", "report");
  private static final List<String> MATCH = List.of("src", "dst", "protocol", "sport", "dport");

  private final List<Rule> rules = new ArrayList<>();
  private final Map<String, Enrolment> sources = new LinkedHashMap<>();

  record Rule(String source, Match match) {}

  private Rules() {}

  /** Reads a file, or refuses it with the rule and the cause. */
  public static Rules read(Path file) throws IOException {
    Rules read = new Rules();
    String name = InputText.nameOf(file);
    try (InputStream bytes = InputText.open(file);
        JsonParser in = Json.FACTORY.createParser(Fences.strip(new InputText(bytes, name).all()))) {
      try {
        read.readAll(in);
      } catch (JsonProcessingException e) {
        throw Json.malformed(e).at(name + ":" + in.currentLocation().getLineNr());
      } catch (InvalidInputException e) {
        throw e.at(name + ":" + in.currentLocation().getLineNr());
      }
    }
    return read;
  }

  private void readAll(JsonParser in) throws IOException {
    if (in.nextToken() != JsonToken.START_ARRAY) {
      throw new InvalidInputException("a rules file must be a JSON list");
    }
    while (in.nextToken() != JsonToken.END_ARRAY) {
      String place = "rule " + (rules.size() + 1);
      if (rules.size() == MOST_RULES) {
        throw new InvalidInputException("there are more than 1,000 rules");
      }
      try {
        readRule(in);
      } catch (InvalidInputException e) {
        throw e.at(place);
      }
    }
    if (in.nextToken() != null) {
      throw new InvalidInputException("not valid JSON: more follows the list");
    }
    if (rules.isEmpty()) {
      throw new InvalidInputException("there are no rules");
    }
  }

  private void readRule(JsonParser in) throws IOException {
    JsonFields fields = new JsonFields(in, "a rule", RULE);
    String source = null;
    Match match = null;
    Rate fallback = new Rate(Enrolment.DEFAULT_FALLBACK, RateUnit.BYTE);
    String report = null;
    for (String field = fields.next(); field != null; field = fields.next()) {
      switch (field) {
        case "source" -> source = Key.parse("source/" + text(in, field)).id();
        case "match" -> match = readMatch(in);
        case "fallback" -> fallback = rate(field, text(in, field));
        default -> report = JsonText.of(in);
      }
    }
    fields.end();
    if (source == null || match == null) {
      throw new InvalidInputException((source == null ? "source" : "match") + " is missing");
    }
    rules.add(new Rule(source, match));
    if (sources.containsKey(source) && (fields.has("fallback") || report != null)) {
      throw new InvalidInputException(
          "only the first rule of a source may have fallback or report");
    }
    sources.putIfAbsent(source, enrol(source, fallback, report));
  }

  private static Match readMatch(JsonParser in) throws IOException {
    JsonFields fields = new JsonFields(in, "match", MATCH);
    Map<String, String> given = new HashMap<>();
    for (String field = fields.next(); field != null; field = fields.next()) {
      given.put(field, text(in, field));
    }
    fields.end();
    return new Match(
        prefix(given, "src"),
        prefix(given, "dst"),
        given.get("protocol"),
        port(given, "sport"),
        port(given, "dport"));
  }

  private static @Nullable Prefix prefix(Map<String, String> given, String field) {
    String text = given.get(field);
    return text == null ? null : Prefix.parse(field, text);
  }

  private static @Nullable Integer port(Map<String, String> given, String field) {
    String text = given.get(field);
    if (text != null && !(text.matches("[1-9][0-9]{0,4}") && Integer.parseInt(text) <= 65_535)) {
      throw new InvalidInputException(
          field + " must be from 1 to 65535, but is " + Text.quote(text));
    }
    return text == null ? null : Integer.valueOf(text);
  }

  private static String text(JsonParser in, String field) throws IOException {
    if (in.currentToken() != JsonToken.VALUE_STRING && !in.currentToken().isNumeric()) {
      throw new InvalidInputException(field + " must be text or a number");
    }
    return in.getText();
  }

  private static Rate rate(String field, String text) {
    return Rate.parse(field, text.strip(), Notation.PLAIN);
  }

  private static double bytes(Rate rate, double bytesPerUnit) {
    RateUnit unit = rate.unit();
    return unit == null ? rate.value() * bytesPerUnit : unit.convert(rate.value(), RateUnit.BYTE);
  }

  private static Enrolment enrol(String id, Rate fallback, @Nullable String report) {
    double bit = Enrolment.bytesIn(null);
    DoubleFunction<Source> reported = null;
    if (report != null) {
      Map<Double, Source> byUnit = new HashMap<>(Map.of(bit, reported(id, report, bit)));
      reported = unit -> byUnit.computeIfAbsent(unit, same -> reported(id, report, unit));
    }
    return new Enrolment(id, bytes(fallback, bit), unit -> bytes(fallback, unit), reported);
  }

  /** Reads the source of a report, with its rates in a unit of so many bytes a second. */
  private static Source reported(String id, String json, double bytesPerUnit) {
    RateSyntax rates =
        new RateSyntax() {
          @Override
          public double plain(double value) {
            return value;
          }

          @Override
          public double ofText(String field, String text) {
            Rate rate = rate(field, text);
            return rate.unit() == null ? rate.value() : bytes(rate, bytesPerUnit) / bytesPerUnit;
          }
        };
    try (JsonParser in = Json.FACTORY.createParser(json)) {
      in.nextToken();
      JsonEntries.SourceEntry entry = new JsonEntries(in, rates).sourceEntry(id);
      String from = entry.from();
      String to = entry.to();
      return Enrolment.leased(
          from == null || to == null
              ? entry.source()
              : entry.source().withEnds(new Ends(from, to, 1)));
    } catch (IOException | InvalidInputException e) {
      throw new InvalidInputException("report: " + e.getMessage());
    }
  }

  List<Rule> rules() {
    return rules;
  }

  /** Returns the sources. Each starts at its fallback, with a plain number taken as bit/s. */
  public Collection<Enrolment> sources() {
    return sources.values();
  }
}
