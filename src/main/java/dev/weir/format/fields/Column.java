package dev.weir.format.fields;

import dev.weir.format.units.RateUnit;
import dev.weir.model.text.Words;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The columns of a links or sources table, each with the headings that it goes by. */
public enum Column {
  ID("id", "name|link|linkid|flow|flowid|sourceid", ""),
  FROM(
      "from",
      "source|src|origin|fromnode",
      "(node|site|router|device|end|endpoint)[a1]|a(end|side|node|site)|(source|src|origin|from)(node|site|router|device)"),
  TO(
      "to",
      "target|dst|dest|destination|tonode",
      "(node|site|router|device|end|endpoint)[bz2]|[bz](end|side|node|site)|(target|dst|dest|destination|to)(node|site|router|device)"),
  CAPACITY(
      "capacity",
      "bandwidth|bw|speed",
      "(port|link|interface|if|ifhigh|line|circuit|total|max|nominal|installed)(speed|bandwidth|bw|capacity)|(port|link|line|bit|data)rate|cap"),
  ROUTE("route", "path", ""),
  ROUTES("routes", "", ""),
  PATHS("paths", "", ""),
  DEMAND("demand", "traffic", "(traffic|offered|requested)(demand|rate|load)|demandvalue"),
  DEMAND_WEIGHT("demandWeight", "", ""),
  WEIGHT("weight", "", ""),
  OFFSET("offset", "", ""),
  MAX_RATE("maxRate", "", ""),
  PRIORITY("priority", "", ""),
  TTL("ttl", "", "");

  private static final Pattern BRACKETED = Pattern.compile("([^(\\[]*+)[(\\[]([^)\\]]*+)[)\\]]");
  private static final Pattern SUFFIXED = Pattern.compile("(.*?)(?:[ _]in|,)?[ _-]([^ _-]++)");
  private static final Pattern JOINED = Pattern.compile("(.*?\\p{Ll})([KMGT]?[bB]ps)");
  private static final Pattern SPACING = Pattern.compile("[\\s\\u00a0_-]");
  private static final int LONGEST = 100;

  /** SNMP defines the units of these. */
  private static final Map<String, String> IMPLIED_UNITS =
      Map.of("ifspeed", "bit/s", "ifhighspeed", "Mbit/s");

  private final String field;
  private final Pattern aliases;
  private final Pattern phrases;

  Column(String field, String aliases, String phrases) {
    this.field = field;
    this.aliases = Pattern.compile(aliases);
    this.phrases = Pattern.compile(phrases);
  }

  /**
   * A heading that names a column.
   *
   * @param column the column
   * @param rank 0 for the column's own name, which wins over an alias at 1 and a phrase at 2
   * @param unit the text in its brackets, as in {@code Capacity (Mbps)}, or the unit that ends it
   */
  public record Heading(Column column, int rank, String unit) {}

  /** Returns what the cell names, or null if it is no heading that Weir knows. */
  public static @Nullable Heading heading(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    Matcher parts = BRACKETED.matcher(cell);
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
    for (Column column : name.isEmpty() ? new Column[0] : values()) {
      if (column.field.equalsIgnoreCase(name)) {
        return new Heading(column, 0, unit);
      } else if (column.aliases.matcher(name).matches()) {
        return new Heading(column, 1, unit);
      } else if (column.phrases.matcher(name).matches()
          && (unit.isEmpty() || RateUnit.named(unit) != null)) {
        return new Heading(column, 2, unit);
      }
    }
    return null;
  }

  public String field() {
    return field;
  }

  public boolean isRate() {
    return this == CAPACITY || this == DEMAND || this == MAX_RATE || this == OFFSET;
  }

  public boolean isRoute() {
    return this == ROUTE || this == ROUTES;
  }

  public boolean isNumber() {
    return this != ID && this != FROM && this != TO && !isRoute();
  }
}
