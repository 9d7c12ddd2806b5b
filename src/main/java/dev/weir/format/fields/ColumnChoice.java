package dev.weir.format.fields;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.schema.Entries;
import dev.weir.model.text.Words;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One {@code --column FIELD=HEADING}. */
public record ColumnChoice(String field, String heading) {
  private static final List<String> OF_LINKS = with(Entries.LINK.names(), "unit");
  private static final List<String> OF_DEMANDS = with(Entries.SOURCE.names(), "unit", "time");

  private static List<String> with(List<String> names, String... more) {
    return Stream.concat(names.stream(), Stream.of(more)).toList();
  }

  /** Reads the flags' values, or refuses one. */
  public static List<ColumnChoice> parseAll(List<String> texts) {
    return texts.stream().map(ColumnChoice::parse).toList();
  }

  private static ColumnChoice parse(String text) {
    int equals = text.indexOf('=');
    String heading = Words.trim(text.substring(equals + 1));
    if (equals < 0 || heading.isEmpty()) {
      throw new InvalidInputException("--column must be FIELD=HEADING, but is " + Text.quote(text));
    }
    String given = Words.trim(text.substring(0, equals));
    List<String> all = Stream.concat(OF_LINKS.stream(), OF_DEMANDS.stream()).distinct().toList();
    String field =
        all.stream()
            .filter(name -> name.equalsIgnoreCase(Column.key(given)))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "--column must be FIELD=HEADING, but %s is no field; the fields are %s"
                            .formatted(Text.quote(given), String.join(", ", all))));
    return new ColumnChoice(field, heading);
  }

  /**
   * Returns the places of its heading in a file of links or of demands. Case and spacing are free.
   */
  public int[] places(List<String> cells, boolean isDemands) {
    if (!(isDemands ? OF_DEMANDS : OF_LINKS).contains(field)) {
      return new int[0];
    }
    int[] same =
        IntStream.range(0, cells.size())
            .filter(i -> Words.folded(cells.get(i)).equals(Words.folded(heading)))
            .toArray();
    return same.length > 0 || heading.matches(".*[(\\[].*")
        ? same
        : IntStream.range(0, cells.size())
            .filter(
                i ->
                    !cells.get(i).isEmpty() && Column.key(cells.get(i)).equals(Column.key(heading)))
            .toArray();
  }
}
