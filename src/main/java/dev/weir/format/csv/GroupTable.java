package dev.weir.format.csv;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Group;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Text;
import dev.weir.model.schema.Entries;
import dev.weir.model.schema.EntrySchema;
import dev.weir.model.schema.Field;
import dev.weir.model.text.InputText;
import dev.weir.model.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads a table of groups, whose first row has the names of their fields. */
public final class GroupTable {
  private static final Pattern HEADING =
      Pattern.compile("(?s)(.*?)\\s*(?:[(\\[]([^(\\[]*)[)\\]])?");
  private static final Map<String, String> ALIASES =
      Map.of("group", "id", "tenant", "id", "name", "id", "ceiling", "maxrate");
  private static final Set<String> NO_CEILING = Set.of("none", "inf", "unlimited");

  private final Draft network;
  private final Notation notation;
  private final List<Heading> headings = new ArrayList<>();

  private record Heading(Field<Group> field, @Nullable RateUnit unit) {}

  private GroupTable(Draft network, char delimiter) {
    this.network = network;
    // Spreadsheets part cells by semicolons where the comma is the decimal mark.
    notation =
        Objects.requireNonNullElse(
            network.options.notation(), delimiter == ';' ? Notation.COMMA : Notation.POINT);
  }

  /** Returns the groups, with their rates in the unit of the network's file. */
  public static List<Group> read(Path file, Draft network) throws IOException {
    String name = InputText.nameOf(file);
    String text;
    try (InputStream bytes = InputText.open(file)) {
      text = new InputText(bytes, name).all();
    }
    String first = text.strip().lines().findFirst().orElse("");
    char delimiter = first.contains("\t") ? '\t' : first.contains(";") ? ';' : ',';
    GroupTable table = new GroupTable(network, delimiter);
    List<Group> groups = new ArrayList<>();
    try (CSVParser rows =
        CSVParser.parse(text, CSVFormat.DEFAULT.builder().setDelimiter(delimiter).get())) {
      try {
        for (CSVRecord row : rows) {
          List<String> cells = row.stream().map(Words::trim).toList();
          if (!cells.stream().allMatch(String::isEmpty)) {
            table.take(cells).ifPresent(groups::add);
          }
        }
      } catch (InvalidInputException e) {
        throw e.at(name + ":" + rows.getCurrentLineNumber());
      } catch (UncheckedIOException e) {
        throw new InvalidInputException("a quoted cell is not closed, or has more after it")
            .at(name + ":" + rows.getCurrentLineNumber());
      }
    }
    if (groups.isEmpty()) {
      throw new InvalidInputException("the table has no groups").at(name + ":1");
    }
    try {
      return new Network(Settings.DEFAULT, List.of(), List.of(), List.of(), groups).groups();
    } catch (InvalidInputException e) {
      throw e.at(name);
    }
  }

  private Optional<Group> take(List<String> cells) {
    if (headings.isEmpty()) {
      cells.stream().takeWhile(cell -> !cell.isEmpty()).forEach(this::addHeading);
      if (headings.stream().noneMatch(heading -> heading.field().name().equals("id"))) {
        throw new InvalidInputException("the header has no column id");
      }
      return Optional.empty();
    }
    EntrySchema<Group>.Values values = Entries.GROUP.blank();
    for (int at = 0; at < cells.size(); at++) {
      if (at < headings.size()) {
        values.set(headings.get(at).field().name(), value(headings.get(at), cells.get(at)));
      } else if (!cells.get(at).isEmpty()) {
        throw new InvalidInputException(
            Text.quote(cells.get(at)) + " stands in a column with no heading");
      }
    }
    if (!values.isGiven("id")) {
      throw new InvalidInputException("id is missing");
    }
    return Optional.of(values.make());
  }

  /** An unknown heading is refused, since a misspelt guarantee must not pass as none. */
  private void addHeading(String cell) {
    Matcher parts = HEADING.matcher(cell);
    String key =
        (parts.matches() ? parts.group(1) : cell)
            .replaceAll("[\\s_-]", "")
            .toLowerCase(Locale.ROOT);
    Field<Group> field =
        Entries.GROUP.fields().stream()
            .filter(each -> each.name().equalsIgnoreCase(ALIASES.getOrDefault(key, key)))
            .findAny()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "unknown column "
                            + Text.quote(cell)
                            + "; the columns are "
                            + String.join(", ", Entries.GROUP.names())));
    if (headings.stream().anyMatch(heading -> heading.field().equals(field))) {
      throw new InvalidInputException("two columns give " + field.name());
    }
    boolean hasUnit = field.type() == Field.Type.RATE && parts.group(2) != null;
    headings.add(new Heading(field, hasUnit ? RateUnit.parse(parts.group(2)) : null));
  }

  private @Nullable Object value(Heading heading, String cell) {
    String name = heading.field().name();
    if (cell.isEmpty()
        || (name.equals("maxRate") && NO_CEILING.contains(cell.toLowerCase(Locale.ROOT)))
        || (!name.equals("id") && cell.equals("-"))) {
      return null;
    }
    if (heading.field().type() == Field.Type.RATE) {
      Rate rate = Rate.parse(name, cell, notation);
      return network.rates.of(rate.unit() == null ? new Rate(rate.value(), heading.unit()) : rate);
    }
    return heading.field().type() == Field.Type.NUMBER ? (Object) notation.parse(name, cell) : cell;
  }
}
