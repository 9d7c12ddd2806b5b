package dev.weir.explain;

import dev.weir.format.result.TextTable;
import dev.weir.model.Labels;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import java.io.PrintWriter;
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

  private record Move(Flow was, Flow now) {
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
    out.printf(
        Locale.ROOT, "short of their demand: from %,d to %,d%n", unmet(before), unmet(after));
    out.println("total shortfall: " + totals(Flow::shortfall));
    out.println("total rate: " + totals(Flow::rate));
    if (before.status() != Status.OPTIMAL || after.status() != Status.OPTIMAL) {
      out.println(
          "not proved optimal: "
              + Labels.of(before.status())
              + " before, "
              + Labels.of(after.status())
              + " after");
    }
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

  private String totals(ToDoubleFunction<Flow> part) {
    return Phrases.fromTo(
        before.amount(before.flows().stream().mapToDouble(part).sum()),
        after.amount(after.flows().stream().mapToDouble(part).sum()));
  }
}
