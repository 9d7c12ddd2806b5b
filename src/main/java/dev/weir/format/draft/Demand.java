package dev.weir.format.draft;

import dev.weir.model.Route;
import dev.weir.model.Source;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source as a file gives it, before it has a route.
 *
 * @param source its numbers; also its id if {@code named}, and its route if the way is {@link
 *     Routed}
 * @param named whether the file gave it an id
 * @param way what the file says about its route
 * @param line where it stands
 * @param statesAmount whether the file gives its demand, which is 0 if not
 */
public record Demand(Source source, boolean named, Way way, int line, boolean statesAmount) {
  /** Stands in a source until the real route is known. */
  public static final Route UNROUTED = Route.of(List.of("?"));

  public static final Way ROUTED = new Routed();

  /** Returns a demand with no other source fields. */
  public static Demand of(@Nullable String id, Way way, double amount, int line) {
    return new Demand(blank(id).withDemand(amount), id != null, way, line, true);
  }

  public static Source blank(@Nullable String id) {
    return Source.of(id == null ? "(no id)" : id, UNROUTED);
  }

  /** Returns the two nodes that the file names for it, if it does. */
  public @Nullable Between ends() {
    if (way instanceof Cheapest cheapest) {
      return cheapest.ends();
    } else if (way instanceof Along along) {
      return along.ends();
    } else if (way instanceof Written written) {
      return written.ends();
    } else if (way instanceof Listed listed) {
      return listed.ends();
    }
    return way instanceof Between between ? between : null;
  }

  /** Returns the cells in which the file spells out its routes. */
  List<String> writtenRoutes() {
    return way instanceof Written one
        ? List.of(one.cell())
        : way instanceof Listed all ? all.cells() : List.of();
  }

  /** Returns the words with which it may name nodes. */
  Stream<String> nodeNames(Predicate<String> isLink) {
    Between ends = ends();
    Stream<String> visited =
        writtenRoutes().stream()
            .map(cell -> List.of(cell.split("(?:[\\s\\h,;|>\u2192]|->)++", -1)))
            .filter(words -> !words.stream().allMatch(isLink))
            .flatMap(List::stream);
    return Stream.concat(
        ends == null ? Stream.empty() : Stream.of(ends.from(), ends.to()), visited);
  }

  /** What a file says about a route. */
  public sealed interface Way {}

  /** The source has its route already. */
  public record Routed() implements Way {}

  /** The shortest path between two nodes. */
  public record Between(String from, String to) implements Way {}

  /** So many of the cheapest paths between two nodes, which the engine or the job finds. */
  public record Cheapest(Between ends, int paths) implements Way {}

  /** Paths over the file's two-way edges, each taken in the direction that continues it. */
  public record Along(Between ends, List<List<String>> paths) implements Way {}

  /** A cell that lists links or nodes, and the ends that it must have, if the row gives them. */
  public record Written(String cell, @Nullable Between ends) implements Way {}

  /** Several routes, each written so. */
  public record Listed(List<String> cells, @Nullable Between ends) implements Way {}
}
