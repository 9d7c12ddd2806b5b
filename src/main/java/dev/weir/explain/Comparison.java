package dev.weir.explain;

import dev.weir.format.result.TextTable;
import dev.weir.format.units.Amounts;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import dev.weir.model.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Prints who wins and who loses between two solves, and the links whose use changes most. */
public final class Comparison {
  private static final int MOST_ROWS = 20;
  private static final int MOST_LINKS = 10;

  /** A smaller change of utilisation would not show in a tenth of a percent. */
  private static final double LEAST_SHIFT = 0.0005;

  private final Situation before;
  private final Situation after;
  private final List<Move> pairs = new ArrayList<>();

  /** The sources that only one of the two has, each with a word for what became of it. */
  private final Map<String, String> unpaired = new HashMap<>();

  /** One source in both solves. */
  public record Move(Flow was, Flow now) {
    double gain() {
      return now.rate() - was.rate();
    }
  }

  /** Pairs the flows by id. A source that one situation lacks has a rate of 0 there. */
  public Comparison(Situation before, Situation after) {
    this.before = before;
    this.after = after;
    Map<String, Flow> earlier = new LinkedHashMap<>();
    before.flows().forEach(flow -> earlier.put(flow.id(), flow));
    for (Flow now : after.flows()) {
      Flow was = earlier.remove(now.id());
      pairs.add(new Move(was == null ? absent(now, "added") : was, now));
    }
    earlier.values().forEach(was -> pairs.add(new Move(was, absent(was, "removed"))));
  }

  private Flow absent(Flow other, String word) {
    unpaired.put(other.id(), word);
    return new Flow(other.source(), 0, other.state(), null);
  }

  /** Prints the largest gains and losses, and the totals. */
  public void print(PrintWriter out) {
    List<Move> winners = moves(1);
    List<Move> losers = moves(-1);
    print(winners, "wins", out);
    print(losers, "loses", out);
    printLinks(out);
    out.printf(
        Locale.ROOT,
        "sources: %,d up, %,d down, %,d unchanged%n",
        winners.size(),
        losers.size(),
        pairs.size() - winners.size() - losers.size());
    totals().forEach(out::println);
  }

  /** Returns the sources whose rate falls, the largest loss first. */
  public List<Move> losers() {
    return moves(-1);
  }

  /** Returns a line for each total. */
  public List<String> totals() {
    List<String> lines = new ArrayList<>();
    if (!after.flows().stream().allMatch(Flow::isFixed)) {
      lines.add("moved to other routes: " + Text.count(rerouted(), "source"));
    }
    lines.add(
        String.format(
            Locale.ROOT, "short of their demand: from %,d to %,d", unmet(before), unmet(after)));
    lines.add("total shortfall: " + total(Flow::shortfall));
    lines.add("total rate: " + total(Flow::rate));
    if (before.status() != Status.OPTIMAL || after.status() != Status.OPTIMAL) {
      lines.add(
          "not proved optimal: "
              + Labels.of(before.status())
              + " before, "
              + Labels.of(after.status())
              + " after");
    }
    return lines;
  }

  /** Counts the sources that send over a route that they did not use before. */
  private long rerouted() {
    return pairs.stream()
        .filter(move -> move.was().rate() > 0)
        .filter(move -> !move.was().routesInUse().containsAll(move.now().routesInUse()))
        .count();
  }

  private List<Move> moves(int direction) {
    return pairs.stream()
        .filter(move -> WhatIf.direction(move.was().rate(), move.now().rate()) == direction)
        .sorted(Comparator.comparingDouble(move -> -Math.abs(move.gain())))
        .toList();
  }

  private void print(List<Move> moves, String heading, PrintWriter out) {
    if (moves.isEmpty()) {
      return;
    }
    TextTable table =
        new TextTable("lrrrll", heading, "was", "now", "change", "state", "bottleneck");
    for (Move move : moves.subList(0, Math.min(MOST_ROWS, moves.size()))) {
      Flow was = move.was();
      Flow now = move.now();
      table.add(
          now.id(),
          after.amount(was.rate()),
          after.amount(now.rate()),
          (move.gain() > 0 ? "+" : "-") + after.amount(Math.abs(move.gain())),
          unpaired.getOrDefault(
              now.id(),
              was.state() == now.state() ? now.state().name() : was.state() + " to " + now.state()),
          Objects.requireNonNullElse(now.bottleneck(), "-"));
    }
    table.print(out);
    if (moves.size() > MOST_ROWS) {
      out.printf(Locale.ROOT, "(the %d largest of %,d)%n", MOST_ROWS, moves.size());
    }
    out.println();
  }

  private void printLinks(PrintWriter out) {
    List<String> links =
        Stream.concat(after.links().stream(), before.links().stream())
            .map(Link::id)
            .distinct()
            .filter(id -> Math.abs(shift(id)) >= LEAST_SHIFT)
            .sorted(Comparator.comparingDouble(id -> -Math.abs(shift(id))))
            .toList();
    if (links.isEmpty()) {
      return;
    }
    TextTable table = new TextTable("lrrrr", "link", "use was", "now", "load was", "now");
    for (String id : links.subList(0, Math.min(MOST_LINKS, links.size()))) {
      table.add(
          id,
          useOf(id, before),
          useOf(id, after),
          after.amount(before.use(id).load()),
          after.amount(after.use(id).load()));
    }
    table.print(out);
    if (links.size() > MOST_LINKS) {
      out.printf(Locale.ROOT, "(the %d largest changes of %,d)%n", MOST_LINKS, links.size());
    }
    out.println();
  }

  private double shift(String link) {
    return utilisation(after.use(link)) - utilisation(before.use(link));
  }

  private static double utilisation(LinkStatus link) {
    return link.capacity() > 0 ? link.load() / link.capacity() : 0;
  }

  private static String useOf(String link, Situation situation) {
    LinkStatus status = situation.use(link);
    if (status.capacity() == 0) {
      return situation.link(link) == null ? "absent" : "down";
    }
    return Amounts.number(Math.round(1000 * utilisation(status)) / 10.0) + "%";
  }

  private static long unmet(Situation situation) {
    return situation.flows().stream().filter(flow -> flow.state() != SourceState.MET).count();
  }

  private String total(ToDoubleFunction<Flow> part) {
    return Phrases.fromTo(
        before.amount(before.flows().stream().mapToDouble(part).sum()),
        after.amount(after.flows().stream().mapToDouble(part).sum()));
  }
}
