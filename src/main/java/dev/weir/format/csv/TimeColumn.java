package dev.weir.format.csv;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Headings;
import dev.weir.format.units.Notation;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sorts the rows of a demands table by their time, if the table is a series. */
final class TimeColumn {
  private static final Pattern NAMES =
      Pattern.compile(
          "(start|sample)?(time(stamp|slot|step)?|date(time)?)(utc)?|ts?|hour|day|week|month|period|interval|slot|step|epoch|snapshot");

  private final int[] places;
  private final boolean isSure;
  private final Map<String, List<Demand>> byTime = new LinkedHashMap<>();

  /** A date and a time of day may have a column each. */
  TimeColumn(Headings headings) {
    int[] chosen = headings.chosen("time");
    places =
        chosen.length > 0
            ? chosen
            : IntStream.range(0, headings.size())
                .filter(i -> headings.isFree(i) && NAMES.matcher(headings.key(i)).matches())
                .toArray();
    isSure =
        chosen.length > 0 || IntStream.of(places).anyMatch(i -> headings.key(i).equals("time"));
  }

  boolean mayRead(int place) {
    return IntStream.of(places).anyMatch(own -> own == place);
  }

  void add(Row row, Demand demand) {
    if (places.length == 0) {
      return;
    }
    String time = IntStream.of(places).mapToObj(row::cell).collect(Collectors.joining(" ")).strip();
    byTime.computeIfAbsent(time, first -> new ArrayList<>()).add(demand);
  }

  /** Gives the draft its series, if the table has times, and tells whether it has. */
  boolean finish(Draft draft) {
    if (places.length == 0 || !(isSure || repeatsASource())) {
      return false;
    }
    List<Demand> timeless = byTime.get("");
    if (timeless != null && byTime.size() > 1) {
      throw draft.refuse(timeless.get(0).line(), "the time is missing, and other rows have one");
    }
    if (byTime.size() > 1) {
      inOrder()
          .forEach(
              time -> draft.series.add(new Draft.Moment(time, requireNonNull(byTime.get(time)))));
      draft.demands.clear();
      draft.demands.addAll(draft.series.get(0).demands());
    }
    return true;
  }

  /** A column such as "date" may only say when each row was written down. */
  private boolean repeatsASource() {
    Map<Object, String> firstTimes = new HashMap<>();
    for (Map.Entry<String, List<Demand>> moment : byTime.entrySet()) {
      for (Demand demand : moment.getValue()) {
        Object source = demand.named() ? demand.source().id() : demand.way();
        if (!firstTimes.computeIfAbsent(source, first -> moment.getKey()).equals(moment.getKey())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Times that are neither numbers nor in ISO 8601 stay in the order of the file. */
  private List<String> inOrder() {
    Map<String, Double> values = new HashMap<>();
    for (String time : byTime.keySet()) {
      double value = value(time);
      if (Double.isNaN(value)) {
        return List.copyOf(byTime.keySet());
      }
      values.put(time, value);
    }
    return byTime.keySet().stream()
        .sorted(Comparator.comparing(time -> requireNonNull(values.get(time))))
        .toList();
  }

  private static double value(String time) {
    double number = Notation.PLAIN.read(time.replace(',', '.'));
    if (!Double.isNaN(number)) {
      return number;
    }
    String iso = time.replaceFirst(" ", "T");
    try {
      if (!iso.contains("T")) {
        return LocalDate.parse(iso).atStartOfDay().toEpochSecond(ZoneOffset.UTC);
      }
      return iso.matches(".*T.*[Z+-].*")
          ? OffsetDateTime.parse(iso).toEpochSecond()
          : LocalDateTime.parse(iso).toEpochSecond(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }
}
