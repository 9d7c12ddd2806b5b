package dev.weir.format.csv;

import dev.weir.format.units.RateUnit;
import dev.weir.model.text.Words;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The columns of a links or sources table, each with the headings that it goes by. */
enum Column {
  ID("id", "name link linkid flow flowid sourceid"),
  FROM("from", "source src origin fromnode"),
  TO("to", "target dst dest destination tonode"),
  CAPACITY("capacity", "bandwidth bw speed"),
  COST("cost", "metric"),
  ROUTE("route", "path"),
  DEMAND("demand", "traffic"),
  DEMAND_WEIGHT("demandWeight", ""),
  WEIGHT("weight", ""),
  OFFSET("offset", ""),
  MAX_RATE("maxRate", ""),
  PRIORITY("priority", "");

  private static final Pattern BRACKETED = Pattern.compile("([^(\\[]*+)[(\\[]([^)\\]]*+)[)\\]]");
  private static final Pattern SUFFIXED = Pattern.compile("(.*?)(?:[ _]in)?[ _]([^ _]++)");
  private static final Pattern SPACING = Pattern.compile("[\\s\\u00a0_-]");
  private static final int LONGEST = 100;

  private final String field;
  private final String aliases;

  Column(String field, String aliases) {
    this.field = field;
    this.aliases = " " + aliases + " ";
  }

  /**
   * A heading that names a column.
   *
   * @param column the column
   * @param exact whether it uses the column's own name, which wins over an alias
   * @param unit the text in its brackets, as in {@code Capacity (Mbps)}, or the unit that ends it
   */
  record Heading(Column column, boolean exact, String unit) {}

  /** Returns what the cell names, or null if it is no heading that Weir knows. */
  static @Nullable Heading heading(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    Matcher parts = BRACKETED.matcher(cell);
    if (parts.matches()
        || (parts.usePattern(SUFFIXED).matches() && RateUnit.named(parts.group(2)) != null)) {
      return named(parts.group(1), Words.trim(parts.group(2)));
    }
    return named(cell, "");
  }

  private static @Nullable Heading named(String text, String unit) {
    String name = SPACING.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    for (Column column : values()) {
      boolean exact = column.field.equalsIgnoreCase(name);
      if (exact || (!name.isEmpty() && column.aliases.contains(" " + name + " "))) {
        return new Heading(column, exact, unit);
      }
    }
    return null;
  }

  String field() {
    return field;
  }

  boolean isRate() {
    return this == CAPACITY || this == DEMAND || this == MAX_RATE || this == OFFSET;
  }

  boolean isNumber() {
    return this != ID && this != FROM && this != TO && this != ROUTE;
  }
}
