package dev.weir.format.fields;

import dev.weir.format.units.RateUnit;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.Field;
import dev.weir.model.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of a links or sources table, with the headings that it goes by. */
public record Column(String field, Field.Type type, Pattern aliases, Pattern phrases) {
  /** {@link LinkFields} finds the columns of these by what they hold. */
  private static final Set<String> BY_CONTENT = Set.of("cost", "state", "riskGroups");

  private static final List<Column> ALL =
      Stream.<Field<?>>concat(Entries.LINK.fields().stream(), Entries.SOURCE.fields().stream())
          .filter(field -> !BY_CONTENT.contains(field.name()))
          .map(
              field ->
                  new Column(
                      field.name(),
                      field.type(),
                      Pattern.compile(field.headings().aliases()),
                      Pattern.compile(field.headings().phrases())))
          .toList();

  private static final Pattern BRACKETED = Pattern.compile("([^(\\[]*+)[(\\[]([^)\\]]*+)[)\\]]");
  private static final Pattern SUFFIXED = Pattern.compile("(.*?)(?:[ _]in|,)?[ _-]([^ _-]++)");
  private static final Pattern JOINED = Pattern.compile("(.*?\\p{Ll})([KMGT]?[bB]ps)");
  private static final Pattern SPACING = Pattern.compile("[\\s\\u00a0_-]");
  private static final Pattern SIDE = Pattern.compile("(?:side|termination)([abz])");
  private static final Pattern NAME_OR_ID = Pattern.compile("(.+)(name|id)");
  private static final Pattern WORD = Pattern.compile("[\\p{L}/]++");
  private static final int LONGEST = 100;

  /** SNMP defines the units of these. */
  private static final Map<String, String> IMPLIED_UNITS =
      Map.of("ifspeed", "bit/s", "ifhighspeed", "Mbit/s");

  /**
   * A heading that names a column.
   *
   * @param column the column
   * @param rank 0 for the column's own name, which wins over an alias at 1, a phrase at 2 and the
   *     looser names of ends; -1 for one that {@code --column} gives
   * @param unit the text in its brackets, as in {@code Capacity (Mbps)}, or the unit that ends it
   */
  public record Heading(Column column, int rank, String unit) {}

  /** Returns what the cell names, or null if it is no heading that Weir knows. */
  public static @Nullable Heading heading(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    Matcher parts = BRACKETED.matcher(RateUnit.PER_SECOND.matcher(cell).replaceFirst("/s"));
    if (parts.matches()
        || (parts.usePattern(SUFFIXED).matches() && RateUnit.named(parts.group(2)) != null)
        || parts.usePattern(JOINED).matches()) {
      return named(key(parts.group(1)), Words.trim(parts.group(2)));
    }
    return named(key(cell), IMPLIED_UNITS.getOrDefault(key(cell), ""));
  }

  /** Returns a name without its case, its spacing and whatever follows in brackets. */
  static String key(String name) {
    Matcher parts = BRACKETED.matcher(name);
    return SPACING
        .matcher(parts.matches() ? parts.group(1) : name)
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  private static @Nullable Heading named(String name, String unit) {
    for (Column column : name.isEmpty() ? List.<Column>of() : ALL) {
      if (column.field.equalsIgnoreCase(name)) {
        return new Heading(column, 0, unit);
      } else if (column.aliases.matcher(name).matches()) {
        return new Heading(column, 1, unit);
      } else if (column.phrases.matcher(name).matches()
          && (unit.isEmpty() || RateUnit.named(unit) != null)) {
        return new Heading(column, 2, unit);
      }
    }
    return looseEnd(name);
  }

  /** Knows the likes of "Side A" and "target_id", which yield to any other heading for that end. */
  private static @Nullable Heading looseEnd(String name) {
    Matcher side = SIDE.matcher(name);
    if (side.matches()) {
      return new Heading(of(side.group(1).equals("a") ? "from" : "to").orElseThrow(), 3, "");
    }
    Matcher suffixed = NAME_OR_ID.matcher(name);
    Heading end = suffixed.matches() ? named(suffixed.group(1), "") : null;
    return end != null && (end.column.is("from") || end.column.is("to"))
        ? new Heading(end.column, suffixed.group(2).equals("name") ? 4 : 5, "")
        : null;
  }

  private static Optional<Column> of(String field) {
    return ALL.stream().filter(column -> column.is(field)).findFirst();
  }

  /** Returns the meaning that {@code --column} gives a heading, with any unit among its words. */
  static @Nullable Heading chosen(String field, String cell) {
    Heading usual = heading(cell);
    String unit =
        Stream.concat(
                Stream.of(usual == null ? "" : usual.unit),
                WORD.matcher(
                        RateUnit.PER_SECOND
                            .matcher(cell.replaceFirst("[)\\]]$", ""))
                            .replaceFirst("/s"))
                    .results()
                    .map(MatchResult::group)
                    .filter(word -> word.length() > 2))
            .filter(word -> RateUnit.named(word) != null)
            .findFirst()
            .orElse("");
    return of(field).map(column -> new Heading(column, -1, unit)).orElse(null);
  }

  /**
   * Tells whether a heading is one of SNMP's two for a speed, which a table may have side by side.
   */
  public static boolean isSnmpSpeed(String key) {
    return IMPLIED_UNITS.containsKey(key);
  }

  public boolean is(String name) {
    return field.equals(name);
  }

  public boolean isRate() {
    return type == Field.Type.RATE;
  }

  public boolean isRoute() {
    return type == Field.Type.ROUTE || type == Field.Type.ROUTES;
  }

  public boolean isNumber() {
    return isRate() || type == Field.Type.NUMBER || type == Field.Type.WHOLE;
  }
}
