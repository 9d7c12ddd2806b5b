package dev.weir.format.result;

import dev.weir.format.units.Amounts;
import dev.weir.model.Allocation;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.Result;
import dev.weir.model.SourceState;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Prints a result for people: the sources, the links and a summary. */
public final class ResultTable {
  /** Past this many rows, a table shows only the worst ones. */
  private static final int MOST_ROWS = 200;

  private static final int WORST_ROWS = 40;

  private ResultTable() {}

  /** Prints the result, with rates in the network's unit if it has one. */
  public static void print(Result result, @Nullable String unit, PrintWriter out) {
    TextTable sources =
        new TextTable("lrrll", "source", "rate", "shortfall", "state", "bottleneck");
    for (Allocation source : shown(result.sources(), Allocation::shortfall)) {
      sources.add(
          source.id(),
          Amounts.rate(source.rate(), unit),
          source.shortfall() == 0 ? "-" : Amounts.rate(source.shortfall(), unit),
          source.state().name(),
          Objects.requireNonNullElse(source.bottleneck(), "-"));
    }
    sources.print(out);
    noteCut(result.sources(), "sources with the largest shortfall", out);

    TextTable links =
        new TextTable("lrrrrl", "link", "capacity", "load", "use", "price", "filled by");
    for (LinkStatus link : shown(result.links(), ResultTable::use)) {
      links.add(
          link.id(),
          Amounts.rate(link.capacity(), unit),
          Amounts.rate(link.load(), unit),
          link.capacity() == 0 ? "down" : Math.round(100 * use(link)) + "%",
          link.price() == 0 ? "-" : Amounts.number(link.price()),
          level(link.level()));
    }
    links.print(out);
    noteCut(result.links(), "links in most use", out);

    long met = result.sources().stream().filter(s -> s.state() == SourceState.MET).count();
    out.printf(
        Locale.ROOT,
        "%s: %,d of %,d sources have their demand; total shortfall %s%n",
        Labels.of(result.status()),
        met,
        result.sources().size(),
        Amounts.rate(result.sources().stream().mapToDouble(Allocation::shortfall).sum(), unit));
    out.printf(
        Locale.ROOT,
        "%s, %,d rounds, residual %.1e, %,.1f ms%n",
        Labels.of(result.method()),
        result.rounds(),
        result.residual(),
        result.solveMillis());
  }

  private static double use(LinkStatus link) {
    return link.capacity() == 0 ? 2 : link.load() / link.capacity();
  }

  private static String level(@Nullable Integer level) {
    return level == null ? "-" : level == LinkStatus.SHARING ? "sharing" : "priority " + level;
  }

  private static <T> List<T> shown(List<T> rows, ToDoubleFunction<T> badness) {
    return rows.size() <= MOST_ROWS
        ? rows
        : rows.stream()
            .sorted(Comparator.comparingDouble(badness).reversed())
            .limit(WORST_ROWS)
            .toList();
  }

  private static void noteCut(List<?> rows, String what, PrintWriter out) {
    if (rows.size() > MOST_ROWS) {
      out.printf(
          Locale.ROOT,
          "(the %d %s, of %,d; --format json has all)%n",
          WORST_ROWS,
          what,
          rows.size());
    }
    out.println();
  }
}
