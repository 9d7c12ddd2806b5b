package dev.weir.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flow. Start from {@link #of}, {@link #over} or {@link #between}, and set the rest with the
 * {@code with} methods.
 *
 * @param id unique among sources
 * @param route the ids of the links that it crosses; the first of several routes; empty if it has
 *     ends
 * @param demand the rate that it asks for
 * @param demandWeight how much its shortfall counts against others of its priority
 * @param weight its weight in fair sharing; with 0 it gets its demand and no more
 * @param offset added to its rate in the utility, as if it already had that much
 * @param maxRate its ceiling, or {@link #NO_CEILING}
 * @param priority demands at 0 are served first, and at 15 last
 * @param routes the routes that it may split its rate over, the preferred first; empty if it was
 *     given one route or ends
 * @param ends the nodes between which Weir finds its routes, or null
 * @param ttl the seconds after which a job removes it unless it is written again, or {@link
 *     #NO_LEASE}
 * @param group the id of its {@link Group}, or null
 */
public record Source(
    String id,
    List<String> route,
    double demand,
    double demandWeight,
    double weight,
    double offset,
    double maxRate,
    int priority,
    List<List<String>> routes,
    @Nullable Ends ends,
    double ttl,
    @Nullable String group) {

  /** The {@code maxRate} of a source that has none. */
  public static final double NO_CEILING = Double.POSITIVE_INFINITY;

  /** The {@code ttl} of a source that stays until it is removed. */
  public static final double NO_LEASE = Double.POSITIVE_INFINITY;

  /** The priority that is served last. */
  public static final int LAST_PRIORITY = 15;

  /** The most routes of one source. */
  public static final int MAX_ROUTES = 16;

  public Source {
    Checks.name("source", id, "id", id);
    try {
      routes = checked(routes);
      route = firstRoute(route, routes, ends);
    } catch (InvalidInputException e) {
      throw e.at("source " + Text.quote(id));
    }
    demand = Checks.amount("source", id, "demand", demand);
    Checks.positive("source", id, "demandWeight", demandWeight);
    weight = Checks.amount("source", id, "weight", weight);
    if (weight > 0) {
      Checks.positive("source", id, "weight", weight);
    }
    offset = Checks.amount("source", id, "offset", offset);
    if (!(maxRate > Checks.LARGEST)) {
      maxRate = Checks.amount("source", id, "maxRate", maxRate);
    }
    if (priority < 0 || priority > LAST_PRIORITY) {
      throw Checks.refuse("source", id, "priority must be from 0 to 15, but is " + priority);
    }
    if (ttl != NO_LEASE) {
      Checks.positive("source", id, "ttl", ttl);
    }
    if (group != null) {
      Checks.name("source", id, "group", group);
    }
  }

  /** Makes a source that is in no group. */
  public Source(
      String id,
      List<String> route,
      double demand,
      double demandWeight,
      double weight,
      double offset,
      double maxRate,
      int priority,
      List<List<String>> routes,
      @Nullable Ends ends,
      double ttl) {
    this(
        id,
        route,
        demand,
        demandWeight,
        weight,
        offset,
        maxRate,
        priority,
        routes,
        ends,
        ttl,
        null);
  }

  /** Makes a source with one route and no lease. */
  public Source(
      String id,
      List<String> route,
      double demand,
      double demandWeight,
      double weight,
      double offset,
      double maxRate,
      int priority) {
    this(
        id,
        route,
        demand,
        demandWeight,
        weight,
        offset,
        maxRate,
        priority,
        List.of(),
        null,
        NO_LEASE);
  }

  private static List<List<String>> checked(List<List<String>> routes) {
    if (routes.size() > MAX_ROUTES) {
      throw new InvalidInputException("routes has more than " + MAX_ROUTES + " routes");
    }
    List<List<String>> checked = List.copyOf(routes);
    for (int i = 0; i < checked.size(); i++) {
      if (!(checked.get(i) instanceof Route)) {
        List<List<String>> copy = new ArrayList<>(checked);
        copy.set(i, Route.numbered(i, checked.get(i)));
        checked = List.copyOf(copy);
      }
    }
    return checked;
  }

  private static List<String> firstRoute(
      List<String> route, List<List<String>> routes, @Nullable Ends ends) {
    if (ends == null && routes.isEmpty()) {
      return Route.of(route);
    }
    List<String> first = routes.isEmpty() ? List.of() : routes.get(0);
    if ((ends != null && !routes.isEmpty()) || !(route.isEmpty() || route.equals(first))) {
      throw new InvalidInputException("give only one of route, routes, or from and to");
    }
    return first;
  }

  /** Returns a source with no demand, no ceiling and weights of 1. */
  public static Source of(String id, List<String> route) {
    return new Source(id, route, 0, 1, 1, 0, NO_CEILING, 0);
  }

  /** Returns a source with no demand, no ceiling and weights of 1. */
  public static Source of(String id, String... route) {
    return of(id, List.of(route));
  }

  /** Returns a source that may split its rate over these routes, and prefers the earlier ones. */
  public static Source over(String id, List<List<String>> routes) {
    return new Source(id, List.of(), 0, 1, 1, 0, NO_CEILING, 0, routes, null, NO_LEASE);
  }

  /** Returns a source for which Weir finds so many of the cheapest paths between two nodes. */
  public static Source between(String id, String from, String to, int paths) {
    Ends ends;
    try {
      ends = new Ends(from, to, paths);
    } catch (InvalidInputException e) {
      throw e.at("source " + Text.quote(id));
    }
    return new Source(id, List.of(), 0, 1, 1, 0, NO_CEILING, 0, List.of(), ends, NO_LEASE);
  }

  /** Returns the routes that it was given, be they one or several; none if it has ends. */
  public List<List<String>> givenRoutes() {
    return routes.isEmpty() && ends == null ? List.of(route) : routes;
  }

  public Source withId(String value) {
    return new Source(
        value,
        route,
        demand,
        demandWeight,
        weight,
        offset,
        maxRate,
        priority,
        routes,
        ends,
        ttl,
        group);
  }

  /** Returns this source with one route, in place of its routes or ends. */
  public Source withRoute(List<String> value) {
    return routed(value, List.of(), null);
  }

  /** Returns this source with these routes, in place of its route or ends. */
  public Source withRoutes(List<List<String>> value) {
    return routed(List.of(), value, null);
  }

  /** Returns this source with ends, in place of its routes. */
  public Source withEnds(Ends value) {
    return routed(List.of(), List.of(), value);
  }

  private Source routed(List<String> one, List<List<String>> several, @Nullable Ends nodes) {
    return new Source(
        id,
        one,
        demand,
        demandWeight,
        weight,
        offset,
        maxRate,
        priority,
        several,
        nodes,
        ttl,
        group);
  }

  public Source withDemand(double value) {
    return new Source(
        id,
        route,
        value,
        demandWeight,
        weight,
        offset,
        maxRate,
        priority,
        routes,
        ends,
        ttl,
        group);
  }

  public Source withDemandWeight(double value) {
    return new Source(
        id, route, demand, value, weight, offset, maxRate, priority, routes, ends, ttl, group);
  }

  public Source withWeight(double value) {
    return new Source(
        id,
        route,
        demand,
        demandWeight,
        value,
        offset,
        maxRate,
        priority,
        routes,
        ends,
        ttl,
        group);
  }

  public Source withOffset(double value) {
    return new Source(
        id,
        route,
        demand,
        demandWeight,
        weight,
        value,
        maxRate,
        priority,
        routes,
        ends,
        ttl,
        group);
  }

  public Source withMaxRate(double value) {
    return new Source(
        id, route, demand, demandWeight, weight, offset, value, priority, routes, ends, ttl, group);
  }

  public Source withPriority(int value) {
    return new Source(
        id, route, demand, demandWeight, weight, offset, maxRate, value, routes, ends, ttl, group);
  }

  public Source withTtl(double value) {
    return new Source(
        id,
        route,
        demand,
        demandWeight,
        weight,
        offset,
        maxRate,
        priority,
        routes,
        ends,
        value,
        group);
  }

  /** Returns this source in a group, or with null in none. */
  public Source withGroup(@Nullable String value) {
    return new Source(
        id,
        route,
        demand,
        demandWeight,
        weight,
        offset,
        maxRate,
        priority,
        routes,
        ends,
        ttl,
        value);
  }
}
