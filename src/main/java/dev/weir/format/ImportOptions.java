package dev.weir.format;

import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How files become a network. Refusals name the command line's flags.
 *
 * @param defaultCapacity for links that have none, such as {@code 40000} or {@code 10G}
 * @param demandScale multiplies every demand
 * @param unit the unit of plain numbers in files that state none
 * @param decimalMark {@code point} or {@code comma} for CSV; null to go by the numbers
 * @param rules the switches that are on
 * @param paths how many paths a source gets that has ends and no route; null to route it once
 * @param routeBy the attribute or column with the routing cost, or {@code hops}; null to go by the
 *     usual names
 * @param sharing stands in for the file's setting; null to keep that
 * @param targetLoad likewise
 * @param maxStretch for each source that has paths and no stretch of its own; null for none
 * @param columns each {@code FIELD=HEADING}, for a column or attribute that Weir would not know
 * @param sheets the sheets to read from workbooks
 * @param groups a table of groups, in place of the network's own; null to keep those
 */
public record ImportOptions(
    @Nullable String defaultCapacity,
    double demandScale,
    @Nullable String unit,
    @Nullable String decimalMark,
    Set<Rule> rules,
    @Nullable Integer paths,
    @Nullable String routeBy,
    @Nullable Sharing sharing,
    @Nullable Double targetLoad,
    @Nullable Double maxStretch,
    List<String> columns,
    List<String> sheets,
    @Nullable Path groups) {
  /** Takes every file as it is. */
  public static final ImportOptions DEFAULT = new ImportOptions(null, 1, null, null, Set.of());

  /** A switch. */
  public enum Rule {
    /** Each edge or row of a links table is two links, one in each direction. */
    UNDIRECTED,
    /** Links with the same ends and cost become one, with the sum of their capacities. */
    MERGE_PARALLEL,
    /** A demand that has no path is left out, and not refused. */
    SKIP_UNROUTABLE,
    /** Each ordered pair of connected nodes that has no source gets one, with no demand. */
    ALL_PAIRS,
    /** Rows of a table that start with {@code #} are passed over. */
    SKIP_COMMENTS,
    /** The routes that Weir finds for a source share no cable. */
    DISJOINT
  }

  public ImportOptions {
    rules = Set.copyOf(rules);
    columns = List.copyOf(columns);
    sheets = List.copyOf(sheets);
    if (sheets.size() > 2) {
      throw new InvalidInputException(
          "--sheet may be given twice at most, for the links and the demands");
    }
    if (maxStretch != null && !(maxStretch >= 1)) {
      throw new InvalidInputException("--max-stretch must be at least 1, but is " + maxStretch);
    }
    if (!(demandScale >= 0 && Double.isFinite(demandScale))) {
      throw new InvalidInputException(
          "--demand-scale must be finite and not negative, but is " + demandScale);
    }
    if (decimalMark != null && !decimalMark.equals("point") && !decimalMark.equals("comma")) {
      throw new InvalidInputException(
          "--decimal-mark must be point or comma, but is " + Text.quote(decimalMark));
    }
    if (unit != null && RateUnit.named(unit) == null) {
      throw new InvalidInputException(
          "--unit must be one such as Mbit/s, Gbps or MB/s, but is " + Text.quote(unit));
    }
    if (defaultCapacity != null) {
      parseCapacity(defaultCapacity);
    }
    if (paths != null && (paths < 1 || paths > Source.MAX_ROUTES)) {
      throw new InvalidInputException(
          "--paths must be from 1 to " + Source.MAX_ROUTES + ", but is " + paths);
    }
    if (targetLoad != null && !(targetLoad >= 0 && targetLoad <= 1)) {
      throw new InvalidInputException("--target-load must be from 0 to 1, but is " + targetLoad);
    }
  }

  /** Keeps the file's settings. */
  public ImportOptions(
      @Nullable String defaultCapacity,
      double demandScale,
      @Nullable String unit,
      @Nullable String decimalMark,
      Set<Rule> rules,
      @Nullable Integer paths,
      @Nullable String routeBy) {
    this(
        defaultCapacity,
        demandScale,
        unit,
        decimalMark,
        rules,
        paths,
        routeBy,
        null,
        null,
        null,
        List.of(),
        List.of(),
        null);
  }

  /** Routes each source once, by the file's own costs. */
  public ImportOptions(
      @Nullable String defaultCapacity,
      double demandScale,
      @Nullable String unit,
      @Nullable String decimalMark,
      Set<Rule> rules) {
    this(defaultCapacity, demandScale, unit, decimalMark, rules, null, null);
  }

  /** Returns these options with so many paths for each source that has ends and no route. */
  public ImportOptions withPaths(int count) {
    return routed(count, routeBy, maxStretch);
  }

  /** Returns these options with the name of the routing cost, or {@code hops}. */
  public ImportOptions withRouteBy(String name) {
    return routed(paths, name, maxStretch);
  }

  /** Returns these options with a limit on how much dearer than the cheapest a route may be. */
  public ImportOptions withMaxStretch(double stretch) {
    return routed(paths, routeBy, stretch);
  }

  private ImportOptions routed(
      @Nullable Integer count, @Nullable String cost, @Nullable Double stretch) {
    return new ImportOptions(
        defaultCapacity,
        demandScale,
        unit,
        decimalMark,
        rules,
        count,
        cost,
        sharing,
        targetLoad,
        stretch,
        columns,
        sheets,
        groups);
  }

  /** Returns these options with settings that stand in for the file's. Null keeps the file's. */
  public ImportOptions withSettings(@Nullable Sharing newSharing, @Nullable Double newTargetLoad) {
    return new ImportOptions(
        defaultCapacity,
        demandScale,
        unit,
        decimalMark,
        rules,
        paths,
        routeBy,
        newSharing,
        newTargetLoad,
        maxStretch,
        columns,
        sheets,
        groups);
  }

  /** Returns these options with these {@code FIELD=HEADING} pairs and names of sheets. */
  public ImportOptions withNames(List<String> newColumns, List<String> newSheets) {
    return new ImportOptions(
        defaultCapacity,
        demandScale,
        unit,
        decimalMark,
        rules,
        paths,
        routeBy,
        sharing,
        targetLoad,
        maxStretch,
        newColumns,
        newSheets,
        groups);
  }

  /** Returns the ends with what these options ask of found routes. Their own stretch stays. */
  public Ends over(Ends ends) {
    double stretch =
        maxStretch == null || ends.maxStretch() != Ends.ANY_STRETCH
            ? ends.maxStretch()
            : maxStretch;
    return ends.withMaxStretch(stretch).withDisjoint(ends.disjoint() || has(Rule.DISJOINT));
  }

  /** Returns the settings with those that these options give. */
  public Settings over(Settings settings) {
    return settings
        .withSharing(sharing == null ? settings.sharing() : sharing)
        .withTargetLoad(targetLoad == null ? settings.targetLoad() : targetLoad);
  }

  public boolean has(Rule rule) {
    return rules.contains(rule);
  }

  @Nullable RateUnit assumedUnit() {
    return unit == null ? null : RateUnit.parse(unit);
  }

  public @Nullable Notation notation() {
    return decimalMark == null
        ? null
        : decimalMark.equals("comma") ? Notation.COMMA : Notation.POINT;
  }

  @Nullable Rate defaultRate() {
    Rate rate = defaultCapacity == null ? null : parseCapacity(defaultCapacity);
    return rate == null || rate.unit() != null ? rate : new Rate(rate.value(), assumedUnit());
  }

  private static Rate parseCapacity(String text) {
    Rate rate = Rate.parse("--default-capacity", Words.trim(text), Notation.PLAIN);
    if (rate.value() > 1e30) {
      throw new InvalidInputException(
          "--default-capacity must be at most 1e30, but is " + Text.quote(text));
    }
    return rate;
  }
}
