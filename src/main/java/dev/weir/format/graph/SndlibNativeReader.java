package dev.weir.format.graph;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.fields.RoutingCost;
import dev.weir.format.units.Notation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads SNDlib's native text format. */
public final class SndlibNativeReader {
  private final Tokens in;
  private final Draft draft;
  private final Map<String, List<List<String>>> admissible = new HashMap<>();
  private final Set<String> demandIds = new HashSet<>();

  private SndlibNativeReader(String text, Draft draft) {
    this.in = new Tokens(text, "()");
    this.draft = draft;
  }

  public static void read(String text, Draft draft) {
    SndlibNativeReader reader = new SndlibNativeReader(text, draft);
    try {
      reader.sections();
    } catch (InvalidInputException e) {
      throw e.at(draft.place(reader.in.line()));
    }
    draft.demands.replaceAll(reader::withPath);
    draft.hasLinks = !draft.edges.isEmpty();
    RoutingCost.among(draft, SndlibEntries.ROUTING_COST);
  }

  private void sections() {
    if (in.accept('?')) {
      String header = in.restOfLine();
      if (header.contains("type: model") || header.contains("type: solution")) {
        throw new InvalidInputException("this is an SNDlib model or solution, not a network");
      }
    }
    while (in.hasNext()) {
      String section = in.word("a section");
      Consumer<String> entry =
          switch (section) {
            case "META" -> this::meta;
            case "NODES" -> this::node;
            case "LINKS" -> this::link;
            case "DEMANDS" -> this::demand;
            case "ADMISSIBLE_PATHS" -> this::paths;
            default ->
                throw Tokens.unexpected("a section such as NODES, LINKS or DEMANDS", section);
          };
      draft.hasDemands |= section.equals("DEMANDS");
      in.expect('(');
      while (!in.accept(')')) {
        entry.accept(in.word("the end of " + section));
      }
    }
    if (!draft.hasDemands) {
      throw new InvalidInputException(
          "the file is cut short: it has no DEMANDS section, not even an empty one");
    }
  }

  private void meta(String first) {
    String[] setting = (first + in.restOfLine()).split("=", 2);
    if (setting.length == 2 && Words.trim(setting[0]).equals("unit")) {
      SndlibEntries.stateUnit(Words.trim(setting[1]), draft);
    } else if (setting.length == 2
        && Words.trim(setting[0]).equals("time")
        && !setting[1].isBlank()) {
      draft.time = Words.trim(setting[1]);
    }
  }

  private void node(String id) {
    int line = in.line();
    double x = Double.NaN;
    double y = Double.NaN;
    if (in.accept('(')) {
      x = number("the longitude");
      y = number("the latitude");
      in.expect(')');
    }
    draft.sites.add(new Draft.Site(id, id, x, y, line));
  }

  private void link(String id) {
    int line = in.line();
    Demand.Between ends = ends();
    double installed = draft.rates.parse("capacity", in.word("the installed capacity"));
    number("the cost of the capacity");
    double cost = number("the routing cost");
    number("the setup cost");
    in.expect('(');
    while (!in.accept(')')) {
      number("a module");
    }
    draft.edges.add(
        SndlibEntries.edge(
            id,
            ends,
            installed,
            RoutingCost.isChosen(draft, SndlibEntries.ROUTING_COST) ? cost : 1,
            line));
  }

  private void demand(String id) {
    int line = in.line();
    Demand.Between ends = ends();
    number("the routing unit");
    double amount = draft.rates.parse("demand", in.word("the demand"));
    String longest = in.word("the longest path");
    if (!longest.equals("UNLIMITED")) {
      Notation.PLAIN.parse("the longest path", longest);
    }
    demandIds.add(id);
    draft.demands.add(Demand.of(id, ends, amount, line));
  }

  private void paths(String demand) {
    if (!demandIds.contains(demand)) {
      throw new InvalidInputException("paths are listed for unknown demand " + Text.quote(demand));
    }
    in.expect('(');
    while (!in.accept(')')) {
      in.word("the id of a path");
      in.expect('(');
      List<String> edges = new ArrayList<>();
      while (!in.accept(')')) {
        edges.add(in.word("a link"));
      }
      admissible.computeIfAbsent(demand, id -> new ArrayList<>()).add(edges);
    }
  }

  private Demand withPath(Demand demand) {
    List<List<String>> paths = admissible.get(demand.source().id());
    return paths != null && demand.way() instanceof Demand.Between ends
        ? new Demand(demand.source(), true, new Demand.Along(ends, paths), demand.line(), true)
        : demand;
  }

  private Demand.Between ends() {
    in.expect('(');
    Demand.Between ends = new Demand.Between(in.word("the source"), in.word("the target"));
    in.expect(')');
    return ends;
  }

  private double number(String what) {
    return Notation.PLAIN.parse(what, in.word(what));
  }
}
