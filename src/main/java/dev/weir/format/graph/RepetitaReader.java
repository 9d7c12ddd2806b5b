package dev.weir.format.graph;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.fields.RoutingCost;
import dev.weir.format.units.Notation;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads REPETITA's .graph and .demands files, whose rows name nodes by their position. */
public final class RepetitaReader {
  private static final Pattern SPACES = Pattern.compile("\\h+");

  private final Iterator<String> lines;
  private final Draft draft;
  private int line;

  private RepetitaReader(String text, Draft draft) {
    this.lines = text.lines().iterator();
    this.draft = draft;
  }

  public static void read(String text, Draft draft) {
    RepetitaReader reader = new RepetitaReader(text, draft);
    draft.rates.state(RateUnit.KILOBIT);
    draft.hasLinks = new RepetitaReader(text, draft).next().contains("NODES");
    draft.hasDemands = !draft.hasLinks;
    try {
      if (draft.hasLinks) {
        reader.section("NODES", "label x y", reader::node);
        reader.section("EDGES", "label src dest weight bw delay", reader::edge);
      } else {
        reader.section("DEMANDS", "label src dest bw", reader::demand);
      }
      if (!reader.next().isEmpty()) {
        throw new InvalidInputException("more rows follow than the count above them says");
      }
    } catch (InvalidInputException e) {
      throw e.at(draft.place(reader.line));
    }
    RoutingCost.among(draft, "weight", "delay");
  }

  /** A label may start with #, but a lone # cannot be one. */
  private static boolean isComment(String text) {
    return text.equals("#") || text.startsWith("# ");
  }

  private void section(String name, String header, Consumer<List<String>> entry) {
    List<String> title = row("the " + name + " section");
    if (title.size() != 2 || !title.get(0).equals(name) || !title.get(1).matches("\\d{1,9}")) {
      throw Tokens.unexpected(name + " and a count", String.join(" ", title));
    }
    List<String> columns = row("the header of " + name);
    if (!String.join(" ", columns).equalsIgnoreCase(header)) {
      throw Tokens.unexpected("the header " + Text.quote(header), String.join(" ", columns));
    }
    int count = Integer.parseInt(title.get(1));
    for (int i = 1; i <= count; i++) {
      List<String> cells = row("row " + i + " of the " + count + " in " + name);
      if (cells.size() != columns.size()) {
        throw Tokens.unexpected("a row of " + Text.quote(header), String.join(" ", cells));
      }
      entry.accept(cells);
    }
  }

  private void node(List<String> cells) {
    double x = Notation.PLAIN.parse("x", cells.get(1));
    double y = Notation.PLAIN.parse("y", cells.get(2));
    draft.sites.add(new Draft.Site(Integer.toString(draft.sites.size()), cells.get(0), x, y, line));
  }

  private void edge(List<String> cells) {
    double weight =
        RoutingCost.isChosen(draft, "delay")
            ? Notation.PLAIN.parse("delay", cells.get(5))
            : Notation.PLAIN.parse("weight", cells.get(3));
    double capacity = draft.rates.parse("bw", cells.get(4));
    draft.edges.add(
        new Draft.Edge(cells.get(0), cells.get(1), cells.get(2), capacity, weight, false, line));
  }

  private void demand(List<String> cells) {
    Demand.Between ends = new Demand.Between(cells.get(1), cells.get(2));
    draft.demands.add(Demand.of(cells.get(0), ends, draft.rates.parse("bw", cells.get(3)), line));
  }

  private List<String> row(String wanted) {
    List<String> cells = next();
    if (cells.isEmpty()) {
      throw new InvalidInputException("the file is cut short: it ends before " + wanted);
    }
    return cells;
  }

  /** Returns the cells of the next line that has any; none at the end of the file. */
  private List<String> next() {
    while (lines.hasNext()) {
      line++;
      String text = Words.trim(lines.next());
      if (!text.isEmpty() && !isComment(text)) {
        return List.of(SPACES.split(text, -1));
      }
    }
    return List.of();
  }
}
