package dev.weir.allocation.internal.table;

import dev.weir.model.Ends;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The routes of the sources that have {@code routes} or ends. Sources with the same share one. */
public final class RouteSet {
  /** Null if the routes were given. */
  public final @Nullable Ends ends;

  /** Empty while no path joins the ends. */
  public List<List<String>> routes = List.of();

  /**
   * The number of each route in the task's table; with no path, or for a route that is drained,
   * that of {@link #NO_PATH}.
   */
  public int[] numbers = {};

  /** The first route that is up; or else the first whose links all exist; or else the first. */
  public int first;

  int users;

  /** Stands for a path that does not exist. No link has its id. */
  public static final List<String> NO_PATH = List.of("");

  RouteSet(@Nullable Ends ends) {
    this.ends = ends;
  }

  boolean hasSeveral() {
    return ends == null ? routes.size() > 1 : ends.paths() > 1;
  }
}
