package dev.weir.model;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A checked, immutable list of link ids. Sources may share one, which saves memory and time. */
public final class Route extends AbstractList<String> implements RandomAccess {
  /** The most links on a route. */
  public static final int MAX_LINKS = 1024;

  private static final int PAIRWISE_CHECK_LIMIT = 48;

  private final String[] links;
  private final int hash;

  private Route(String[] links) {
    if (links.length == 0) {
      throw new InvalidInputException("route is empty");
    }
    if (links.length > MAX_LINKS) {
      throw new InvalidInputException("route has more than " + MAX_LINKS + " links");
    }
    this.links = links;
    this.hash = Arrays.hashCode(links);
    Set<String> seen = links.length > PAIRWISE_CHECK_LIMIT ? new HashSet<>() : null;
    long hashes = 0;
    for (int i = 0; i < links.length; i++) {
      String problem = Checks.nameProblem(links[i]);
      if (problem != null) {
        throw new InvalidInputException("route has a link id that " + problem);
      }
      long bit = 1L << links[i].hashCode();
      boolean mayRepeat = (hashes & bit) != 0;
      hashes |= bit;
      if (seen == null ? mayRepeat && occursBefore(i) : !seen.add(links[i])) {
        throw new InvalidInputException("route repeats link " + Text.quote(links[i]));
      }
    }
  }

  /** Returns the links as a route: the same object, if it is one. */
  public static Route of(List<String> links) {
    return links instanceof Route route ? route : new Route(links.toArray(new String[0]));
  }

  /** Returns the links as the route at this place, from 0, among a source's routes. */
  static Route numbered(int place, List<String> links) {
    try {
      return of(links);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          String.valueOf(e.getMessage()).replaceFirst("route", "route " + (place + 1)));
    }
  }

  private boolean occursBefore(int index) {
    int sought = links[index].hashCode();
    for (int i = 0; i < index; i++) {
      if (links[i].hashCode() == sought && links[i].equals(links[index])) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String get(int index) {
    return links[index];
  }

  @Override
  public int size() {
    return links.length;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Route route
        ? this == route || (hash == route.hash && Arrays.equals(links, route.links))
        : super.equals(other);
  }
}
