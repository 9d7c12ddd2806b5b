package dev.weir.model;

import dev.weir.model.internal.PackedSources;
import dev.weir.model.internal.RouteIndex;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A whole network: ids are unique, every route is over its links, and its groups form a tree. It is
 * immutable.
 */
public final class Network {
  private final Settings settings;
  private final List<Link> links;
  private final List<Source> sources;
  private final List<Node> nodes;
  private final List<Group> groups;
  private final RouteIndex routeIndex;

  /** Checks the entries. The nodes place the labels that links use on a map, and may be empty. */
  public Network(
      Settings settings,
      List<Link> links,
      List<Source> sources,
      List<Node> nodes,
      List<Group> groups) {
    this.settings = settings;
    this.links = List.copyOf(links);
    this.sources = sources instanceof PackedSources ? sources : List.copyOf(sources);
    this.nodes = List.copyOf(nodes);
    this.groups = List.copyOf(groups);
    Map<String, Integer> linkNumbers = new HashMap<>(links.size() * 4 / 3 + 1);
    for (Link link : this.links) {
      if (linkNumbers.put(link.id(), linkNumbers.size()) != null) {
        throw repeated("link", link.id());
      }
    }
    checkUnique("source", idsThatMayRepeat(this.sources));
    checkUnique("node", this.nodes.stream().map(Node::id).toList());
    checkGroups(this.groups, this.sources);
    RouteIndex known = sources instanceof PackedSources packed ? packed.index(linkNumbers) : null;
    routeIndex = known != null ? known : index(this.sources, linkNumbers);
  }

  public Network(Settings settings, List<Link> links, List<Source> sources, List<Node> nodes) {
    this(settings, links, sources, nodes, List.of());
  }

  public Network(Settings settings, List<Link> links, List<Source> sources) {
    this(settings, links, sources, List.of(), List.of());
  }

  private static void checkGroups(List<Group> groups, List<Source> sources) {
    checkUnique("group", groups.stream().map(Group::id).toList());
    GroupTree tree = GroupTree.of(groups);
    if (!tree.problems().isEmpty()) {
      throw new InvalidInputException(tree.problems().get(0));
    }
    // Packed sources are in no group.
    for (Source source : sources instanceof PackedSources ? List.<Source>of() : sources) {
      String group = source.group();
      if (group != null && tree.index(group) == GroupTree.TOP) {
        throw Checks.refuse("source", source.id(), "names unknown group " + Text.quote(group));
      }
    }
  }

  /** Sifts by hash through a set of bits, which fits the cache where a set of ids would not. */
  private static List<String> idsThatMayRepeat(List<Source> sources) {
    int mask =
        (int) Math.min(Integer.MAX_VALUE, 64L * Integer.highestOneBit(sources.size() | 2) - 1);
    long[] once = new long[mask / 64 + 1];
    long[] twice = new long[once.length];
    int[] bits = new int[sources.size()];
    for (int i = 0; i < bits.length; i++) {
      int hash =
          sources instanceof PackedSources packed
              ? packed.idHash(i)
              : sources.get(i).id().hashCode();
      int bit = HashCommon.mix(hash) & mask;
      bits[i] = bit;
      if ((once[bit >> 6] & (1L << bit)) != 0) {
        twice[bit >> 6] |= 1L << bit;
      }
      once[bit >> 6] |= 1L << bit;
    }
    List<String> suspects = new ArrayList<>();
    for (int i = 0; i < bits.length; i++) {
      if ((twice[bits[i] >> 6] & (1L << bits[i])) != 0) {
        suspects.add(sources instanceof PackedSources packed ? packed.id(i) : sources.get(i).id());
      }
    }
    return suspects;
  }

  private static void checkUnique(String kind, List<String> ids) {
    Set<String> seen = new HashSet<>(ids.size() * 4 / 3 + 1);
    for (String id : ids) {
      if (!seen.add(id)) {
        throw repeated(kind, id);
      }
    }
  }

  private static InvalidInputException repeated(String kind, String id) {
    return Checks.refuse(kind, id, "id is repeated");
  }

  private static RouteIndex index(List<Source> sources, Map<String, Integer> linkNumbers) {
    Map<List<String>, Integer> numbers = new HashMap<>();
    int[] routeOf = new int[sources.size()];
    IntArrayList starts = IntArrayList.of(0);
    IntArrayList hops = new IntArrayList();
    boolean plain = true;
    for (int i = 0; i < routeOf.length; i++) {
      Source source = sources.get(i);
      List<List<String>> routes = source.givenRoutes();
      plain &= source.routes().isEmpty() && source.ends() == null;
      routeOf[i] = RouteIndex.NONE;
      for (int place = 0; place < routes.size(); place++) {
        Integer number = numbers.get(routes.get(place));
        if (number == null) {
          number = numbers.size();
          numbers.put(routes.get(place), number);
          addHops(source, place, linkNumbers, hops);
          starts.add(hops.size());
        }
        routeOf[i] = place == 0 ? number : routeOf[i];
      }
    }
    return new RouteIndex(routeOf, starts.toIntArray(), hops.toIntArray(), plain);
  }

  private static void addHops(
      Source source, int place, Map<String, Integer> linkNumbers, IntArrayList hops) {
    for (String link : source.givenRoutes().get(place)) {
      Integer number = linkNumbers.get(link);
      if (number == null) {
        String route = source.routes().isEmpty() ? "route" : "route " + (place + 1);
        throw Checks.refuse(
            "source", source.id(), route + " names unknown link " + Text.quote(link));
      }
      hops.add(number.intValue());
    }
  }

  public Settings settings() {
    return settings;
  }

  public List<Link> links() {
    return links;
  }

  public List<Source> sources() {
    return sources;
  }

  public List<Node> nodes() {
    return nodes;
  }

  /** Returns a network with these in place of its own, and all its other parts. */
  public Network with(Settings newSettings, List<Link> newLinks, List<Source> newSources) {
    return new Network(newSettings, newLinks, newSources, nodes, groups);
  }

  public List<Group> groups() {
    return groups;
  }

  /** Returns a network with these groups and sources in place of its own. */
  public Network withGroups(List<Group> newGroups, List<Source> newSources) {
    return new Network(settings, links, newSources, nodes, newGroups);
  }

  /** For Weir's own solver. Not an API. */
  public RouteIndex routeIndex() {
    return routeIndex;
  }

  private List<Object> parts() {
    return List.of(settings, links, sources, nodes, groups);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network network && parts().equals(network.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Network" + parts();
  }
}
