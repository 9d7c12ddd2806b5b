package dev.weir.limit.tc;

import com.fasterxml.jackson.core.JsonParser;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.limit.core.Enrolment;
import dev.weir.limit.linux.RulesFile;
import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.json.Json;
import dev.weir.model.json.JsonEntries;
import dev.weir.model.json.JsonFields;
import dev.weir.model.json.JsonText;
import dev.weir.model.json.RateSyntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rules file: which packets belong to which source. The first rule that fits a packet counts. */
public final class Rules {
  /** A packet may have to pass every filter, and lists and ranges multiply them. */
  private static final int MOST_SELECTORS = 10_000;

  private static final List<String> RULE = List.of("source", "match", "fallback", "report");

  private final List<Rule> rules = new ArrayList<>();
  private final Map<String, Enrolment> sources = new LinkedHashMap<>();
  private int selectors;

  /** A rule, with the selectors of its match. */
  record Rule(String source, Match match, List<Selector> selectors) {}

  private Rules() {}

  /** Reads a file, or refuses it with the rule and the cause. */
  public static Rules read(Path file) throws IOException {
    Rules read = new Rules();
    RulesFile.read(file, read::readRule);
    return read;
  }

  private void readRule(JsonParser in) throws IOException {
    JsonFields fields = new JsonFields(in, "a rule", RULE);
    String source = null;
    Match match = null;
    Rate fallback = new Rate(Enrolment.DEFAULT_FALLBACK, RateUnit.BYTE);
    String report = null;
    for (String field = fields.next(); field != null; field = fields.next()) {
      switch (field) {
        case "source" -> source = RulesFile.source(in);
        case "match" -> match = MatchReader.read(in);
        case "fallback" -> fallback = rate(field, RulesFile.text(in, field));
        default -> report = JsonText.of(in);
      }
    }
    fields.end();
    if (source == null || match == null) {
      throw new InvalidInputException((source == null ? "source" : "match") + " is missing");
    }
    Rule rule = new Rule(source, match, match.selectors().limit(MOST_SELECTORS + 1).toList());
    rules.add(rule);
    selectors += rule.selectors().size();
    if (selectors > MOST_SELECTORS) {
      throw new InvalidInputException(
          "the rules need more than 10,000 filters; shorten their lists, or name a protocol");
    }
    if (sources.containsKey(source) && (fields.has("fallback") || report != null)) {
      throw new InvalidInputException(
          "only the first rule of a source may have fallback or report");
    }
    sources.putIfAbsent(source, enrol(source, fallback, report));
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

  /** Returns a note for each rule that no packet can reach. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (int at = 0; at < rules.size(); at++) {
      Rule rule = rules.get(at);
      String start = "rule %d, for %s, never counts: ".formatted(at + 1, Text.quote(rule.source()));
      List<String> earlier = shadowing(at);
      if (rule.selectors().stream().allMatch(ControlPackets::cover)) {
        notes.add(start + "its packets keep the link working, and are never shaped");
      } else if (earlier.size() == 1) {
        notes.add(start + "rule " + earlier.get(0) + " takes all its packets first");
      } else if (!earlier.isEmpty()) {
        notes.add(start + "rules " + String.join(", ", earlier) + " take all its packets first");
      }
    }
    return notes;
  }

  /** Returns the numbers of the earlier rules that take all of a rule's packets, if they do. */
  private List<String> shadowing(int rule) {
    SortedSet<Integer> takers = new TreeSet<>();
    for (Selector selector : rules.get(rule).selectors()) {
      OptionalInt taker =
          IntStream.range(0, rule)
              .filter(earlier -> selector.isCoveredByOneOf(rules.get(earlier).selectors()))
              .findFirst();
      if (taker.isEmpty()) {
        return List.of();
      }
      takers.add(taker.getAsInt() + 1);
    }
    return takers.stream().map(String::valueOf).toList();
  }

  List<Rule> rules() {
    return rules;
  }

  /** Returns the sources. Each starts at its fallback, with a plain number taken as bit/s. */
  public Collection<Enrolment> sources() {
    return sources.values();
  }
}
