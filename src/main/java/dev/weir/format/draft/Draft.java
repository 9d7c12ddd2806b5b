package dev.weir.format.draft;

import dev.weir.format.ImportOptions;
import dev.weir.format.units.FileRates;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Group;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Settings;
import dev.weir.model.Text;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one file says, in its own names and unit. Each format's reader fills one in. */
public final class Draft {
  /** A node; {@code key} is what edges call it. Absent coordinates are NaN. */
  public record Site(String key, String label, double x, double y, int line) {}

  /**
   * An edge, with the fields of its link. Its ends are keys of sites; an absent capacity is NaN.
   */
  public record Edge(EntrySchema<Link>.Values fields, boolean twoWay, int line) {
    public Edge(
        @Nullable String id,
        @Nullable String from,
        @Nullable String to,
        double capacity,
        double cost,
        boolean twoWay,
        int line) {
      this(Entries.LINK.blank().set("id", id).set("from", from).set("to", to), twoWay, line);
      fields.set("capacity", capacity).set("cost", cost);
    }

    public @Nullable String id() {
      return fields.find("id");
    }

    public @Nullable String from() {
      return fields.find("from");
    }

    public @Nullable String to() {
      return fields.find("to");
    }

    public double capacity() {
      return fields.get("capacity");
    }

    public Edge with(String field, @Nullable Object value) {
      return new Edge(fields.copy().set(field, value), twoWay, line);
    }

    public Edge withTwoWay(boolean value) {
      return new Edge(fields, value, line);
    }

    public Edge reversed() {
      return with("from", to()).with("to", from());
    }
  }

  /** A line of a matrix that has no names. */
  public record Numbers(String text, int line) {}

  /** The demands of one time. */
  public record Moment(String time, List<Demand> demands) {}

  private static final int MOST_LISTED = 60;

  public final String file;
  public final ImportOptions options;
  public final FileFormat format;
  public final Purpose purpose;
  public final FileRates rates;
  public final List<Site> sites = new ArrayList<>();
  public final List<Edge> edges = new ArrayList<>();
  public final List<Demand> demands = new ArrayList<>();
  public final List<Group> groups = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();

  /** Lines that become demands once the topology says how many nodes there are. */
  public final List<Numbers> grid = new ArrayList<>();

  /** The columns or attributes of links that were not read, for when a capacity is missing. */
  public final List<String> ignored = new ArrayList<>();

  public Settings settings = Settings.DEFAULT;

  /** The settings that the file gives a value, other than the unit. */
  public final Set<String> statedSettings = new HashSet<>();

  /** When its demands were measured, if the file says. */
  public @Nullable String time;

  /** False for a file that is only a traffic matrix. */
  public boolean hasLinks = true;

  /** False for a format or file that has no place for demands, as against an empty one. */
  public boolean hasDemands;

  /** The headings of its table or the attributes of its edges, and the sheets of its workbook. */
  public final List<String> headings = new ArrayList<>();

  public final List<String> sheets = new ArrayList<>();

  /** Reads the sheet of demands that a workbook has beside these links. */
  public @Nullable Supplier<Draft> demandsBeside;

  /** The times of a table that has several, in order. {@link #demands} are those of the first. */
  public final List<Moment> series = new ArrayList<>();

  private @Nullable Draft whole;
  private @Nullable Draft groupTable;
  private @Nullable Set<String> nodesNamed;
  private int gaps;
  private String firstGap = "";

  /** The places, among the sources that its demands became, of those that state a demand. */
  public final BitSet statedDemands = new BitSet();

  public Draft(String file, FileFormat format, ImportOptions options, Purpose purpose) {
    this(
        file,
        format,
        options,
        purpose,
        new FileRates(options.unit() == null ? null : RateUnit.parse(options.unit())));
  }

  private Draft(
      String file, FileFormat format, ImportOptions options, Purpose purpose, FileRates rates) {
    this.file = file;
    this.options = options;
    this.format = format;
    this.purpose = purpose;
    this.rates = rates;
  }

  /** Returns the file of this file's own demands: itself, or another sheet. */
  public Draft ownDemands() {
    return demandsBeside == null ? this : demandsBeside.get();
  }

  /** Returns the demands of one time of the series, as if the file had no others. */
  public Draft during(Moment moment) {
    Draft part = new Draft(file, format, options, purpose, rates);
    part.hasDemands = true;
    part.whole = this;
    part.notes.addAll(notes);
    part.demands.addAll(moment.demands());
    return part;
  }

  /** Takes the groups of another file in place of its own. */
  public void takeGroups(Draft table) {
    groups.clear();
    groups.addAll(table.groups);
    groupTable = table;
  }

  /** Says that Weir itself has named the nodes of the demands, so that no name is in doubt. */
  public void trustNodeNames() {
    nodesNamed = Set.of();
  }

  /** Returns what the demands of the whole file call nodes, in their ends and their routes. */
  Set<String> nodesNamed(Predicate<String> isLink) {
    if (whole != null) {
      return whole.nodesNamed(isLink);
    }
    if (nodesNamed == null) {
      nodesNamed =
          Stream.concat(
                  demands.stream(), series.stream().flatMap(moment -> moment.demands().stream()))
              .flatMap(demand -> demand.nodeNames(isLink))
              .collect(Collectors.toCollection(LinkedHashSet::new));
    }
    return nodesNamed;
  }

  /** Tells whether a cell holds no number, and counts those that say so in words for a note. */
  public boolean takesAsEmpty(String cell) {
    boolean isGap = Words.isGap(cell);
    if (isGap && cell.length() > 1 && gaps++ == 0) {
      firstGap = cell;
    }
    return isGap;
  }

  /** Notes the cells that were taken as empty. */
  public void noteGaps() {
    if (gaps > 0) {
      note("took " + Text.count(gaps, "value") + " such as " + Text.quote(firstGap) + " as empty");
    }
    gaps = 0;
  }

  /**
   * Returns the end of a message about a heading: those that there are, and the way to name one.
   */
  public static String columnHint(List<String> headings, String field) {
    List<String> named = headings.stream().filter(heading -> !heading.isEmpty()).toList();
    return named.isEmpty()
        ? ""
        : "; the headings are "
            + quotedAll(named)
            + ", and --column "
            + field
            + "=HEADING names the one to read";
  }

  /** Returns all names in quotes, unless there are very many. */
  public static String quotedAll(List<String> names) {
    return names.stream().limit(MOST_LISTED).map(Text::quote).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? ", ..." : "");
  }

  /** Returns the first few names in quotes, for a message. */
  public static String quoted(List<String> names) {
    return names.stream().limit(8).map(Text::quote).collect(Collectors.joining(", "));
  }

  public String place(int line) {
    return file + ":" + line;
  }

  public InvalidInputException refuse(int line, String problem) {
    return new InvalidInputException(problem).at(place(line));
  }

  /** Returns the refusal with the place, and any id, of the demand at this index. */
  public InvalidInputException about(int index, InvalidInputException problem) {
    Demand demand = demands.get(index);
    return (demand.named() ? problem.at("source " + Text.quote(demand.source().id())) : problem)
        .at(place(demand.line()));
  }

  /** Returns the result of a step whose refusals do not know their place. */
  public <T> T at(int line, Supplier<T> step) {
    try {
      return step.get();
    } catch (InvalidInputException e) {
      throw e.at(place(line));
    }
  }

  public void note(String note) {
    notes.add(note);
  }

  public void tellNotes(Consumer<String> listener) {
    notes.forEach(note -> listener.accept(file + ": " + note));
    if (groupTable != null) {
      groupTable.tellNotes(listener);
    }
  }
}
