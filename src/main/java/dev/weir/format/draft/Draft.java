package dev.weir.format.draft;

import dev.weir.format.ImportOptions;
import dev.weir.format.units.FileRates;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Settings;
import dev.weir.model.Text;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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

  public final String file;
  public final ImportOptions options;
  public final FileFormat format;
  public final FileRates rates;
  public final List<Site> sites = new ArrayList<>();
  public final List<Edge> edges = new ArrayList<>();
  public final List<Demand> demands = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();

  /** Lines that become demands once the topology says how many nodes there are. */
  public final List<Numbers> grid = new ArrayList<>();

  /** The columns or attributes of links that were not read, for when a capacity is missing. */
  public final List<String> ignored = new ArrayList<>();

  public Settings settings = Settings.DEFAULT;

  /** The settings that the file gives a value, other than the unit. */
  public final Set<String> statedSettings = new HashSet<>();

  /** False for a file that is only a traffic matrix. */
  public boolean hasLinks = true;

  /** False for a format or file that has no place for demands, as against an empty one. */
  public boolean hasDemands;

  /** False if the demands are for sources that exist, so that an id is enough to name one. */
  public boolean needsRoutes = true;

  /** The places, among the sources that its demands became, of those that state a demand. */
  public final BitSet statedDemands = new BitSet();

  public Draft(String file, FileFormat format, ImportOptions options) {
    this.file = file;
    this.options = options;
    this.format = format;
    this.rates = new FileRates(options.unit() == null ? null : RateUnit.parse(options.unit()));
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
  }
}
