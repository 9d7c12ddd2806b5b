package dev.weir.explain;

import dev.weir.format.result.TextTable;
import dev.weir.model.Labels;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import dev.weir.model.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Prints who wins and who loses between two solves of the same sources. */
public final class Comparison {
  private static final int MOST_ROWS = 20;

  private final Situation before;
  private final Situation after;

  /** One source in both solves. */
  public record Move(Flow was, Flow now) {
    double gain() {
      return now.rate() - was.rate();
    }
  }

  /** Takes two situations whose flows are in the same order. */
  public Comparison(Situation before, Situation after) {
    this.before = before;
    this.after = after;
  }

  /** Prints the largest gains and losses, and the totals. */
  public void print(PrintWriter out) {
    List<Move> winners = moves(1);
    List<Move> losers = moves(-1);
    print(winners, "wins", out);
    print(losers, "loses", out);
    out.printf(
        Locale.ROOT,
        "sources: %,d up, %,d down, %,d unchanged%n",
        winners.size(),
        losers.size(),
        after.flows().size() - winners.size() - losers.size());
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
    return IntStream.range(0, after.flows().size())
        .filter(i -> before.flows().get(i).rate() > 0)
        .filter(
            i ->
                !before
                    .flows()
                    .get(i)
                    .routesInUse()
                    .containsAll(after.flows().get(i).routesInUse()))
        .count();
  }

  private List<Move> moves(int direction) {
    return IntStream.range(0, after.flows().size())
        .mapToObj(i -> new Move(before.flows().get(i), after.flows().get(i)))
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
          was.state() == now.state() ? now.state().name() : was.state() + " to " + now.state(),
          Objects.requireNonNullElse(now.bottleneck(), "-"));
    }
    table.print(out);
    if (moves.size() > MOST_ROWS) {
      out.printf(Locale.ROOT, "(the %d largest of %,d)%n", MOST_ROWS, moves.size());
    }
    out.println();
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
