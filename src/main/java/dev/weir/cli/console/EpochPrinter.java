package dev.weir.cli.console;

import dev.weir.avro.Epoch;
import dev.weir.format.result.TextTable;
import dev.weir.format.units.Amounts;
import dev.weir.model.Allocation;
import dev.weir.model.Text;
import dev.weir.topics.Change;
import dev.weir.topics.Snapshot;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints an epoch for people: a line about the whole, and the rates that moved most. */
public final class EpochPrinter {
  private final PrintWriter out;
  private final int most;

  /** Prints at most so many sources for an epoch. */
  public EpochPrinter(PrintWriter out, int most) {
    this.out = out;
    this.most = most;
  }

  public void print(Snapshot snapshot) {
    Epoch epoch = snapshot.epoch();
    String unit = epoch.getUnit();
    long unmet = epoch.getShortSources() + epoch.getStarvedSources() + epoch.getUnroutedSources();
    out.printf(
        Locale.ROOT,
        "epoch %d: %s in %,d rounds, %,.1f ms; %,d of %,d sources short by %s; %,d changed%n",
        epoch.getEpoch(),
        Text.printable(epoch.getStatus()),
        epoch.getRounds(),
        epoch.getEpochMillis(),
        unmet,
        epoch.getSources(),
        Amounts.rate(epoch.getTotalShortfall(), unit),
        snapshot.sourceChanges().size());
    List<Change<Allocation>> shown =
        snapshot.sourceChanges().stream()
            .sorted(Comparator.comparingDouble(EpochPrinter::size).reversed())
            .limit(most)
            .toList();
    if (!shown.isEmpty()) {
      TextTable table = new TextTable("llrrll", "", "source", "was", "now", "state", "bottleneck");
      for (Change<Allocation> change : shown) {
        Allocation now = change.after();
        table.add(
            "",
            change.id(),
            rate(change.before(), unit),
            rate(now, unit),
            now == null ? "removed" : now.state().name(),
            now == null ? "" : Objects.requireNonNullElse(now.bottleneck(), "-"));
      }
      table.print(out);
    }
    printDetours(snapshot.sourceChanges());
  }

  /** Names the largest of the sources that send over a route that Weir has just found. */
  private void printDetours(Collection<Change<Allocation>> changes) {
    List<Detour> detours =
        changes.stream().map(EpochPrinter::detour).filter(Objects::nonNull).toList();
    detours.stream()
        .max(Comparator.comparingDouble(Detour::rate))
        .ifPresent(
            largest ->
                out.println(
                    Text.printable(
                        "  %s took a new route, such as %s: %s"
                            .formatted(
                                Text.count(detours.size(), "source"),
                                largest.id(),
                                String.join(", ", largest.route())))));
  }

  private record Detour(String id, double rate, List<String> route) {}

  /** Returns the busiest of a source's routes that Weir had not found for it before. */
  private static @Nullable Detour detour(Change<Allocation> change) {
    Allocation was = change.before();
    Allocation now = change.after();
    List<List<String>> old = was == null ? null : was.routes();
    List<List<String>> routes = now == null ? null : now.routes();
    List<Double> rates = now == null ? null : now.routeRates();
    if (old == null || routes == null || rates == null) {
      return null;
    }
    return IntStream.range(0, Math.min(routes.size(), rates.size()))
        .filter(place -> rates.get(place) > 0 && !old.contains(routes.get(place)))
        .mapToObj(place -> new Detour(change.id(), rates.get(place), routes.get(place)))
        .max(Comparator.comparingDouble(Detour::rate))
        .orElse(null);
  }

  private static String rate(@Nullable Allocation source, @Nullable String unit) {
    return source == null ? "-" : Amounts.rate(source.rate(), unit);
  }

  private static double size(Change<Allocation> change) {
    Allocation was = change.before();
    Allocation now = change.after();
    return Math.abs((now == null ? 0 : now.rate()) - (was == null ? 0 : was.rate()));
  }
}
