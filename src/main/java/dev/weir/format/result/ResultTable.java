package dev.weir.format.result;

import dev.weir.format.units.Amounts;
import dev.weir.model.Allocation;
import dev.weir.model.GroupStatus;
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
      addSplit(source, unit, sources);
    }
    sources.print(out);
    noteCut(result.sources(), "sources with the largest shortfall", out);

    boolean water = result.links().stream().anyMatch(link -> link.waterLevel() != null);
    TextTable links =
        new TextTable(
            "lrrrrlr",
            "link",
            "capacity",
            "load",
            "use",
            "price",
            "filled by",
            water ? "water level" : "");
    for (LinkStatus link : shown(result.links(), ResultTable::use)) {
      links.add(
          link.id(),
          Amounts.rate(link.capacity(), unit),
          Amounts.rate(link.load(), unit),
          link.capacity() == 0 ? "down" : Math.round(100 * use(link)) + "%",
          link.price() == 0 ? "-" : Amounts.number(link.price()),
          level(link.level()),
          link.waterLevel() != null ? Amounts.number(link.waterLevel()) : water ? "-" : "");
    }
    links.print(out);
    noteCut(result.links(), "links in most use", out);

    printGroups(result.groups(), unit, out);

    long met = result.sources().stream().filter(s -> s.state() == SourceState.MET).count();
    out.printf(
        Locale.ROOT,
        "%s: %,d of %,d sources have their demand; total shortfall %s%n",
        Labels.of(result.status()),
        met,
        result.sources().size(),
        Amounts.rate(result.sources().stream().mapToDouble(Allocation::shortfall).sum(), unit));
    out.printf(Locale.ROOT, "peak utilisation %.1f%%%n", 100 * LinkStatus.peak(result.links()));
    out.printf(
        Locale.ROOT,
        "%s, %,d rounds, residual %.1e, %,.1f ms%n",
        Labels.of(result.method()),
        result.rounds(),
        result.residual(),
        result.solveMillis());
  }

  private static void printGroups(
      List<GroupStatus> groups, @Nullable String unit, PrintWriter out) {
    if (groups.isEmpty()) {
      return;
    }
    TextTable table = new TextTable("lrr", "group", "rate", "demand");
    for (GroupStatus group : shown(groups, GroupStatus::rate)) {
      table.add(group.id(), Amounts.rate(group.rate(), unit), Amounts.rate(group.demand(), unit));
    }
    table.print(out);
    noteCut(groups, "groups with the highest rates", out);
  }

  /** Adds a row for each route, with its links where Weir found them. */
  private static void addSplit(Allocation source, @Nullable String unit, TextTable table) {
    List<Double> rates = source.routeRates();
    List<List<String>> routes = source.routes();
    for (int i = 0; rates != null && i < rates.size(); i++) {
      table.add(
          "  route " + (i + 1),
          Amounts.rate(rates.get(i), unit),
          "",
          "",
          routes == null ? "" : "over " + String.join(" ", routes.get(i)));
    }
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
